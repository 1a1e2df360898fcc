// A dense simplex tableau with steepest-edge primal and dual steps.
//
// The programs are small and dense, and change after every few pivots: a disc or a demand more, a
// copy for a branch. A tableau makes each of those a short vector loop. A stand-in that meets all
// demands with all k discs, at twice the scale, keeps the program feasible. Costs and demands are
// perturbed a little against cycling.
#include "simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/random.hpp"
#include "vectorised.hpp"

namespace kcover::prices {
namespace {

constexpr double least_pivot = 1e-7;
constexpr double value_tolerance = 1e-10;
constexpr double cost_tolerance = 1e-13;
constexpr double negligible = 1e-13;
constexpr double demand_noise = 1e-7;
constexpr std::size_t most_cells = std::size_t{1} << 25;

/// Columns are padded with zeros to a multiple of this.
constexpr std::size_t lanes = 4;
constexpr std::size_t padded(std::size_t size) { return (size + lanes - 1) / lanes * lanes; }

/// In [0.5, 1).
double jitter(std::uint64_t key) {
  return 0.5 + static_cast<double>(Random(key).next() >> 11) * 0x1p-54;
}

KCOVER_VECTORISED void add_multiple(double* __restrict to, const double* __restrict from,
                                    double factor, std::size_t size) {
  for (std::size_t i = 0; i < padded(size); ++i) to[i] += factor * from[i];
}

KCOVER_VECTORISED void add_squares(double* __restrict to, const double* __restrict from,
                                   double factor, std::size_t size) {
  for (std::size_t i = 0; i < padded(size); ++i) to[i] += factor * from[i] * from[i];
}

/// add_multiple, which also keeps sums of squares that `to` is part of up to date.
KCOVER_VECTORISED void add_multiple(double* __restrict to, const double* __restrict from,
                                    double factor, std::size_t size, double* __restrict squares) {
  for (std::size_t i = 0; i < padded(size); ++i) {
    const double change = factor * from[i];
    squares[i] += change * (2 * to[i] + change);
    to[i] += change;
  }
}

KCOVER_VECTORISED double dot(const double* a, const double* b, std::size_t size) {
  std::array<double, lanes> sums{};
  for (std::size_t i = 0; i < size; i += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

Simplex::Simplex(std::uint32_t k, Tick scale)
    : basic_{{Kind::spare_discs}},
      outside_{{Kind::stand_in}},
      costs_{2},
      k_(k),
      scale_(static_cast<double>(scale)) {
  reserve_rows(1);
  values_[0] = column(0)[0] = k_;
}

Simplex Simplex::rebuilt(const BallTable& table, const std::vector<bool>& marked, Tick scale,
                         const Control& control) const {
  Simplex fresh(static_cast<std::uint32_t>(k_), scale);
  fresh.reserve_rows(table.demands() + 1);
  std::vector<bool> must_leave{std::ranges::count(outside_, Kind::spare_discs, &Variable::kind) >
                               0};
  const std::vector<bool> was_binding = binding();
  for (std::size_t demand = 0; demand < marked.size(); ++demand) {
    if (!marked[demand]) continue;
    fresh.add_demand({});
    must_leave.push_back(was_binding[demand]);
  }
  for (const Variable& variable : basic_) {
    if (variable.kind != Kind::disc && variable.kind != Kind::stand_in) continue;
    control.poll();
    std::size_t entering = fresh.outside_.size();
    if (variable.kind == Kind::disc) {
      fresh.add_disc(variable.disc, table.met_by(variable.disc));
    } else {
      entering = 0;
    }
    std::size_t row = none;
    double largest = least_pivot;
    for (std::size_t i = 0; i < must_leave.size(); ++i) {
      if (!must_leave[i] || std::abs(fresh.column(entering)[i]) <= largest) continue;
      largest = std::abs(fresh.column(entering)[row = i]);
    }
    if (row == none) continue;
    must_leave[row] = false;
    fresh.pivot(row, entering);
  }
  for (const Variable& variable : outside_) {
    control.poll();
    if (variable.kind == Kind::disc) fresh.add_disc(variable.disc, table.met_by(variable.disc));
  }
  return fresh;
}

void Simplex::reserve_rows(std::size_t rows) {
  if (rows <= stride_) return;
  const std::size_t stride = padded(rows + 12);
  std::vector<double> cells(outside_.size() * stride);
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    std::copy_n(column(j), stride_, cells.data() + j * stride);
  }
  cells_ = std::move(cells);
  values_.resize(stride_ = stride);
}

void Simplex::add_demand(const Demand& demand) {
  const std::size_t row = basic_.size();
  reserve_rows(row + 1);
  const auto meets = [&](const Variable& variable) {
    return variable.kind == Kind::stand_in ||
           (variable.kind == Kind::disc && demand[variable.disc.centre] <= variable.disc.radius);
  };
  std::vector<std::size_t> meeting;
  for (std::size_t i = 0; i < row; ++i) {
    if (meets(basic_[i])) meeting.push_back(i);
  }
  const auto extend = [&](double* cells, double own) {
    for (const std::size_t i : meeting) own += cells[i];
    cells[row] = own;
  };
  for (std::size_t j = 0; j < outside_.size(); ++j) extend(column(j), meets(outside_[j]) ? -1 : 0);
  extend(values_.data(), demand_noise * jitter(row) - 1);
  basic_.push_back({Kind::surplus, static_cast<std::uint32_t>(row - 1)});
}

void Simplex::add_disc(Disc disc, std::span<const std::uint32_t> met) {
  if (cells_.size() > most_cells) {
    throw LimitError("its linear program would pass 256 MiB");
  }
  std::vector<std::uint8_t> meets(demands());
  for (const std::uint32_t demand : met) meets[demand] = 1;
  const auto coefficient = [&](const Variable& variable) -> double {
    if (variable.kind == Kind::surplus) return -meets[variable.demand];
    return variable.kind == Kind::spare_discs ? 1 : 0;
  };
  cells_.resize(cells_.size() + stride_);
  double* const cells = column(outside_.size());
  std::ranges::transform(basic_, cells, coefficient);
  double cost = static_cast<double>(disc.radius) / scale_ +
                noise() * jitter(static_cast<std::uint64_t>(disc.radius) * 1000003 + disc.centre);
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    const double factor = coefficient(outside_[j]);
    if (factor == 0) continue;
    add_multiple(cells, column(j), factor, basic_.size());
    cost += factor * costs_[j];
  }
  outside_.push_back({Kind::disc, 0, disc});
  costs_.push_back(cost);
}

void Simplex::erase_column(std::size_t j) {
  const std::size_t last = outside_.size() - 1;
  if (j != last) std::copy_n(column(last), stride_, column(j));
  outside_[j] = outside_[last];
  costs_[j] = costs_[last];
  outside_.pop_back();
  costs_.pop_back();
  cells_.resize(last * stride_);
}

bool Simplex::remove_discs(const std::function<bool(Disc)>& unwanted, const Control& control) {
  for (std::size_t j = outside_.size(); j-- > 0;) {
    if (outside_[j].kind == Kind::disc && unwanted(outside_[j].disc)) erase_column(j);
  }
  bool changed = false;
  for (std::size_t row = 0; row < basic_.size(); ++row) {
    if (basic_[row].kind != Kind::disc || !unwanted(basic_[row].disc)) continue;
    control.poll();
    const double sign = values_[row] < 0 ? -1 : 1;
    std::size_t entering = dual_ratio_test(row, sign);
    if (entering == none) entering = dual_ratio_test(row, -sign);
    if (entering == none) continue;
    pivot(row, entering);
    erase_column(entering);
    changed = true;
  }
  return changed;
}

void Simplex::trim(std::size_t discs) {
  std::vector<double> costs;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (outside_[j].kind == Kind::disc) costs.push_back(costs_[j]);
  }
  if (costs.size() <= discs) return;
  std::ranges::nth_element(costs, costs.begin() + static_cast<std::ptrdiff_t>(discs));
  for (std::size_t j = outside_.size(); j-- > 0;) {
    if (outside_[j].kind == Kind::disc && costs_[j] > costs[discs]) erase_column(j);
  }
}

void Simplex::pivot(std::size_t row, std::size_t entering, double* norms) {
  const std::size_t rows = basic_.size();
  double* const source = column(entering);
  const double inverse = 1 / source[row];
  const auto in_norms = [&](std::size_t j) { return norms && outside_[j].kind != Kind::disc; };
  const auto eliminate = [&](double* cells, bool measured) {
    const double factor = cells[row] * inverse;
    if (measured) {
      add_multiple(cells, source, -factor, rows, norms);
      norms[row] += factor * factor;
    } else {
      add_multiple(cells, source, -factor, rows);
    }
    return cells[row] = factor;
  };
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (j == entering) continue;
    if (std::abs(column(j)[row]) > negligible) {
      costs_[j] -= eliminate(column(j), in_norms(j)) * costs_[entering];
    } else {
      column(j)[row] = 0;
    }
  }
  eliminate(values_.data(), false);
  if (in_norms(entering)) add_squares(norms, source, -1, rows);
  for (std::size_t i = 0; i < rows; ++i) source[i] *= -inverse;
  source[row] = inverse;
  costs_[entering] *= -inverse;
  std::swap(basic_[row], outside_[entering]);
  if (in_norms(entering)) add_squares(norms, source, 1, rows);
}

std::size_t Simplex::most_infeasible_row(const std::vector<double>& norms) const {
  std::size_t row = none;
  double best = 0;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (values_[i] >= -value_tolerance || values_[i] * values_[i] <= best * norms[i]) continue;
    best = values_[i] * values_[i] / norms[i];
    row = i;
  }
  return row;
}

// Both ratio tests are Harris's: the largest pivot among those that nearly tie.
std::size_t Simplex::dual_ratio_test(std::size_t row, double sign) const {
  double step = HUGE_VAL;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    const double cell = sign * column(j)[row];
    const double room = std::max(costs_[j], 0.0) + cost_tolerance;
    if (room < step * cell && cell > least_pivot) step = room / cell;
  }
  std::size_t entering = none;
  double largest = least_pivot;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    const double cell = sign * column(j)[row];
    if (costs_[j] > step * cell || !(cell > largest)) continue;
    largest = cell;
    entering = j;
  }
  return entering;
}

std::size_t Simplex::steepest_column() const {
  std::size_t entering = none;
  double best = 0;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (costs_[j] >= -2 * cost_tolerance) continue;
    const double slope = costs_[j] * costs_[j] / (1 + dot(column(j), column(j), basic_.size()));
    if (!(slope > best)) continue;
    best = slope;
    entering = j;
  }
  return entering;
}

std::size_t Simplex::primal_ratio_test(std::size_t entering) const {
  const double* const cells = column(entering);
  double step = HUGE_VAL;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    const double room = std::max(values_[i], 0.0) + value_tolerance / 2;
    if (room < step * cells[i] && cells[i] > least_pivot) step = room / cells[i];
  }
  std::size_t row = none;
  double largest = least_pivot;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (values_[i] > step * cells[i] || !(cells[i] > largest)) continue;
    largest = cells[row = i];
  }
  return row;
}

std::size_t Simplex::solve(const Control& control) {
  const std::size_t most = 200 + 20 * basic_.size();
  std::size_t pivots = 0;
  if (std::ranges::min(values_) < -value_tolerance) {
    std::vector<double> norms(stride_, 1);  // squared, of the rows of the basis's inverse
    for (std::size_t j = 0; j < outside_.size(); ++j) {
      if (outside_[j].kind != Kind::disc) add_squares(norms.data(), column(j), 1, basic_.size());
    }
    while (pivots < most) {
      const std::size_t row = most_infeasible_row(norms);
      const std::size_t entering = row == none ? none : dual_ratio_test(row, -1);
      if (entering == none) break;
      pivot(row, entering, norms.data());
      if (++pivots % 4 == 0) control.poll();
    }
  }
  while (pivots < most) {
    const std::size_t entering = steepest_column();
    const std::size_t row = entering == none ? none : primal_ratio_test(entering);
    if (row == none) break;
    pivot(row, entering);
    if (++pivots % 4 == 0) control.poll();
  }
  return pivots;
}

/// So small that k discs together are off by a hundredth of a tick.
double Simplex::noise() const { return 0.01 / k_ / scale_; }

double Simplex::value() const {
  double total = 0;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (outside_[j].kind == Kind::surplus) total += costs_[j];
    if (outside_[j].kind == Kind::spare_discs) total -= k_ * costs_[j];
  }
  return total * scale_;
}

std::vector<Share> Simplex::shares() const {
  std::vector<Share> shares;
  for (std::size_t i = 0; i < basic_.size(); ++i) {
    if (basic_[i].kind != Kind::disc || !(values_[i] > 100 * demand_noise)) continue;
    shares.push_back({basic_[i].disc, std::min(values_[i], 1.0)});
  }
  return shares;
}

std::vector<Fine> Simplex::prices() const {
  const auto price = [&](std::size_t j) {
    const bool priced = outside_[j].kind == Kind::surplus && costs_[j] > 0;
    return priced ? std::min(costs_[j], 1e100) : 0;
  };
  double total = 0;
  for (std::size_t j = 0; j < outside_.size(); ++j) total += price(j);
  std::vector<Fine> prices(demands());
  if (total == 0) return prices;
  const double factor = std::min(scale_ * (1 << fine_bits), 0x1.fp59 / total);
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (price(j) > 0) prices[outside_[j].demand] = static_cast<Fine>(price(j) * factor);
  }
  return prices;
}

double Simplex::entry_gain() const {
  double gain = 2 * noise() + 4 * cost_tolerance;
  for (std::size_t j = 0; j < outside_.size(); ++j) {
    if (outside_[j].kind == Kind::spare_discs) gain += costs_[j];
  }
  return gain * scale_ * (1 << fine_bits);
}

std::vector<bool> Simplex::binding() const {
  std::vector<bool> binding(demands());
  for (const Variable& variable : outside_) {
    if (variable.kind == Kind::surplus) binding[variable.demand] = true;
  }
  return binding;
}

}  // namespace kcover::prices
