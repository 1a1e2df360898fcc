#pragma once

#include <span>

#include "problem.hpp"

namespace kcover::prices {

/// A length with this many binary places after the tick.
using Fine = std::int64_t;
inline constexpr int fine_bits = 14;

/// For each centre, the radius at which its disc meets a demand. "Hold this point" is a demand,
/// and so is "hold both of these points".
using Demand = std::vector<Tick>;

/// The result of pricing all discs: the columns worth generating, and the Lagrangian bound.
struct Pricing {
  struct Column {
    Disc disc;
    std::uint64_t key = 0;  ///< the same for discs that hold the same priced demands
    /// The prices of the demands that it meets, less its radius: minus its reduced cost.
    Fine gain = 0;
  };
  std::vector<Column> columns;  ///< each centre's best disc, if it gains
  Fine bound = 0;               ///< no k discs that meet every demand cost less
  Fine kth_gain = 0;            ///< the k-th best gain
};

/// The discs that are still allowed, and the demands that they meet. Each centre has a largest
/// radius, and the demands within it in order of distance; a disc is a prefix of that list.
class BallTable {
 public:
  BallTable(const Problem& problem, Tick largest_radius);

  [[nodiscard]] std::uint32_t demands() const { return demands_; }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] bool allows(Disc disc) const {
    return disc.radius <= blocks_[disc.centre / block_size].caps[disc.centre % block_size];
  }
  [[nodiscard]] std::vector<std::uint32_t> met_by(Disc disc) const;
  /// At most `most` allowed discs that miss no more than so many demands, the smallest first.
  [[nodiscard]] Discs smallest_missing(std::uint32_t demands, std::size_t most) const;
  /// The demand that one disc meets all of these, which differ, with at least the given radius.
  [[nodiscard]] Demand joint(std::span<const std::uint32_t> demands, Tick radius) const;

  /// Throws LimitError if the table outgrows its memory.
  void add(std::span<const Ticks::Row> demands);
  /// Keeps the marked demands, and numbers them anew in the same order.
  void keep(const std::vector<bool>& marked);
  /// Forbids every disc that meets the demand.
  void forbid(const Demand& demand);

  /// The prices must not be negative, and must add up to at most 2^60. A cover may leave out
  /// outliers, whose prices add up to `waived` at most.
  [[nodiscard]] Pricing price(std::span<const Fine> prices, Fine waived = 0) const;
  /// Reduced-cost fixing: lowers the largest radii as far as these prices rule discs out.
  void lower_caps(std::span<const Fine> prices, const Pricing& pricing, Tick limit);

 private:
  /// The distance as a Fine, with the demand's number in the places after the tick.
  using Entry = std::int64_t;

  /// The lists of consecutive centres, end to end. One thread works on a block.
  struct Block {
    std::uint32_t start = 0;  ///< the first centre
    std::vector<Tick> caps;   ///< negative if the centre may have no disc
    std::vector<std::uint32_t> first;
    std::vector<Entry> entries;

    [[nodiscard]] std::span<const Entry> list(std::size_t i) const {
      return {entries.data() + first[i], entries.data() + first[i + 1]};
    }
    [[nodiscard]] Pricing::Column best_disc(std::uint32_t i, const Fine* prices) const;
    void add(std::span<const Ticks::Row> demands, std::uint32_t number);
    void drop_beyond_caps();
  };
  static constexpr std::uint32_t block_size = 1024;

  void for_each_block(const std::function<void(std::size_t)>& step) const;

  const Problem* problem_;
  std::vector<Block> blocks_;
  std::uint32_t demands_ = 0;
};

}  // namespace kcover::prices
