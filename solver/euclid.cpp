// Square roots. The exact searches see Euclidean distances rounded down, so their bounds hold as
// they stand, and each cover is measured again with the distances rounded up.
//
// Points on a line have a great many covers of nearly equal cost, and rounding hides that those
// costs are multiples of one step. Their distances are those along one axis, all times the same
// factor. So only that factor is rounded down, and the search runs on the axis.
#include "euclid.hpp"

#include <memory>

#include "conclude.hpp"
#include "core/decimal.hpp"
#include "distances/distances.hpp"
#include "exact.hpp"
#include "lengths.hpp"

namespace kcover {
namespace {

struct Line {
  PointSet positions;               ///< along the axis
  std::vector<Rational> direction;  ///< 1 on that axis
};

std::optional<Line> line_through(const PointSet& set, const Control& control) {
  const std::vector<Rational>& at = set.coordinates;
  const std::size_t dimensions = set.dimensions;
  std::size_t other = 0;  // the first coordinate that differs from the first point's
  while (other < at.size() && at[other] == at[other % dimensions]) ++other;
  if (other == at.size()) return std::nullopt;
  const std::size_t axis = other % dimensions;
  Line line{{.points = set.points, .dimensions = 1}, {}};
  for (std::size_t i = 0; i < dimensions; ++i) {
    line.direction.emplace_back((at[other - axis + i] - at[i]) / (at[other] - at[axis]));
  }
  for (std::size_t first = 0; first < at.size(); first += dimensions) {
    control.poll();
    const Rational& position = line.positions.coordinates.emplace_back(at[first + axis] - at[axis]);
    for (std::size_t i = 0; i < dimensions; ++i) {
      if (at[first + i] - at[i] != position * line.direction[i]) return std::nullopt;
    }
  }
  return line;
}

/// The length, rounded up, of a stretch of the line that measures `extent` along the axis.
Rational length_of(const Rational& extent, const Line& line) {
  const auto dimensions = static_cast<std::uint32_t>(line.direction.size());
  PointSet ends{2, dimensions, std::vector<Rational>(dimensions)};
  for (const Rational& part : line.direction) ends.coordinates.emplace_back(extent * part);
  return Distances(ends).between(Point{0}, Point{1}).value();
}

/// The factor, so close that no distance along the line loses a whole step by it.
Rational factor_of(const Line& line, const Control& control) {
  const Integer scale = power_of_two(64 + Distances(line.positions, control).bits());
  Rational square;
  for (const Rational& part : line.direction) square += part * part;
  return fraction(sqrt(Integer(square * scale * scale)), scale);
}

/// The ball's radius if no point that it must hold is farther away, and else one unit more.
Rational rounded_up_to_grid(const Distances& squares, const Lengths& lengths, const Ball& ball) {
  Ball rooted{ball.center, ball.radius};
  lengths.distances().take_root(rooted);
  const Rational& radius = rooted.radius;
  Rational beyond = radius + lengths.distances().base_unit();
  const Integer units(ball.radius / lengths.unit());
  const std::vector<Point> rim =
      ball.members ? *ball.members : lengths.roughly_between(index(ball.center), units, units);
  for (const Point from : ball.is_part ? rim : std::vector{ball.center}) {
    for (const Point to : rim) {
      const Rational square = squares.between(from, to).value();
      if (square > radius * radius && square < beyond * beyond) return beyond;
    }
  }
  return radius;
}

Rounding on_grid(MetricView metric, const Rational& grid) {
  // Not under the run's control: a cover that was found is measured, however late it is.
  const auto squares = std::make_shared<const Distances>(metric, Control{}, std::nullopt, 2);
  return {grid, [squares](const Lengths& lengths, const Ball& ball) {
            return rounded_up_to_grid(*squares, lengths, ball);
          }};
}

void settle_on_grid(Inquiry& inquiry) {
  const MetricView metric = inquiry.question.metric;
  std::optional<Line> line;
  if (inquiry.question.variant.power == 1) line = line_through(*metric.set, inquiry.control);
  inquiry.tolerant = !line;
  if (!line) return settle(metric, inquiry, rounding_for(inquiry.question, inquiry.control));
  const Rational factor = factor_of(*line, inquiry.control);
  for (Rational& position : line->positions.coordinates) position *= factor;
  const auto measure = [&](const Lengths& /*lengths*/, const Ball& ball) {
    return length_of(ball.radius / factor, *line);
  };
  settle(line->positions, inquiry, {.measure = measure});
}

/// Searches again on ever finer grids, while the best cover is within the budget only by its
/// rounding. Each grid holds every rational distance. A cover with an irrational radius has an
/// irrational cost, which some grid tells from the budget. So this ends.
void refine_grid(Inquiry& inquiry) {
  const MetricView metric = inquiry.question.metric;
  const std::optional<Rational>& budget = inquiry.question.budget;
  for (std::int64_t digits = euclidean_digits;
       budget && inquiry.best() && inquiry.best_cost() <= *budget &&
       cost_at_power(*inquiry.best(), inquiry.question.variant.power) > *budget;
       digits *= 2) {
    inquiry.forget_rounding();
    settle(metric, inquiry, fine_rounding(metric, digits, inquiry.control));
  }
}

/// A little less than the bound, as a short decimal.
Rational shortened(const Rational& bound) {
  if (bound <= 0) return 0;
  const auto digits = [](const Integer& part) { return std::ssize(part.get_str()); };
  const Rational step =
      power_of_ten(digits(bound.get_num()) - digits(bound.get_den()) - euclidean_digits - 1);
  return Integer(bound / step) * step;
}

/// For a cover that is within the budget only by its rounding. `strict` is the answer for distances
/// that are rounded up.
void look_closer(Solution& solution, Solution strict, const Control& control) {
  if (strict.status == Status::over_budget) {
    control.note(
        "the budget is within one part in 10^11 of the optimum, which only the exact algorithm "
        "decides on Euclidean distances");
    solution.lower_bound = strict.lower_bound;
  }
  solution.status = strict.status == Status::within_budget ? strict.status : Status::unknown;
  solution.stopped = strict.stopped;
  if (strict.status == Status::within_budget) solution.cover = std::move(strict.cover);
}

bool exceeds_the_budget(const Solution& solution, const Question& question) {
  return solution.status == Status::within_budget && solution.cover && question.budget &&
         cost_at_power(*solution.cover, question.variant.power) > *question.budget;
}

}  // namespace

Rounding rounding_for(const Question& question, const Control& control) {
  const Variant& variant = question.variant;
  if (variant.power == 1 && variant.objective == Objective::radii)
    return {Rational(0), &Lengths::rounded_up};
  // A power multiplies the relative error of a radius, so it takes a finer grid.
  const Rational finer = power_of_ten(1 - std::ssize(std::to_string(variant.power)));
  return on_grid(question.metric, Distances(question.metric, control).unit() * finer);
}

Rounding fine_rounding(MetricView metric, std::int64_t digits, const Control& control) {
  Integer common = Distances(metric, control).unit().get_den();
  for (const Rational& at : metric.set->coordinates) common = lcm(common, at.get_den());
  return on_grid(metric, power_of_ten(-digits) / common);
}

Solution solve_euclidean(Inquiry& inquiry) {
  inquiry.grid = 1;  // for a proof that looks at no distance
  try {
    settle_on_grid(inquiry);
    refine_grid(inquiry);
  } catch (const Stopped&) {
    inquiry.stopped = true;
  }
  Solution solution = inquiry.solution();
  const Rational bound = shortened(solution.lower_bound);
  if (solution.status != Status::over_budget || bound > inquiry.question.budget)
    solution.lower_bound = bound;
  return solution;
}

Solution allow_for_rounding(const Question& question, const Control& control,
                            const std::function<Solution(const Question&)>& algorithm) {
  // A power multiplies the relative error of a radius, and twice that bounds it.
  const std::uint32_t power = question.variant.power;
  const Rational allowance = (2 * power - 1) * power_of_ten(1 - euclidean_digits);
  Question generous = question;
  if (generous.budget) *generous.budget *= 1 + allowance;
  Solution solution = algorithm(generous);
  if (question.budget && solution.status == Status::over_budget)
    return conclude({}, question.budget);
  if (exceeds_the_budget(solution, question)) look_closer(solution, algorithm(question), control);
  solution.lower_bound = shortened(solution.lower_bound * (1 - allowance));
  return solution;
}

}  // namespace kcover
