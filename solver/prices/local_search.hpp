#pragma once

#include "problem.hpp"

namespace kcover::prices {

Tick cost(const Discs& discs);

/// Grows at most k discs into a cover, and then makes it cheaper by small changes. A cover never
/// gets dearer. Gives nothing if it finds no cover.
std::optional<Discs> complete(const Problem& problem, const Discs& discs);

/// Discs that change step by step, with a count of those that hold each point.
class LocalSearch {
 public:
  LocalSearch(const Problem& problem, Discs discs)
      : problem_(problem), ticks_(problem.ticks), k_(problem.k), discs_(std::move(discs)) {}

  /// As complete().
  std::optional<Discs> run();

 protected:
  static bool unused(const Disc& disc) { return disc.radius < 0; }
  /// The disc that has to grow least to hold a point.
  Disc& nearest_disc(const std::vector<Tick>& to_point);
  /// Adds `step` to the holders of the disc's points.
  void count(const Disc& disc, std::int32_t step);
  /// Replaces a disc by the smallest one around the points that need it; radius -1 if none does.
  void refit(Disc& disc);
  /// Gives each spare disc or outlier to the point whose leaving shrinks another disc most.
  void shed_outliers();

  const Problem& problem_;
  const Ticks& ticks_;
  std::uint32_t k_;
  Discs discs_;
  std::vector<std::uint32_t> left_out_;
  std::vector<std::int32_t> holders_;  ///< how many discs hold each point

 private:
  [[nodiscard]] bool has_spare_outlier() const { return left_out_.size() < problem_.outliers; }
  /// Takes in the point that is farthest out but for the outliers, by a new disc or a larger one,
  /// until none is left.
  bool grow();
  /// An outlier counts as held.
  void leave_out(std::uint32_t point);
  /// The smallest disc at `centre` around the points that no disc holds, and a point on its rim.
  [[nodiscard]] std::pair<Disc, std::uint32_t> enclose(std::uint32_t centre) const;
  /// How much a disc shrinks without the farthest points that only it holds, and one of those.
  [[nodiscard]] std::pair<Tick, std::uint32_t> outlier(const Disc& disc) const;
};

}  // namespace kcover::prices
