#include "groups.hpp"

#include <algorithm>

namespace kcover {
namespace {

/// A largest matching of clients to the balls that hold them, within the capacities.
class Matching {
 public:
  Matching(const Groups& groups, const Lengths& lengths, const Inquiry& inquiry)
      : control_(inquiry.control), holders_(lengths.points()), owners_(lengths.points(), none) {
    const std::vector<std::uint32_t> clients = clients_of(lengths, inquiry);
    std::vector<Integer> row(lengths.points());
    for (const Group& group : groups) {
      control_.poll();
      lengths.row(group.centre, row);
      Server& server = servers_.emplace_back();
      server.room = inquiry.roles.capacity(lengths.naming().point(group.centre));
      for (const std::uint32_t point : clients) {
        if (row[point] >= 0 && row[point] <= group.cost) server.held.push_back(point);
      }
      std::ranges::stable_sort(server.held, {}, [&](auto point) -> Integer& { return row[point]; });
      server.reach = server.held.size();
      for (std::uint32_t place = 0; place < server.reach; ++place) {
        const std::uint32_t point = server.held[place];
        holders_[point].push_back({static_cast<std::uint32_t>(servers_.size() - 1), place});
        if (place == 0 || row[point] != server.rims.back().cost)
          server.rims.push_back({place, row[point]});
      }
    }
    for (const std::uint32_t point : clients) {
      if (!holders_[point].empty()) waiting_.push_back(point);
    }
  }

  /// Serves more clients, up to so many in all. Returns whether it got there.
  bool serve(std::uint64_t needed) {
    std::vector<bool> full(servers_.size());  // no path through these leads to a free place
    for (std::size_t at = waiting_.size(); served_ < needed && at-- > 0;) {
      control_.poll(at);
      if (!augment(waiting_[at], full)) continue;
      ++served_;
      waiting_[at] = waiting_.back();
      waiting_.pop_back();
    }
    return served_ >= needed;
  }

  /// Takes the farthest clients from one ball, for as long as enough can be served.
  void shrink(std::uint32_t ball, std::uint64_t needed) {
    Server& server = servers_[ball];
    for (; !server.rims.empty(); server.rims.pop_back()) {
      const std::size_t before = std::exchange(server.reach, server.rims.back().first);
      for (std::size_t place = server.reach; place < before; ++place) {
        if (owners_[server.held[place]] != ball) continue;
        owners_[waiting_.emplace_back(server.held[place])] = none;
        ++server.room;
        --served_;
      }
      if (serve(needed)) continue;
      server.reach = before;
      serve(needed);
      return;
    }
  }

  /// Writes the costs and the members into the groups that it was made from.
  void report(Groups& groups) const {
    for (std::size_t ball = 0; ball < groups.size(); ++ball) {
      groups[ball].cost = servers_[ball].rims.empty() ? 0 : servers_[ball].rims.back().cost;
      groups[ball].members.clear();
    }
    for (std::uint32_t point = 0; point < owners_.size(); ++point) {
      if (owners_[point] != none) groups[owners_[point]].members.push_back(point);
    }
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// The held clients from `first` on need this cost or more.
  struct Rim {
    std::uint32_t first;
    Integer cost;
  };
  struct Server {
    std::vector<std::uint32_t> held{};  ///< the nearest first
    std::size_t reach = 0;              ///< so many of them are still in the ball
    std::vector<Rim> rims{};
    std::uint64_t room = 0;
  };
  struct Holder {
    std::uint32_t ball;
    std::uint32_t place;
  };

  /// Looks breadth first for a chain of moves that ends at a ball with room.
  bool augment(std::uint32_t client, std::vector<bool>& full) {
    struct Move {
      std::uint32_t client;
      std::uint32_t ball;
      std::size_t cause;  ///< the move that this one makes room for
    };
    std::vector<Move> moves;
    const auto offer = [&](std::uint32_t point, std::size_t cause) {
      for (const auto [ball, place] : holders_[point]) {
        if (full[ball] || place >= servers_[ball].reach) continue;
        full[ball] = true;
        moves.push_back({point, ball, cause});
      }
    };
    offer(client, SIZE_MAX);
    for (std::size_t at = 0; at < moves.size(); ++at) {
      Server& server = servers_[moves[at].ball];
      if (server.room > 0) {
        --server.room;
        for (std::size_t step = at; step != SIZE_MAX; step = moves[step].cause)
          owners_[moves[step].client] = moves[step].ball;
        for (const Move& move : moves) full[move.ball] = false;
        return true;
      }
      for (const std::uint32_t member : std::span(server.held).first(server.reach)) {
        if (owners_[member] == moves[at].ball) offer(member, at);
      }
    }
    return false;
  }

  const Control& control_;
  std::vector<Server> servers_;
  std::vector<std::vector<Holder>> holders_;  ///< by client
  std::vector<std::uint32_t> owners_;         ///< by client
  std::vector<std::uint32_t> waiting_;        ///< the clients that have no owner
  std::uint64_t served_ = 0;
};

}  // namespace

std::vector<std::uint32_t> clients_of(const Lengths& lengths, const Inquiry& inquiry) {
  std::vector<std::uint32_t> clients;
  for (std::uint32_t at = 0; at < lengths.points(); ++at) {
    if (inquiry.roles.is_client(lengths.naming().point(at))) clients.push_back(at);
  }
  return clients;
}

std::uint64_t clients_to_serve(const Lengths& lengths, const Inquiry& inquiry) {
  const std::uint64_t clients = clients_of(lengths, inquiry).size();
  return clients - std::min(clients, inquiry.question.variant.outliers);
}

void fit(Group& group, const Lengths& lengths, const Inquiry& inquiry) {
  const bool is_part = inquiry.question.variant.objective == Objective::diameters;
  if (is_part) group.centre = group.members.front();
  group.cost = 0;
  if (group.members == std::vector{group.centre}) return;
  std::vector<Point> to;
  for (const std::uint32_t member : group.members) to.push_back(Point{member});
  std::vector<Integer> row(to.size());
  for (const std::uint32_t from : is_part ? group.members : std::vector{group.centre}) {
    inquiry.control.poll();
    lengths.row(from, row, to);
    group.cost = std::max(group.cost, *std::ranges::max_element(row));
  }
}

std::optional<Groups> tightened(Groups balls, const Lengths& lengths, const Inquiry& inquiry) {
  std::ranges::stable_sort(balls, std::greater{}, &Group::cost);
  const std::uint64_t needed = clients_to_serve(lengths, inquiry);
  Matching matching(balls, lengths, inquiry);
  if (!matching.serve(needed)) return std::nullopt;
  for (std::uint32_t ball = 0; ball < balls.size(); ++ball) matching.shrink(ball, needed);
  matching.serve(UINT64_MAX);
  matching.report(balls);
  std::erase_if(balls, [](const Group& ball) { return ball.members.empty(); });
  std::ranges::sort(balls, {}, &Group::centre);
  return balls;
}

void drop_spare_clients(Groups& parts, const Lengths& lengths, const Inquiry& inquiry) {
  const std::uint64_t needed = clients_to_serve(lengths, inquiry);
  if (parts.size() > needed) parts.resize(needed);
  std::uint64_t further = needed - parts.size();
  for (Group& part : parts) {
    const std::uint64_t kept = std::min<std::uint64_t>(further, part.members.size() - 1);
    part.members.resize(1 + kept);
    further -= kept;
    fit(part, lengths, inquiry);
  }
}

Cover cover_of(const Groups& groups, const Lengths& lengths, const Inquiry& inquiry) {
  const Variant& variant = inquiry.question.variant;
  Cover cover;
  for (const Group& group : groups) {
    Ball& ball =
        cover.emplace_back(Ball{lengths.naming().point(group.centre), group.cost * lengths.unit()});
    ball.is_part = variant.objective == Objective::diameters;
    if (!variant.assigns()) continue;
    std::vector<Point>& members = ball.members.emplace();
    for (const std::uint32_t member : group.members)
      members.push_back(lengths.naming().point(member));
  }
  return cover;
}

Groups groups_of(const Cover& cover, const Lengths& lengths) {
  Groups groups;
  for (const Ball& ball : cover) {
    Group& group = groups.emplace_back(
        Group{lengths.naming().number(ball.center), Integer(ball.radius / lengths.unit())});
    for (const Point member : ball.members.value_or(std::vector<Point>{}))
      group.members.push_back(lengths.naming().number(member));
  }
  return groups;
}

}  // namespace kcover
