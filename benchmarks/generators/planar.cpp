// Planar monotone 3-SAT, written from left to right: positive clauses above the line of variables,
// negative ones below. Each step forces the value of one new variable from earlier ones. Variables
// that are forced false wait on the upper stack and those forced true on the lower. A clause takes
// its earlier variables from the top of its side's stack, so clauses nest and never cross.
//
// The last clause denies what is left on the stacks. Every step feeds a later one, so the formula
// is minimally unsatisfiable. The steps sweep from stack to stack, which lays the formula out as a
// sheet about as wide as it is long.

#include <algorithm>
#include <array>

#include "families.hpp"
#include "reductions/planar.hpp"
#include "sat/sat.hpp"

namespace kcover::generators {
namespace {

/// A step reads `inputs` variables from the top of one stack, and pops some of them.
struct Step {
  std::uint32_t inputs;
  std::uint32_t popped;
  /// By cases, (u or y or z) with (not y or not w) and (not z or not w) forces w like u, where unit
  /// propagation sees nothing. Otherwise one clause forces one variable the other way.
  bool by_cases;
  std::uint32_t weight_if_narrow;
  std::uint32_t weight_if_wide;

  [[nodiscard]] std::uint32_t variables() const { return by_cases ? 3 : 1; }
};

constexpr Step first_step{0, 0, true, 0, 0};
constexpr std::array<Step, 6> steps{{{2, 1, false, 24, 24},
                                     {2, 2, false, 2, 10},
                                     {1, 0, false, 10, 2},
                                     {1, 1, false, 1, 1},
                                     {1, 0, true, 2, 1},
                                     {1, 1, true, 2, 3}}};

/// The heights of the two stacks, and the variables still to come.
struct Shape {
  std::array<std::uint32_t, 2> heights;
  std::uint32_t left;

  [[nodiscard]] std::uint32_t width() const { return heights[0] + heights[1]; }

  /// Whether the last clause can still take all that is left, after this step on this side.
  [[nodiscard]] bool allows(const Step& step, std::size_t side) const {
    if (heights[side] < step.inputs || left < step.variables()) return false;
    Shape after{heights, left - step.variables()};
    after.heights[side] -= step.popped;
    ++after.heights[step.by_cases ? side : 1 - side];
    if (after.left > 5) return after.width() + 2 <= after.left;
    if (after.left == 0) {
      return after.heights[0] * after.heights[1] == 0 && after.width() >= 2 && after.width() <= 3;
    }
    return std::ranges::any_of(
        steps, [&](const Step& next) { return after.allows(next, 0) || after.allows(next, 1); });
  }
};

class Sheet {
 public:
  Sheet(Random& random, std::uint32_t variables) : random_(random), variables_(variables) {}

  Formula write() && {
    std::size_t side = random_.below(2U);
    apply(first_step, side);
    while (formula_.variables < variables_) {
      if (stacks_[side].size() < 2 && stacks_[1 - side].size() >= 2) side = 1 - side;
      take_random_step(side);
    }
    side = stacks_[0].empty() ? 1 : 0;
    add(stacks_[side], side);
    return std::move(formula_);
  }

 private:
  using Variables = std::vector<Variable>;

  void take_random_step(std::size_t sweep) {
    const Shape shape{{static_cast<std::uint32_t>(stacks_[0].size()),
                       static_cast<std::uint32_t>(stacks_[1].size())},
                      variables_ - formula_.variables};
    const bool narrow = 2 * std::uint64_t{shape.width()} * shape.width() < variables_;
    std::vector<std::pair<const Step*, std::size_t>> tickets;
    for (const Step& step : steps) {
      const std::uint32_t weight = narrow ? step.weight_if_narrow : step.weight_if_wide;
      if (shape.allows(step, sweep)) tickets.insert(tickets.end(), 5 * weight, {&step, sweep});
      if (shape.allows(step, 1 - sweep)) tickets.insert(tickets.end(), weight, {&step, 1 - sweep});
    }
    const auto [step, side] = tickets[random_.below(tickets.size())];
    apply(*step, side);
  }

  void apply(const Step& step, std::size_t side) {
    Variables& stack = stacks_[side];
    Variables clause(stack.end() - step.inputs, stack.end());
    stack.resize(stack.size() - step.popped);
    const Variable y{formula_.variables++};
    clause.push_back(y);
    if (step.by_cases) {
      const Variable z{formula_.variables++};
      const Variable w{formula_.variables++};
      clause.push_back(z);
      add({y, w}, 1 - side);
      add({z, w}, 1 - side);
      stack.push_back(w);
    } else {
      stacks_[1 - side].push_back(y);
    }
    add(clause, side);
  }

  void add(const Variables& variables, std::size_t side) {
    Clause& clause = formula_.clauses.emplace_back();
    for (const Variable variable : variables) clause.emplace_back(variable, side == 0);
  }

  Random& random_;
  std::uint32_t variables_;
  std::array<Variables, 2> stacks_;
  Formula formula_;
};

}  // namespace

std::optional<Twins> planar_twins(Random& random, std::uint32_t variables, const Control& control) {
  Formula formula = Sheet(random, variables).write();
  // Turning the cycle keeps the class, and hides where the derivation starts.
  const std::uint32_t turn = random.below(variables);
  const auto shifted = [&](Literal literal, std::uint32_t by) {
    return Literal(Variable{(index(literal.variable()) + by) % variables}, literal.positive());
  };
  for (Clause& clause : formula.clauses) {
    for (Literal& literal : clause) literal = shifted(literal, turn);
    clause = distinct_literals(clause);
  }
  random.shuffle(formula.clauses);
  // The twin has a third literal, next to one of the two, in some short clause.
  for (std::size_t place = 0; place < formula.clauses.size(); ++place) {
    if (formula.clauses[place].size() != 2) continue;
    Clause longer = formula.clauses[place];
    const Literal beside = longer[random.below(2U)];
    longer.push_back(shifted(beside, random.coin() ? 1 : variables - 1));
    longer = distinct_literals(longer);
    if (std::ranges::find(formula.clauses, longer) != formula.clauses.end()) continue;
    Formula twin = formula;
    twin.clauses[place] = longer;
    if (is_in_class(twin, PlanarClass::pn_planar, control) && find_model(twin, control)) {
      return Twins{std::move(twin), std::move(formula)};
    }
  }
  return std::nullopt;
}

}  // namespace kcover::generators
