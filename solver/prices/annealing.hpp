#pragma once

#include "local_search.hpp"

namespace kcover::prices {

/// Rounding the relaxation gives poor covers where many discs have about the same size. So the
/// best such cover is annealed, each time that the search has doubled its steps.
class Annealing {
 public:
  Annealing(const Problem& problem, Discs first)
      : problem_(problem),
        best_(std::move(first)),
        start_(problem.meter.spent()),
        due_(problem.thresholds.first_annealing),
        part_(problem.thresholds.annealing_part) {}

  void see(const std::optional<Discs>& cover) {
    if (cover && (best_.empty() || cost(*cover) < cost(best_))) best_ = *cover;
  }

  /// Gives a cover if it is time, and it finds a better one.
  std::optional<Discs> take_turn();

 private:
  const Problem& problem_;
  Discs best_;
  std::uint64_t start_;
  std::uint64_t due_;
  double part_;
};

}  // namespace kcover::prices
