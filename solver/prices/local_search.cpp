// Good covers from rough ones. Nothing here is needed for a proof.
#include "local_search.hpp"

#include <algorithm>

#include "vectorised.hpp"

namespace kcover::prices {
namespace {

KCOVER_VECTORISED void count_within(std::vector<std::int32_t>& counts, const std::vector<Tick>& row,
                                    Tick radius, std::int32_t step) {
  std::int32_t* const out = counts.data();
  const Tick* const in = row.data();
  for (std::size_t i = 0, size = row.size(); i < size; ++i) out[i] += in[i] <= radius ? step : 0;
}

/// Lowers each gap to the point's distance from the disc, and returns the widest.
KCOVER_VECTORISED Tick narrow_gaps(std::vector<Tick>& gaps, const std::vector<Tick>& row,
                                   Tick radius) {
  Tick* const out = gaps.data();
  const Tick* const in = row.data();
  Tick widest = 0;
  for (std::size_t i = 0, size = row.size(); i < size; ++i) {
    const Tick gap = in[i] == far ? far : in[i] - radius;
    out[i] = gap < out[i] ? gap : out[i];
    widest = out[i] > widest ? out[i] : widest;
  }
  return widest;
}

/// Raises each radius to the centre's distance from one more point, and returns the least.
KCOVER_VECTORISED Tick raise_radii(std::vector<Tick>& radii, const std::vector<Tick>& row) {
  Tick* const out = radii.data();
  const Tick* const in = row.data();
  Tick least = far;
  for (std::size_t i = 0, size = row.size(); i < size; ++i) {
    out[i] = in[i] > out[i] ? in[i] : out[i];
    least = out[i] < least ? out[i] : least;
  }
  return least;
}

/// The largest distance up to `most` among the points with so many holders; -1 if there is none.
KCOVER_VECTORISED Tick farthest(const std::vector<Tick>& row,
                                const std::vector<std::int32_t>& counts, std::int32_t holders,
                                Tick most) {
  const Tick* const in = row.data();
  const std::int32_t* const held = counts.data();
  Tick largest = -1;
  for (std::size_t i = 0, size = row.size(); i < size; ++i) {
    const Tick distance = in[i] | -Tick{held[i] != holders} | -Tick{in[i] > most};
    largest = distance > largest ? distance : largest;
  }
  return largest;
}

std::uint32_t position(const std::vector<Tick>& values, Tick value) {
  return static_cast<std::uint32_t>(std::ranges::find(values, value) - values.begin());
}

}  // namespace

std::optional<Discs> LocalSearch::run() {
  if (!grow()) return std::nullopt;
  holders_.assign(ticks_.points(), 0);
  for (const std::uint32_t point : ticks_.exceptions().no_clients) holders_[point] = 2;
  for (const Disc& disc : discs_) count(disc, 1);
  for (std::uint32_t point = 0; has_spare_outlier() && point < holders_.size(); ++point) {
    if (holders_[point] == 0) leave_out(point);
  }
  for (std::uint64_t round = 0; round < problem_.thresholds.local_rounds; ++round) {
    const Tick before = cost(discs_);
    std::ranges::stable_sort(discs_, std::greater{}, &Disc::radius);
    for (Disc& disc : discs_) refit(disc);
    std::erase_if(discs_, unused);
    shed_outliers();
    std::erase_if(discs_, unused);
    if (cost(discs_) >= before) break;
  }
  return discs_;
}

Disc& LocalSearch::nearest_disc(const std::vector<Tick>& to_point) {
  return *std::ranges::min_element(discs_, {}, [&](const Disc& disc) {
    return to_point[disc.centre] == far ? far : to_point[disc.centre] - disc.radius;
  });
}

bool LocalSearch::grow() {
  std::vector<Tick> gaps(ticks_.points(), far);
  for (const std::uint32_t point : ticks_.exceptions().no_clients) gaps[point] = 0;
  Tick widest = far;
  const auto apply = [&](const Disc& disc) {
    problem_.spend_rows(1);
    widest = narrow_gaps(gaps, *ticks_.from(disc.centre), disc.radius);
  };
  std::ranges::for_each(discs_, apply);
  while (true) {
    if (problem_.outliers > 0) {
      problem_.spend_rows(2 * steps_of::lookup);
      std::vector<Tick> sorted = gaps;
      std::ranges::nth_element(sorted, sorted.begin() + problem_.outliers, std::greater{});
      widest = sorted[problem_.outliers];
    }
    if (widest <= 0) return true;
    const std::uint32_t point = position(gaps, widest);
    if (discs_.size() < k_ && ticks_.serves_itself(point)) {
      apply(discs_.emplace_back(Disc{point, 0}));
      continue;
    }
    const Ticks::Row row = ticks_.to(point);
    if (const Tick least = std::ranges::min(*row); discs_.size() < k_ && least < widest) {
      apply(discs_.emplace_back(Disc{position(*row, least), least}));
      continue;
    }
    if (widest == far) return false;
    Disc& nearest = nearest_disc(*row);
    nearest.radius = (*row)[nearest.centre];
    apply(nearest);
  }
}

void LocalSearch::leave_out(std::uint32_t point) {
  left_out_.push_back(point);
  ++holders_[point];
}

void LocalSearch::count(const Disc& disc, std::int32_t step) {
  problem_.spend_rows(1);
  count_within(holders_, *ticks_.from(disc.centre), disc.radius, step);
}

std::pair<Disc, std::uint32_t> LocalSearch::enclose(std::uint32_t centre) const {
  problem_.spend_rows(1);
  const Ticks::Row row = ticks_.from(centre);
  const Tick radius = farthest(*row, holders_, 0, far);
  std::uint32_t point = 0;
  while (radius >= 0 && ((*row)[point] != radius || holders_[point] != 0)) ++point;
  return {{centre, radius}, point};
}

void LocalSearch::refit(Disc& disc) {
  if (disc.radius == 0 && holders_[disc.centre] == 1) return;
  count(disc, -1);
  auto [best, point] = enclose(disc.centre);
  // The best centre for a few far points is soon the best for all of them.
  std::vector<Tick> radii(best.radius > 0 ? ticks_.points() : 0);
  for (std::uint64_t step = 0; step < problem_.thresholds.local_centres && best.radius > 0;
       ++step) {
    const Tick least = raise_radii(radii, *ticks_.to(point));
    if (least >= best.radius) break;
    const auto [other, rim] = enclose(position(radii, least));
    if (other.radius < best.radius) best = other;
    point = rim;
  }
  count(disc = best, 1);
}

std::pair<Tick, std::uint32_t> LocalSearch::outlier(const Disc& disc) const {
  if (disc.radius <= 0) return {-1, 0};
  problem_.spend_rows(1);
  const Ticks::Row row = ticks_.from(disc.centre);
  const Tick rim = farthest(*row, holders_, 1, disc.radius);
  if (rim <= 0) return {-1, 0};
  std::uint32_t point = 0;
  while ((*row)[point] != rim || holders_[point] != 1) ++point;
  const Tick next = farthest(*row, holders_, 1, rim - 1);
  return {disc.radius - std::max<Tick>(next, 0), point};
}

void LocalSearch::shed_outliers() {
  if (discs_.size() == k_ && !has_spare_outlier()) return;
  std::vector<std::pair<Tick, std::uint32_t>> offers;
  for (const Disc& disc : discs_) offers.push_back(outlier(disc));
  while (discs_.size() < k_ || has_spare_outlier()) {
    const auto best = std::ranges::max_element(offers);
    if (best == offers.end() || best->first < 0) return;
    if (discs_.size() < k_ && ticks_.serves_itself(best->second)) {
      count(discs_.emplace_back(Disc{best->second, 0}), 1);
    } else if (has_spare_outlier()) {
      leave_out(best->second);
    } else {
      best->first = -1;
      continue;
    }
    Disc& owner = discs_[best - offers.begin()];
    refit(owner);
    *best = outlier(owner);
  }
}

Tick cost(const Discs& discs) {
  Tick total = 0;
  for (const Disc& disc : discs) total = std::min(total + disc.radius, far);
  return total;
}

std::optional<Discs> complete(const Problem& problem, const Discs& discs) {
  return LocalSearch(problem, discs).run();
}

}  // namespace kcover::prices
