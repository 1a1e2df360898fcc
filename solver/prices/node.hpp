#pragma once

#include "simplex.hpp"
#include "trail.hpp"

namespace kcover::prices {

/// A part of the search: the covers that use allowed discs only, and meet every demand.
class Node {
 public:
  /// The root. The discs of `first_cover` start the relaxation.
  Node(const Problem& problem, Tick limit, const Discs& first_cover);

  /// No cover of this node costs less, unless it is over a limit that the node was given.
  [[nodiscard]] Tick bound() const { return bound_; }
  /// The relaxation's value, for steering.
  [[nodiscard]] double estimate() const { return estimate_; }
  [[nodiscard]] std::size_t bytes() const { return table_.bytes() + simplex_.bytes(); }
  /// Whether its relaxation is so slow to solve that care in branching does not pay.
  [[nodiscard]] bool is_large() const {
    return table_.demands() > problem_->thresholds.large_node_rows;
  }
  [[nodiscard]] const BallTable& table() const { return table_; }
  [[nodiscard]] const Simplex& simplex() const { return simplex_; }
  /// The point that a demand asks for; nothing if a branch made the demand.
  [[nodiscard]] std::optional<std::uint32_t> point(std::size_t demand) const {
    const DemandName name = origins_[demand].name;
    return name.numbered ? std::nullopt : std::optional(name.id);
  }
  /// The discs that every cover of this node has, at this radius or a larger one.
  [[nodiscard]] const Discs& forced() const { return forced_; }

  void require(const Demand& demand);
  void forbid(const Demand& demand);
  void force(Disc disc);
  /// Ends the node: no allowed disc holds any of these points, which are one more than the
  /// outliers.
  void rule_out(const std::vector<std::uint32_t>& points, Tick limit);

  /// Solves the relaxation over all discs and the points known so far, as far as is worth it.
  void price(Tick limit) { price(limit, problem_->thresholds.pricing_rounds); }
  /// The same with at most so many rounds of column generation.
  void price(Tick limit, std::uint64_t rounds);

  enum class Progress {
    rising,    ///< more points are likely to raise the bound
    stalled,   ///< the relaxation neglects points, but adding them has done little
    complete,  ///< the relaxation covers every point, or the bound is over the limit
  };
  /// A few rounds of adding the points that the relaxation neglects, and pricing again.
  Progress strengthen(Tick limit);

  Trail trail;
  /// How many rows it had when a trial split last failed.
  std::uint32_t rows_at_failed_trial = 0;

 private:
  struct Origin {
    DemandName name;
    std::uint64_t idle = 0;  ///< for how many refreshes it has had no price
  };

  void raise_bound(Tick bound, PriceList reason);
  [[nodiscard]] PriceList listed(const std::vector<Fine>& prices) const;
  /// The most that the outliers can spare a cover of these prices.
  [[nodiscard]] Fine waived(const std::vector<Fine>& prices) const;
  /// Gives the simplex the best of these.
  void add_columns(std::vector<Pricing::Column> columns);
  bool add_neglected_points();
  bool remove_forbidden();
  void refresh(Tick limit);

  const Problem* problem_;
  BallTable table_;
  Simplex simplex_;
  std::vector<Origin> origins_;
  std::uint32_t numbered_ = 0;
  Discs forced_;
  PriceList forced_prices_;  ///< the radius of each, which proves their cost
  Tick bound_ = 0;
  double estimate_ = 0;
  Tick refreshed_bound_ = 0;
  double capped_gap_ = 0x1p62;  ///< limit less bound, when the caps were last lowered
  std::uint64_t slow_visits_ = 0;
};

/// The demand that only this disc and the larger ones at its centre meet.
Demand only(Disc disc, std::uint32_t centres);

}  // namespace kcover::prices
