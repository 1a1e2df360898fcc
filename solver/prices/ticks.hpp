#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "lengths.hpp"
#include "meter.hpp"
#include "thresholds.hpp"

namespace kcover::prices {

/// A length in the search: a whole number of 2^shift units, rounded down.
using Tick = std::int64_t;
inline constexpr int tick_bits = 40;
/// Stands for every length that no ball may have. All budgets are below it.
inline constexpr Tick far = Tick{1} << tick_bits;

struct Disc {
  std::uint32_t centre = 0;
  Tick radius = 0;
};
using Discs = std::vector<Disc>;

/// What is already decided about the ball at one centre, in exact units.
struct Range {
  Integer least{};                 ///< this much of it is paid
  std::optional<Integer> below{};  ///< its radius is less than this
  bool required = false;           ///< the ball exists, as it does if anything is paid
};
using Ranges = std::map<std::uint32_t, Range>;

/// The points that are no centres, and those that are no clients.
struct Exceptions {
  std::vector<std::uint32_t> no_centres{};
  std::vector<std::uint32_t> no_clients{};
};

/// A metric as the search sees it: what each centre has yet to pay to reach each point, in ticks.
/// Rounding down keeps every lower bound true. A point that is no client costs nothing, and one
/// that is no centre reaches nothing. Threads may share one object.
class Ticks {
 public:
  using Row = std::shared_ptr<const std::vector<Tick>>;

  Ticks(const Lengths& lengths, std::uint64_t shift, const Ranges& ranges,
        const Thresholds& thresholds, Meter& meter, Exceptions exceptions = {});

  [[nodiscard]] std::uint32_t points() const { return lengths_.points(); }
  /// How many rows its cache holds. A caller that holds more at a time takes further memory.
  [[nodiscard]] std::size_t rows_kept() const { return capacity_; }
  [[nodiscard]] const Exceptions& exceptions() const { return exceptions_; }
  /// Whether a disc of radius 0 at this point holds it.
  [[nodiscard]] bool serves_itself(std::uint32_t point) const;
  /// The centres that must have a ball.
  [[nodiscard]] const std::vector<std::uint32_t>& required() const { return required_; }
  /// What `centre` pays for each point, or would pay if it were a centre.
  [[nodiscard]] Row from(std::uint32_t centre) const;
  /// The same for some points only, of which there is at least one.
  [[nodiscard]] std::vector<Tick> from(std::uint32_t centre, std::span<const Point> to) const;
  /// What each centre pays for `point`.
  [[nodiscard]] Row to(std::uint32_t point) const;

  /// Balls in exact units that cover whatever the discs do, each cut down to the points it needs.
  [[nodiscard]] std::map<std::uint32_t, Integer> exact(const Discs& discs,
                                                       std::uint32_t outliers = 0) const;

 private:
  [[nodiscard]] Row cached(std::uint32_t point, bool to_centres) const;
  [[nodiscard]] std::vector<Tick> within(std::uint32_t centre, const Range& range) const;

  const Lengths& lengths_;
  Meter& meter_;
  std::size_t capacity_;  ///< of the cache, in rows
  bool thrashing_;        ///< it holds fewer rows than a search comes back to
  std::uint64_t shift_;
  Exceptions exceptions_;
  bool symmetric_;  ///< there are no exceptions
  std::vector<std::uint32_t> required_;
  std::map<std::uint32_t, Row> restricted_;

  mutable std::vector<bool> computed_;  ///< ever, by key
  mutable std::mutex mutex_;
  mutable std::unordered_map<std::size_t, Row> cache_;
  mutable std::deque<std::size_t> arrivals_;
};

}  // namespace kcover::prices
