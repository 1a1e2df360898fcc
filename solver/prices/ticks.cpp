#include "ticks.hpp"

#include <algorithm>

#include "invariant.hpp"
#include "thresholds.hpp"

namespace kcover::prices {

Ticks::Ticks(const Lengths& lengths, std::uint64_t shift, const Ranges& ranges,
             const Control& control)
    : lengths_(lengths), control_(control), shift_(shift) {
  for (const auto& [centre, range] : ranges) {
    if (range.least > 0) required_.push_back(centre);
    restricted_[centre] = std::make_shared<std::vector<Tick>>(within(centre, range));
  }
}

Ticks::Row Ticks::from(std::uint32_t centre) const {
  const auto found = restricted_.find(centre);
  return found != restricted_.end() ? found->second : cached(centre);
}

Ticks::Row Ticks::to(std::uint32_t point) const {
  if (restricted_.empty()) return cached(point);
  auto row = std::make_shared<std::vector<Tick>>(*cached(point));
  for (const auto& [centre, prices] : restricted_) (*row)[centre] = (*prices)[point];
  return row;
}

Ticks::Row Ticks::cached(std::uint32_t point) const {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = cache_.find(point); found != cache_.end()) return found->second;
  }
  Row row = std::make_shared<std::vector<Tick>>(lengths_.coarse_row(point, shift_, far));
  const std::lock_guard lock(mutex_);
  if (cache_.emplace(point, row).second) arrivals_.push_back(point);
  if (arrivals_.size() >
      std::max<std::size_t>(2, thresholds::tick_row_bytes / sizeof(Tick) / points())) {
    cache_.erase(arrivals_.front());
    arrivals_.pop_front();
  }
  return row;
}

std::vector<Tick> Ticks::within(std::uint32_t centre, const Range& range) const {
  std::vector<Integer> lengths(points());
  lengths_.row(centre, lengths);
  std::vector<Tick> row(points(), far);
  for (std::size_t point = 0; point < row.size(); ++point) {
    control_.poll(point);
    Integer& length = lengths[point];
    if (length < 0 || (range.below && length >= *range.below)) continue;
    length -= range.least;
    length >>= shift_;
    if (length < far) row[point] = length < 0 ? 0 : length.get_si();
  }
  return row;
}

std::map<std::uint32_t, Integer> Ticks::exact(const Discs& discs) const {
  std::map<std::uint32_t, Integer> radii;
  std::vector<bool> covered(points());
  for (const Disc& disc : discs) {
    control_.poll();
    // Ticks grow with distance, so the farthest point is one of those with the most ticks.
    const Row row = from(disc.centre);
    std::vector<Point> rim;
    Tick most = 0;
    for (std::uint32_t point = 0; point < points(); ++point) {
      const Tick tick = (*row)[point];
      if (tick > disc.radius || tick == far || covered[point]) continue;
      covered[point] = true;
      if (tick > most) rim.clear();
      most = std::max(most, tick);
      if (tick == most) rim.push_back(Point{point});
    }
    if (rim.empty()) continue;
    Integer& radius = radii[disc.centre];
    if (shift_ == 0 && !restricted_.contains(disc.centre)) {
      radius = most;
      continue;
    }
    std::vector<Integer> lengths(rim.size());
    lengths_.row(disc.centre, lengths, rim);
    radius = *std::ranges::max_element(lengths);
  }
  invariant(std::ranges::count(covered, false) == 0, "the discs of a cover hold every point");
  return radii;
}

}  // namespace kcover::prices
