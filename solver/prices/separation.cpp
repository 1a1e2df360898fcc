// Which points join the relaxation. A few hundred well-spread points on the fringes decide the
// optimum, so a point is urgent if it lacks much of its share and lies far from other discs and
// from the points already chosen.
#include "separation.hpp"

#include <algorithm>

#include "vectorised.hpp"

namespace kcover::prices {
namespace {

KCOVER_VECTORISED void subtract_share(std::vector<double>& missing, std::vector<Tick>& gaps,
                                      const std::vector<Tick>& row, Share share) {
  double* const rest = missing.data();
  Tick* const out = gaps.data();
  const Tick* const in = row.data();
  for (std::size_t i = 0, size = row.size(); i < size; ++i) {
    const Tick gap = in[i] - share.disc.radius;
    rest[i] -= gap <= 0 ? share.amount : 0;
    const Tick outside = gap <= 0 ? far : gap;
    out[i] = outside < out[i] ? outside : out[i];
  }
}

}  // namespace

std::vector<std::uint32_t> neglected_points(const Problem& problem,
                                            const std::vector<Share>& shares, std::size_t most) {
  const Ticks& ticks = problem.ticks;
  const Control& control = problem.control;
  std::vector<double> missing(ticks.points(), 1);
  std::vector<Tick> gaps(ticks.points(), far);  // to the nearest disc that does not hold the point
  // Rows are computed side by side where that is worth waking a thread for.
  std::vector<Ticks::Row> rows(ticks.points() >= 2000 ? 8 : 1);
  for (std::size_t first = 0; first < shares.size(); first += rows.size()) {
    const std::size_t count = std::min(rows.size(), shares.size() - first);
    problem.workers.for_each(count, [&](std::size_t i) {
      control.poll();
      rows[i] = ticks.from(shares[first + i].disc.centre);
    });
    for (std::size_t i = 0; i < count; ++i)
      subtract_share(missing, gaps, *rows[i], shares[first + i]);
  }
  struct Candidate {
    std::uint32_t point;
    double weight;
    double urgency;
  };
  std::vector<Candidate> candidates;
  for (std::uint32_t point = 0; point < ticks.points(); ++point) {
    if (missing[point] <= share_tolerance) continue;
    const double weight = missing[point] * missing[point] * missing[point] * missing[point];
    candidates.push_back({point, weight, weight * static_cast<double>(gaps[point])});
  }
  std::vector<std::uint32_t> chosen;
  double least = 0;
  while (!candidates.empty() && chosen.size() < most) {
    control.poll();
    const Candidate next = std::ranges::max(candidates, {}, &Candidate::urgency);
    if (chosen.empty()) least = next.urgency / 20;
    chosen.push_back(next.point);
    const Ticks::Row row = ticks.from(next.point);
    for (Candidate& other : candidates) {
      other.urgency =
          std::min(other.urgency, other.weight * static_cast<double>((*row)[other.point]));
    }
    std::erase_if(candidates, [&](const Candidate& other) { return other.urgency <= least; });
  }
  return chosen;
}

}  // namespace kcover::prices
