// Dijkstra's algorithm over the faces of the map, where crossing a wire costs the variables of its
// crossover. A net is a tree, so its own wires never part two faces and need not be crossed. A goal
// that cannot be reached lies in another component, and that can be joined on without a crossing.

#include "router.hpp"

#include <algorithm>

namespace kcover::planar {

/// A long clause chooses its face by this many of its nets.
constexpr int most_weighed = 8;

void Router::push(std::uint32_t distance, Entry entry) {
  if (buckets_.size() <= distance) buckets_.resize(2 * distance + 1);
  buckets_used_ = std::max(buckets_used_, distance + 1);
  buckets_[distance].push_back(entry);
}

/// A route may start beside any wire of the net, but pays for the wires that it makes two-way.
void Router::start_at_net(const Wiring& wiring, Literal literal) {
  const std::uint32_t variable = index(literal.variable());
  wiring.survey(variable, wires_);
  work_ += 4 * wires_.size();
  if (wires_.empty()) {
    wiring.map().around(wiring.anchor(variable), [&](std::uint32_t dart) {
      push(0, {dart, true});
    });
    return;
  }
  const Signs opposite = literal.positive() ? Signs::negative : Signs::positive;
  constexpr int surcharge = two_way_cost - one_way_cost;
  std::vector<int> price(wires_.size());
  for (std::size_t at = 1; at < wires_.size(); ++at) {
    const Wire& wire = wires_[at];
    price[at] = price[wire.parent];
    if (!wiring.is_crossing(wiring.map().tail(wire.dart))) continue;
    if (wire.ahead == opposite && wire.behind == Signs::both) price[at] += surcharge;
    if (wire.behind == opposite && wire.ahead == Signs::both) price[at] -= surcharge;
  }
  const int least = *std::min_element(price.begin(), price.end());
  for (std::size_t at = 0; at < wires_.size(); ++at) {
    const auto distance = static_cast<std::uint32_t>(price[at] - least);
    push(distance, {wires_[at].dart, true});
    push(distance, {wires_[at].dart ^ 1, true});
  }
}

/// Returns the nearest goal within `most` of the literal's net, or `none`.
template <class IsGoal>
std::uint32_t Router::search(const Wiring& wiring, Literal literal, std::uint32_t most,
                             IsGoal is_goal) {
  const Embedding& map = wiring.map();
  if (marks_.size() < map.darts()) marks_.resize(map.darts());
  ++searches_;
  reached_.clear();
  for (; buckets_used_ > 0; --buckets_used_) buckets_[buckets_used_ - 1].clear();
  start_at_net(wiring, literal);
  for (std::uint32_t distance = 0; distance < buckets_used_ && distance <= most; ++distance) {
    while (!buckets_[distance].empty()) {
      std::vector<Entry>& bucket = buckets_[distance];
      std::swap(bucket.back(), bucket[(random_.next() >> 32) * bucket.size() >> 32]);
      const Entry entry = bucket.back();
      bucket.pop_back();
      for (std::uint32_t dart = entry.dart; marks_[dart].search != searches_;
           dart = map.along_face(dart)) {
        ++work_;
        marks_[dart] = {searches_, distance, entry};
        reached_.push_back(dart);
        if (is_goal(dart)) return dart;
        if (marks_[dart ^ 1].search == searches_) continue;
        if (wiring.net(dart) == index(literal.variable())) continue;
        push(distance + (wiring.two_way(dart) ? two_way_cost : one_way_cost), {dart ^ 1, false});
      }
    }
  }
  return Embedding::none;
}

/// The route of the last search into the face of `dart`.
Wiring::Route Router::route_to(std::uint32_t dart) const {
  Wiring::Route route;
  Entry entry = marks_[dart].entry;
  for (; !entry.is_start; entry = marks_[entry.dart ^ 1].entry) {
    route.crossed.push_back(entry.dart ^ 1);
  }
  std::reverse(route.crossed.begin(), route.crossed.end());
  route.from = entry.dart;
  return route;
}

void Router::connect(Wiring& wiring, std::uint32_t clause, std::uint32_t variable) {
  Wiring::Route route;
  if (wiring.anchor(variable) != Embedding::none) {
    const bool is_free = wiring.map().first(clause) == Embedding::none;
    const std::uint32_t goal =
        search(wiring, wiring.literal(clause, variable), Embedding::none,
               [&](std::uint32_t dart) { return is_free || wiring.map().tail(dart) == clause; });
    if (!reached_.empty()) route = route_to(goal == Embedding::none ? reached_.front() : goal);
    route.to = goal == Embedding::none || is_free ? wiring.map().first(clause) : goal;
  }
  wiring.attach(clause, variable, route);
}

/// A dart of the face with the least sum of distances, each within `most`, to those of the nets
/// that share a component with the first.
std::uint32_t Router::best_face(const Wiring& wiring, const Clause& literals, std::uint32_t most) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> faces;  // the sum, and a dart
  const auto is_lost = [&](const auto& face) { return marks_[face.second].search != searches_; };
  for (const Literal literal : literals) {
    search(wiring, literal, most, [](std::uint32_t) { return false; });
    if (literal == literals.front()) {
      for (const std::uint32_t dart : reached_) {
        if (marks_[dart].entry.dart == dart) faces.emplace_back(0, dart);
      }
    }
    if (std::ranges::all_of(faces, is_lost)) continue;
    std::erase_if(faces, is_lost);
    for (auto& [sum, dart] : faces) sum += marks_[dart].distance;
  }
  if (faces.empty()) return Embedding::none;
  const std::uint64_t least = std::min_element(faces.begin(), faces.end())->first;
  std::erase_if(faces, [&](const auto& face) { return face.first > least; });
  return faces[random_.below(faces.size())].second;
}

void Router::move_clause(Wiring& wiring, std::uint32_t clause) {
  const std::uint64_t before = wiring.cost();
  for (const Literal literal : wiring.formula().clauses[clause]) {
    wiring.detach(clause, index(literal.variable()));
  }
  place_clause(wiring, clause, static_cast<std::uint32_t>(before - wiring.cost()) + one_way_cost);
}

void Router::place_clause(Wiring& wiring, std::uint32_t clause, std::uint32_t most) {
  Clause literals = wiring.formula().clauses[clause];
  random_.shuffle(literals);
  Clause wired;
  for (const Literal literal : literals) {
    if (wiring.anchor(index(literal.variable())) != Embedding::none) wired.push_back(literal);
  }
  if (wired.size() > most_weighed) wired.erase(wired.begin() + most_weighed, wired.end());
  const std::uint32_t face = best_face(wiring, wired, most);
  if (face != Embedding::none) {
    search(wiring, wired.front(), Embedding::none,
           [&](std::uint32_t dart) { return dart == face; });
    wiring.attach(clause, index(wired.front().variable()), route_to(face));
    std::erase(literals, wired.front());
  }
  for (const Literal literal : literals) connect(wiring, clause, index(literal.variable()));
}

void Router::move_net(Wiring& wiring, std::uint32_t variable, std::vector<std::uint32_t> clauses) {
  random_.shuffle(clauses);
  wiring.restart(variable, clauses.back());
  clauses.pop_back();
  wanted_.resize(wiring.formula().clauses.size());
  while (!clauses.empty()) {
    // Half of the steps look only for clauses of one sign, so that the price of two-way wires
    // counts.
    const Literal literal = wiring.literal(clauses.back(), variable);
    const bool any_sign = random_.coin();
    for (const std::uint32_t clause : clauses) {
      if (any_sign || wiring.literal(clause, variable) == literal) wanted_[clause] = searches_ + 1;
    }
    work_ += clauses.size();
    const std::uint32_t goal = search(wiring, literal, Embedding::none, [&](std::uint32_t dart) {
      const std::uint32_t vertex = wiring.map().tail(dart);
      return wiring.is_clause(vertex) && wanted_[vertex] == searches_;
    });
    const std::uint32_t clause = goal == Embedding::none ? clauses.back() : wiring.map().tail(goal);
    if (goal != Embedding::none && wiring.literal(clause, variable) == literal) {
      Wiring::Route route = route_to(goal);
      route.to = goal;
      wiring.attach(clause, variable, route);
    } else {
      connect(wiring, clause, variable);
    }
    std::erase(clauses, clause);
  }
}

}  // namespace kcover::planar
