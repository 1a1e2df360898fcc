// Simulated annealing. Each move disturbs one disc, repairs the cover, and refits the discs whose
// points have changed. Nothing here is needed for a proof.
#include "annealing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "core/random.hpp"
#include "vectorised.hpp"

namespace kcover::prices {
namespace {

// These two are linear between the powers of two. Unlike the C library's functions they give the
// same bits on every machine, and so does a run that is limited in steps.
double rough_log2(double value) {
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  return exponent + 2 * mantissa - 2;
}

double rough_exp2(double value) {
  const double whole = std::floor(value);
  return std::ldexp(1 + value - whole, static_cast<int>(whole));
}

/// The sum of the distances up to `most` among the points with one holder. It tells whether they
/// have changed.
KCOVER_VECTORISED Tick fingerprint(const std::vector<Tick>& row,
                                   const std::vector<std::int32_t>& counts, Tick most) {
  const Tick* const in = row.data();
  const std::int32_t* const held = counts.data();
  std::uint64_t sum = 0;
  for (std::size_t i = 0, size = row.size(); i < size; ++i) {
    sum += (in[i] + 1) & -Tick{held[i] == 1} & -Tick{in[i] <= most};
  }
  return static_cast<Tick>(sum);
}

class Annealer : public LocalSearch {
 public:
  using LocalSearch::LocalSearch;

  /// The cheapest cover that it meets in about so many steps, from the one that run() gave.
  Discs anneal(std::uint64_t steps) {
    Random random(steps);
    Meter& meter = problem_.meter;
    Discs best = discs_;
    std::vector<Tick> prints;
    for (const Disc& disc : discs_) prints.push_back(print_of(disc));
    const double heat = problem_.thresholds.first_temperature * static_cast<double>(cost(best)) /
                        static_cast<double>(best.size());
    for (const std::uint64_t end = meter.spent() + steps; meter.spent() < end && cost(best) > 0;) {
      auto before = std::tuple(discs_, holders_, left_out_, prints);
      const double temperature =
          heat * static_cast<double>(end - meter.spent()) / static_cast<double>(steps);
      const double most = static_cast<double>(cost(discs_)) -
                          temperature * std::numbers::ln2 * rough_log2(1 - uniform(random));
      const bool moved = disturb(random) && repair(random);
      if (moved) settle(prints);
      if (!moved || static_cast<double>(cost(discs_)) > most)
        std::tie(discs_, holders_, left_out_, prints) = std::move(before);
      if (cost(discs_) < cost(best)) best = discs_;
    }
    return best;
  }

 private:
  static double uniform(Random& random) {
    return static_cast<double>(random.next() >> 11) * 0x1p-53;
  }

  [[nodiscard]] Tick print_of(const Disc& disc) const {
    problem_.spend_rows(1);
    return fingerprint(*ticks_.from(disc.centre), holders_, disc.radius);
  }

  /// Moves a disc to a point that it holds, or now and then anywhere, and gives it another radius.
  /// Returns false if it found no centre.
  bool disturb(Random& random) {
    problem_.spend_rows(4);
    if (!left_out_.empty() && random.below(4) == 0) {
      std::swap(left_out_[random.below(left_out_.size())], left_out_.back());
      --holders_[left_out_.back()];
      left_out_.pop_back();
    }
    moved_ = random.below(discs_.size());
    Disc& disc = discs_[moved_];
    const bool jumps = uniform(random) < problem_.thresholds.jump_chance;
    const Tick like =
        jumps || disc.radius == 0 ? discs_[random.below(discs_.size())].radius : disc.radius;
    const Tick near = jumps ? far - 1
                            : static_cast<Tick>(static_cast<double>(like) * uniform(random) *
                                                problem_.thresholds.move_reach);
    std::vector<std::uint32_t> centres;
    const Ticks::Row row = ticks_.to(disc.centre);
    for (std::uint32_t centre = 0; centre < row->size(); ++centre) {
      if ((*row)[centre] <= near) centres.push_back(centre);
    }
    if (centres.empty()) return false;
    count(disc, -1);
    const double factor = rough_exp2(problem_.thresholds.move_octaves * (2 * uniform(random) - 1));
    disc = {centres[random.below(centres.size())],
            std::min(static_cast<Tick>(static_cast<double>(like) * factor), far - 1)};
    count(disc, 1);
    return true;
  }

  /// Each point without a holder joins the disc that has to grow least.
  bool repair(Random& random) {
    problem_.spend_rows(1);
    std::vector<std::uint32_t> open;
    for (std::uint32_t point = 0; point < holders_.size(); ++point) {
      if (holders_[point] == 0) open.push_back(point);
    }
    random.shuffle(open);
    for (const std::uint32_t point : open) {
      if (holders_[point] > 0) continue;
      const Ticks::Row row = ticks_.to(point);
      Disc& nearest = nearest_disc(*row);
      if ((*row)[nearest.centre] == far) return false;
      count(nearest, -1);
      nearest.radius = (*row)[nearest.centre];
      count(nearest, 1);
    }
    return true;
  }

  /// Refits the discs that `prints` no longer describe, the moved one last.
  void settle(std::vector<Tick>& prints) {
    for (std::size_t step = 1; step <= discs_.size(); ++step) {
      const std::size_t at = (moved_ + step) % discs_.size();
      if (at != moved_ && discs_[at].radius > 0 && print_of(discs_[at]) == prints[at]) continue;
      refit(discs_[at]);
      prints[at] = print_of(discs_[at]);
    }
    std::erase_if(left_out_, [&](std::uint32_t point) {
      return holders_[point] > 1 && holders_[point]-- > 0;
    });
    if (std::erase_if(discs_, unused) > 0) prints.clear();
    shed_outliers();
    if (std::erase_if(discs_, unused) > 0) prints.clear();
    prints.resize(discs_.size(), -1);
  }

  std::size_t moved_ = 0;  ///< the disc that was disturbed last
};

}  // namespace

std::optional<Discs> Annealing::take_turn() {
  const std::uint64_t steps = problem_.meter.spent() - start_;
  if (steps < due_ || best_.size() < 3) return std::nullopt;
  std::ranges::stable_sort(best_, std::greater{}, &Disc::radius);
  if (static_cast<double>(best_[2].radius) <=
      problem_.thresholds.third_radius * static_cast<double>(best_[0].radius))
    return std::nullopt;
  Annealer annealer(problem_, best_);
  const auto share = static_cast<std::uint64_t>(part_ * static_cast<double>(steps));
  const Discs cover = annealer.run().value_or(Discs{}).empty() ? best_ : annealer.anneal(share);
  due_ = 2 * (problem_.meter.spent() - start_);
  if (cost(cover) < cost(best_)) return best_ = cover;
  part_ /= 2;
  return std::nullopt;
}

}  // namespace kcover::prices
