// Crossings cut a net into zones, and each zone gets a variable of its own.
//
// Let t0, t1, t2, t3 be literals of the four zones around a crossing. "(t0 or t2) and (t1 or t3)"
// says that two neighbours among them are true. So the one-way crossover has a variable Qi in each
// quadrant, with Qi -> ti and Qi -> t(i+1), and the clause (Q0 or Q1 or Q2 or Q3) in the middle.
// With t0 = not y and t2 = x it carries y -> x across. That is enough if beyond y the variable
// occurs only positively: a clause that is true by y is then true by x. Likewise for negative ones.
//
// If both signs occur on both sides, the wire must carry y = x. Lichtenstein's crossover adds
// "ti and t(i+1) -> Qi" and "not both Qi and Q(i+1)". Three true terminals would make two
// neighbouring quadrants true, so exactly one of t0 and t2 is true, and one of t1 and t3.

#include "crossover.hpp"

namespace kcover::planar {
namespace {

class Builder {
 public:
  Builder(const Wiring& wiring, const Control& control)
      : wiring_(wiring), map_(wiring.map()), control_(control), ports_(map_.darts()) {
    plane_.result.transformed.formula.variables = wiring.formula().variables;
    plane_.orders.resize(wiring.formula().variables);
  }

  PlaneFormula build() && {
    for (std::uint32_t variable = 0; variable < wiring_.formula().variables; ++variable) {
      control_.poll(variable);
      name_zones(variable);
    }
    choose_free_signs();
    for (std::uint32_t vertex = 0; vertex < map_.vertices(); ++vertex) {
      control_.poll(vertex);
      if (wiring_.is_clause(vertex)) add_clause(vertex);
      if (wiring_.is_crossing(vertex)) add_crossover(vertex);
    }
    std::vector<bool> listed(map_.darts());
    for (std::uint32_t start = 0; start < map_.darts(); ++start) {
      if (!is_port(start)) continue;
      std::vector<std::uint32_t>& order = plane_.orders[index(ports_[start].zone)];
      for (std::uint32_t dart = start; !listed[dart]; dart = ports_[dart].next) {
        listed[dart] = true;
        order.insert(order.end(), ports_[dart].clauses.begin(), ports_[dart].clauses.end());
      }
    }
    return std::move(plane_);
  }

 private:
  /// Where a zone meets a clause or a crossing, by the dart that leaves from there.
  struct Port {
    Variable zone{};
    bool positive = true;  ///< the sign of the clause's literal, or of the crossover's terminal
    std::uint32_t next = Embedding::none;  ///< counterclockwise around the zone
    std::uint32_t previous = Embedding::none;
    std::vector<std::uint32_t> clauses{};  ///< in that order too

    [[nodiscard]] Literal literal() const { return {zone, positive}; }
  };

  [[nodiscard]] bool is_port(std::uint32_t dart) const {
    const std::uint32_t vertex = map_.tail(dart);
    return vertex != Embedding::none && (wiring_.is_clause(vertex) || wiring_.is_crossing(vertex));
  }
  [[nodiscard]] bool is_two_way_crossing(std::uint32_t dart) const {
    return wiring_.is_crossing(map_.tail(dart)) &&
           (wiring_.two_way(dart) || wiring_.two_way(map_.next(dart)));
  }

  /// The original variable goes to a zone that every one-way wire leads away from.
  void name_zones(std::uint32_t variable) {
    wiring_.survey(variable, wires_);
    wired_.push_back(!wires_.empty());
    std::vector<std::uint32_t> zones(wires_.size());  // each named by its first wire
    std::uint32_t home = 0;
    for (std::uint32_t at = 1; at < wires_.size(); ++at) {
      const Wire& wire = wires_[at];
      zones[at] = wiring_.is_crossing(map_.tail(wire.dart)) ? at : zones[wire.parent];
      if (zones[at] == at && wire.ahead == Signs::both && !wire.two_way()) home = at;
    }
    const Literal original(Variable{variable}, true);
    for (std::uint32_t at = 0; at < wires_.size(); ++at) {
      const Wire& wire = wires_[at];
      Variable zone = zones[at] == at ? original.variable() : ports_[wires_[zones[at]].dart].zone;
      if (zones[at] == at && at != home) zone = plane_.add_variable({{original}}).variable();
      for (const std::uint32_t dart : {wire.dart, wire.dart ^ 1}) {
        ports_[dart].zone = zone;
        if (is_port(dart)) link_port(dart);
        if (!wiring_.is_clause(map_.tail(dart))) continue;
        ports_[dart].positive = wiring_.literal(map_.tail(dart), variable).positive();
      }
      if (at == 0 || zones[at] != at) continue;
      const bool positive = wire.ahead == Signs::both ? wire.behind == Signs::positive
                                                      : wire.ahead == Signs::negative;
      ports_[wire.dart].positive = positive;
      ports_[wires_[wire.parent].dart ^ 1].positive = !positive;
    }
  }

  void link_port(std::uint32_t dart) {
    std::uint32_t walk = dart;
    while (!is_port(walk ^ 1)) walk = map_.next(walk ^ 1);
    ports_[dart].next = walk ^ 1;
    ports_[walk ^ 1].previous = dart;
  }

  /// Lichtenstein's crossover works with either sign for a wire's terminals. A zone sees the
  /// opposite sign first and last there, and each change of sign around it costs half a copy.
  void choose_free_signs() {
    const auto outer = [&](std::uint32_t dart) {
      return ports_[dart].positive != is_two_way_crossing(dart);
    };
    const auto changes = [&](std::uint32_t dart) {
      return (outer(dart) != outer(ports_[dart].next) ? 1 : 0) +
             (outer(dart) != outer(ports_[dart].previous) ? 1 : 0);
    };
    // Ties flip too, which pushes a change along its wire until it meets another.
    for (int sweep = 0; sweep < 3; ++sweep) {
      for (std::uint32_t variable = 0; variable < wiring_.formula().variables; ++variable) {
        wiring_.survey(variable, wires_);
        for (const Wire& wire : wires_) {
          if (!is_two_way_crossing(wire.dart)) continue;
          const std::uint32_t back = wires_[wire.parent].dart ^ 1;
          if (2 * (changes(wire.dart) + changes(back)) + changes(back) <= 4) continue;
          for (const std::uint32_t dart : {wire.dart, back}) {
            ports_[dart].positive = !ports_[dart].positive;
          }
        }
      }
    }
  }

  void add_clause(std::uint32_t vertex) {
    Clause clause;
    map_.around(vertex, [&](std::uint32_t dart) {
      clause.push_back(ports_[dart].literal());
      ports_[dart].clauses = {vertex};
    });
    // A variable that occurs nowhere else has no wire.
    for (const Literal literal : wiring_.formula().clauses[vertex]) {
      if (!wired_[index(literal.variable())]) clause.push_back(literal);
    }
    plane_.add_clause(std::move(clause));
  }

  void add_crossover(std::uint32_t vertex) {
    std::vector<Port*> sides;
    map_.around(vertex, [&](std::uint32_t dart) { sides.push_back(&ports_[dart]); });
    const bool two_way = is_two_way_crossing(map_.first(vertex));
    ++plane_.result.crossings;
    plane_.result.two_way_crossings += two_way ? 1 : 0;
    const auto terminal = [&](std::size_t side) { return sides[side % 4]->literal(); };
    Clause q;
    for (std::size_t i = 0; i < 4; ++i) {
      q.push_back(plane_.add_variable({{terminal(i), terminal(i + 1)}}));
    }
    const Literal x = plane_.add_variable({{q[2]}, {q[3]}});
    const std::array middle{plane_.add_clause({q[0], q[1], x}),
                            plane_.add_clause({~x, q[2], q[3]})};
    struct Quadrant {
      std::uint32_t right, left, both = Embedding::none, apart = Embedding::none;
    };
    std::array<Quadrant, 4> parts{};
    for (std::size_t i = 0; i < 4; ++i) {
      parts[i] = {plane_.add_clause({~q[i], terminal(i)}),
                  plane_.add_clause({~q[i], terminal(i + 1)})};
      if (!two_way) continue;
      parts[i].both = plane_.add_clause({q[i], ~terminal(i), ~terminal(i + 1)});
      parts[i].apart = plane_.add_clause({~q[i], ~q[(i + 1) % 4]});
    }
    for (std::size_t i = 0; i < 4; ++i) {
      const Quadrant& own = parts[i];
      const Quadrant& before = parts[(i + 3) % 4];
      std::vector<std::uint32_t>& order = plane_.orders[index(q[i].variable())];
      order = {own.right, own.both, own.left, own.apart, middle[i / 2], before.apart};
      sides[i]->clauses = {own.both, own.right, before.left, before.both};
      std::erase(order, Embedding::none);
      std::erase(sides[i]->clauses, Embedding::none);
    }
  }

  const Wiring& wiring_;
  const Embedding& map_;
  const Control& control_;
  std::vector<Port> ports_;
  std::vector<Wire> wires_;
  std::vector<bool> wired_;
  PlaneFormula plane_;
};

}  // namespace

PlaneFormula replace_crossings(const Wiring& wiring, const Control& control) {
  return Builder(wiring, control).build();
}

}  // namespace kcover::planar
