#include "assignment/encoding.hpp"

#include <set>

#include "core/wording.hpp"

namespace kcover::assignment {
namespace {

[[noreturn]] void refuse(const Thresholds& thresholds) {
  throw LimitError("capacities and diameters are for small instances, and this one needs over " +
                   counted(thresholds.assignment_clauses, "clause"));
}

}  // namespace

Encoding::Encoding(const Lengths& lengths, Integer room, Effort& effort)
    : lengths_(lengths),
      effort_(effort),
      inquiry_(effort.inquiry),
      has_parts_(inquiry_.question.variant.objective == Objective::diameters),
      clients_(clients_of(lengths, inquiry_)),
      cnf_(std::move(room), effort, [&thresholds = inquiry_.thresholds](std::uint64_t clauses) {
        if (clauses > thresholds.assignment_clauses) refuse(thresholds);
      }) {
  list_costs();
  std::vector<Literal> opened;
  std::map<std::uint32_t, Clause> servers;
  for (const auto& [point, costs] : near_) {
    add_centre(point);
    opened.push_back(centres_[point].levels[0].literal);
    for (const auto& [client, literal] : centres_[point].serves) servers[client].push_back(literal);
  }
  const std::uint64_t outliers = inquiry_.question.variant.outliers;
  std::vector<Literal> left_out;
  for (const std::uint32_t client : clients_) {
    if (outliers > 0) servers[client].push_back(left_out.emplace_back(cnf_.fresh()));
    cnf_.add(std::move(servers[client]));
  }
  cnf_.limit(left_out, outliers);
  cnf_.limit(opened, inquiry_.question.k);
  add_sum();
  add_exclusions();
}

void Encoding::list_costs() {
  const Roles& roles = inquiry_.roles;
  std::vector<Integer> row(lengths_.points());
  std::uint64_t pairs = 0;
  for (std::uint32_t centre = 0; centre < lengths_.points(); ++centre) {
    if (!roles.is_center(lengths_.naming().point(centre))) continue;
    effort_.spend(lengths_.exact_row_steps() + clients_.size() * steps_of::allocation);
    lengths_.row(centre, row);
    std::map<std::uint32_t, Integer>& costs = near_[centre];
    for (const std::uint32_t client : clients_) {
      const bool eligible = !has_parts_ || client >= centre;
      if (eligible && row[client] >= 0 && row[client] < room())
        costs.emplace_hint(costs.end(), client, row[client]);
    }
    if ((pairs += costs.size()) > inquiry_.thresholds.assignment_clauses)
      refuse(inquiry_.thresholds);
  }
}

void Encoding::add_centre(std::uint32_t point) {
  Centre& centre = centres_[point];
  const Literal open = centre.levels.emplace_back(cnf::Level{0, cnf_.fresh()}).literal;
  std::vector<Literal> members;
  for (const auto& [client, cost] : near_[point]) {
    members.push_back(has_parts_ && client == point ? open : cnf_.fresh());
    centre.serves.emplace(client, members.back());
  }
  // Unless the clause holds, the ball costs so much. A null cost is past the room.
  const auto for_each_cost = [&](const std::function<void(Clause, const Integer*)>& visit) {
    for (auto one = centre.serves.begin(); one != centre.serves.end(); ++one) {
      if (one->second == open) continue;
      visit({~one->second}, &near_[point][one->first]);
      if (!has_parts_) continue;
      const std::map<std::uint32_t, Integer>& costs = near_[one->first];
      for (auto other = std::next(one); other != centre.serves.end(); ++other) {
        const auto cost = costs.find(other->first);
        visit({~one->second, ~other->second}, cost == costs.end() ? nullptr : &cost->second);
      }
    }
  };
  std::set<Integer> costs;
  for_each_cost([&](const Clause& /*unless*/, const Integer* cost) {
    effort_.spend(3 * steps_of::allocation);
    if (cost != nullptr && *cost > 0) costs.insert(*cost);
  });
  for (const Integer& cost : costs) cnf_.extend(centre.levels, cost);
  for_each_cost([&](Clause unless, const Integer* cost) {
    if (cost != nullptr) unless.push_back(cnf::first_from(centre.levels, *cost)->literal);
    cnf_.add(std::move(unless));
  });
  cnf_.limit(members, inquiry_.roles.capacity(lengths_.naming().point(point)));
}

void Encoding::add_sum() {
  std::vector<cnf::Summand> summands;
  for (const auto& [point, centre] : centres_) {
    if (centre.levels.size() < 2) continue;
    cnf::Summand& summand = summands.emplace_back();
    summand.ladders.emplace_back(centre.levels.begin() + 1, centre.levels.end());
    for (const auto& [client, literal] : centre.serves) summand.vertices.push_back(client);
  }
  if (summands.size() < 2 || summands.size() > inquiry_.thresholds.most_summands) return;
  ++inquiry_.counters[Count::sums];
  cnf_.sums = cnf::add_totalizer(summands, room(), cnf_.formula, effort_);
}

void Encoding::add_exclusions() {
  for (const auto& [point, range] : inquiry_.exclusions.ranges) {
    const cnf::Ladder& levels = centres_.at(lengths_.naming().number(point)).levels;
    if (range.below) cnf_.exclude(levels, Integer(*range.below / lengths_.unit()));
    if (!range.least) continue;
    const auto level = cnf::first_from(levels, Integer(*range.least / lengths_.unit()));
    cnf_.add(level == levels.end() ? Clause{} : Clause{level->literal});
  }
  for (const Cover& partition : inquiry_.exclusions.partitions) {
    Clause differs;
    for (const Group& part : groups_of(partition, lengths_)) {
      for (const std::uint32_t member : part.members)
        differs.push_back(~centres_.at(part.centre).serves.at(member));
    }
    cnf_.add(std::move(differs));
  }
}

proof::Residual Encoding::declaration() const {
  proof::Residual declared = cnf_.declaration(lengths_.unit());
  declared.is_assignment = true;
  return declared;
}

Groups Encoding::read(const Model& model) const {
  Groups groups;
  for (const auto& [point, centre] : centres_) {
    const auto holds = [&](const cnf::Level& level) { return is_true(level.literal, model); };
    const auto last = std::ranges::partition_point(centre.levels, holds);
    if (last != centre.levels.begin()) groups.push_back({point, std::prev(last)->growth});
  }
  effort_.spend((groups.size() + 1) *
                (lengths_.exact_row_steps() + clients_.size() * 8 * steps_of::allocation));
  if (!has_parts_) return tightened(std::move(groups), lengths_, inquiry_).value();

  // Each part keeps its first point, which names it.
  std::set<std::uint32_t> served;
  for (const Group& part : groups) served.insert(part.centre);
  for (Group& part : groups) {
    part.members = {part.centre};
    for (const auto& [client, literal] : centres_.at(part.centre).serves) {
      if (is_true(literal, model) && served.insert(client).second) part.members.push_back(client);
    }
  }
  drop_spare_clients(groups, lengths_, inquiry_);
  return groups;
}

void Encoding::add_cuts(const Groups& groups, const Integer& room) {
  std::vector<cnf::Clauses::Grown> balls;
  for (const Group& group : groups)
    balls.push_back({&centres_.at(group.centre).levels, group.cost});
  cnf_.cut(std::move(balls), room);
}

}  // namespace kcover::assignment
