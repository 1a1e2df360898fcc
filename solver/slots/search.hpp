#pragma once

#include <functional>

#include "slots/peel.hpp"

namespace kcover::slots {

/// What the passes over one skeleton share.
struct Workspace {
  Workspace(const Skeleton& given, Inquiry& inquiry, std::uint64_t times);

  /// Notes the radius of a ball on the main line. Each new scale allows more work.
  void see_radius(const Integer& radius);

  const Skeleton& skeleton;
  std::uint64_t patience;  ///< multiplies the work that is allowed
  Effort effort;
  Peeler peeler;
  /// Whether there is a fold for each ball, so that no other points can force a larger one.
  bool folds_suffice;
  /// Gives the inquiry a cover.
  std::function<void(const std::vector<Piece>&)> offer{};
  std::uint64_t scales = 0;
  Integer last_scale;
};

/// One search for covers that cost less than `limit`. The *main line* takes the cheapest ball at
/// each node. The search is quick only where the room is about the size of the next ball, so along
/// that line it lowers the limit to what looks enough. What it proves holds for the final limit.
struct Pass {
  Integer limit;
  /// After a ball on the main line, the room is at most this many times its radius. 0 for no cuts.
  Integer leeway{};
  /// Try the dear cases of the first branches first: one large ball often settles the matter.
  bool dear_first = false;
  Integer least_radius{};  ///< receives the last radius on the main line
};

/// Gives the inquiry the covers that it finds, and the bound that it proves, even if it throws
/// Stopped or GiveWay. `proof` may be null.
void search(Workspace& work, Pass& pass, std::unique_ptr<Proof> proof);

}  // namespace kcover::slots
