#include "wiring.hpp"

#include <algorithm>

namespace kcover::planar {
namespace {

Signs operator|(Signs one, Signs other) {
  return static_cast<Signs>(static_cast<int>(one) | static_cast<int>(other));
}

}  // namespace

Wiring::Wiring(const Formula& formula, Embedding start, std::vector<std::uint32_t> nets)
    : formula_(&formula),
      map_(std::move(start)),
      kinds_(map_.vertices(), Kind::joint),
      nets_(std::move(nets)),
      two_way_(nets_.size()),
      anchors_(formula.variables, Embedding::none),
      wire_counts_(formula.variables),
      first_darts_(formula.variables) {
  for (const std::uint32_t variable : nets_) ++wire_counts_[variable];
  for (std::uint32_t clause = 0; clause < formula.clauses.size(); ++clause) {
    kinds_[clause] = Kind::clause;
    map_.around(clause, [&](std::uint32_t dart) { anchors_[net(dart)] = clause; });
  }
  for (std::uint32_t vertex = 0; vertex < map_.vertices(); ++vertex) tidy(vertex);
  for (std::uint32_t clause = 0; clause < formula.clauses.size(); ++clause) {
    map_.around(clause, [&](std::uint32_t dart) { first_darts_[net(dart)] = dart; });
  }
  for (std::uint32_t variable = 0; variable < formula.variables; ++variable) classify(variable);
}

Literal Wiring::literal(std::uint32_t clause, std::uint32_t variable) const {
  return *std::ranges::lower_bound(formula_->clauses[clause], Literal(Variable{variable}, true));
}

std::uint32_t Wiring::dart_of(std::uint32_t clause, std::uint32_t variable) const {
  if (wire_counts_[variable] == 0) return Embedding::none;
  const std::uint32_t guess = first_darts_[variable];
  if (map_.tail(guess) == clause && net(guess) == variable) return guess;
  std::uint32_t found = Embedding::none;
  map_.around(clause, [&](std::uint32_t dart) { found = net(dart) == variable ? dart : found; });
  return found;
}

void Wiring::survey(std::uint32_t variable, std::vector<Wire>& wires) const {
  wires.clear();
  const std::uint32_t root = anchors_[variable];
  const std::uint32_t first = root == Embedding::none ? Embedding::none : dart_of(root, variable);
  if (first == Embedding::none) return;
  const auto sign = [&](std::uint32_t clause) {
    return literal(clause, variable).positive() ? Signs::positive : Signs::negative;
  };
  wires.push_back({first, Embedding::none, Signs::absent, sign(root)});
  for (std::uint32_t at = 0; at < wires.size(); ++at) {
    const std::uint32_t back = wires[at].dart ^ 1;
    const std::uint32_t vertex = map_.tail(back);
    if (is_clause(vertex)) {
      wires[at].ahead = sign(vertex);
    } else if (is_crossing(vertex)) {
      wires.push_back({map_.next(map_.next(back)), at});
    } else {
      for (std::uint32_t dart = map_.next(back); dart != back; dart = map_.next(dart)) {
        wires.push_back({dart, at});
      }
    }
  }
  // Behind a wire lie its later siblings, its earlier ones, and what is behind its parent.
  for (std::size_t at = wires.size() - 1; at > 0; --at) {
    Wire& parent = wires[wires[at].parent];
    wires[at].behind = parent.ahead;
    parent.ahead = parent.ahead | wires[at].ahead;
  }
  Signs earlier = Signs::absent;
  for (std::size_t at = 1; at < wires.size(); ++at) {
    Wire& wire = wires[at];
    if (wire.parent != wires[at - 1].parent) earlier = wires[wire.parent].behind;
    wire.behind = wire.behind | earlier;
    earlier = earlier | wire.ahead;
  }
}

void Wiring::classify(std::uint32_t variable) {
  survey(variable, scratch_);
  for (const Wire& wire : scratch_) two_way_[wire.dart / 2] = wire.two_way() ? 1 : 0;
}

std::uint64_t Wiring::cost() const {
  std::uint64_t total = 0;
  for (std::uint32_t vertex = 0; vertex < map_.vertices(); ++vertex) {
    if (!is_crossing(vertex)) continue;
    const std::uint32_t dart = map_.first(vertex);
    total += two_way(dart) || two_way(map_.next(dart)) ? two_way_cost : one_way_cost;
  }
  return total;
}

std::uint32_t Wiring::new_edge(std::uint32_t variable, bool is_two_way) {
  if (free_edges_.empty()) {
    free_edges_.push_back(map_.add_edge() / 2);
    nets_.push_back(0);
    two_way_.push_back(0);
  }
  const std::uint32_t edge = free_edges_.back();
  free_edges_.pop_back();
  nets_[edge] = variable;
  ++wire_counts_[variable];
  two_way_[edge] = is_two_way ? 1 : 0;
  return 2 * edge;
}

void Wiring::free_edge(std::uint32_t dart) {
  map_.unlink(dart);
  map_.unlink(dart ^ 1);
  --wire_counts_[net(dart)];
  free_edges_.push_back(dart / 2);
}

/// Puts a new vertex on the dart, which then ends there. Returns the new dart that goes on.
std::uint32_t Wiring::subdivide(std::uint32_t dart, Kind kind) {
  if (free_vertices_.empty()) {
    free_vertices_.push_back(map_.add_vertex());
    kinds_.push_back(kind);
  }
  const std::uint32_t vertex = free_vertices_.back();
  free_vertices_.pop_back();
  kinds_[vertex] = kind;
  const std::uint32_t onward = new_edge(net(dart), two_way(dart));
  map_.replace(dart ^ 1, onward ^ 1);
  map_.link(dart ^ 1, vertex);
  map_.link(onward, vertex);
  return onward;
}

/// Removes a vertex of degree 2, and makes one wire of its two.
void Wiring::smooth(std::uint32_t vertex) {
  const std::uint32_t kept = map_.first(vertex);
  const std::uint32_t dropped = map_.next(kept);
  map_.unlink(kept);
  map_.link_after(kept, dropped ^ 1);
  free_edge(dropped);
  kinds_[vertex] = Kind::joint;
  free_vertices_.push_back(vertex);
}

/// Removes a joint that does not branch.
void Wiring::tidy(std::uint32_t vertex) {
  const std::uint32_t dart = map_.first(vertex);
  if (kinds_[vertex] != Kind::joint || dart == Embedding::none) return;
  if (map_.next(dart) == dart) {
    prune(dart);
  } else if (map_.next(map_.next(dart)) == dart) {
    smooth(vertex);
  }
}

/// Removes the wire, and those that follow it through crossings.
void Wiring::prune(std::uint32_t dart) {
  std::uint32_t vertex = map_.head(dart);
  std::uint32_t passed = Embedding::none;
  for (;; vertex = map_.head(dart)) {
    const std::uint32_t onward = map_.next(map_.next(dart ^ 1));
    free_edge(dart);
    if (passed != Embedding::none) smooth(passed);
    if (!is_crossing(vertex)) break;
    --crossings_;
    passed = vertex;
    dart = onward;
  }
  tidy(vertex);
}

void Wiring::detach(std::uint32_t clause, std::uint32_t variable) {
  if (anchors_[variable] == clause) {
    survey(variable, scratch_);
    anchors_[variable] = scratch_.empty() ? Embedding::none : map_.head(scratch_.back().dart);
  }
  const std::uint32_t dart = dart_of(clause, variable);
  if (dart != Embedding::none) prune(dart);
  classify(variable);
}

void Wiring::restart(std::uint32_t variable, std::uint32_t clause) {
  survey(variable, scratch_);
  std::vector<std::uint32_t> leaves;
  for (const Wire& wire : scratch_) {
    if (is_clause(map_.head(wire.dart))) leaves.push_back(map_.head(wire.dart));
  }
  for (const std::uint32_t leaf : leaves) prune(dart_of(leaf, variable));
  anchors_[variable] = clause;
}

void Wiring::attach(std::uint32_t clause, std::uint32_t variable, const Route& route) {
  const std::uint32_t root = anchors_[variable];
  if (root == Embedding::none) {
    anchors_[variable] = clause;
    return;
  }
  // Both ends are linked first: a dart that marks a corner may be one that is then subdivided.
  const std::uint32_t last = new_edge(variable, false) ^ 1;
  const bool branches = route.from != Embedding::none && net(route.from) == variable;
  route.to == Embedding::none ? map_.link(last, clause) : map_.link_after(last, route.to);
  std::uint32_t leaving = route.crossed.empty() ? last ^ 1 : new_edge(variable, false);
  if (branches) {
    map_.link_after(leaving, subdivide(route.from, Kind::joint));
  } else {
    route.from == Embedding::none ? map_.link(leaving, root) : map_.link_after(leaving, route.from);
  }
  for (std::size_t step = 0; step < route.crossed.size(); ++step) {
    const std::uint32_t crossed = route.crossed[step];
    map_.link_after(leaving ^ 1, subdivide(crossed, Kind::crossing));
    leaving = step + 1 == route.crossed.size() ? last ^ 1 : new_edge(variable, false);
    map_.link_after(leaving, crossed ^ 1);
    ++crossings_;
  }
  classify(variable);
}

}  // namespace kcover::planar
