#pragma once

#include <memory>
#include <optional>

#include "counters.hpp"
#include "proof/proof.hpp"
#include "solver/solver.hpp"

namespace kcover {

/// One question to the exact solver, and what its searches have found so far: the best cover, and
/// a lower bound with its proof. Searches share nothing else.
class Inquiry {
 public:
  /// Throws Error if the certificate's folder cannot be made.
  Inquiry(Question asked, const SolveOptions& options, const Control& given,
          SolveExtras wishes = {});

  /// Whether the bounds answer the question.
  [[nodiscard]] bool settled() const;
  /// Covers of interest cost fewer units than this. Needs a budget or a cover.
  [[nodiscard]] Integer limit(const Rational& unit) const;

  [[nodiscard]] const std::optional<Cover>& best() const { return best_; }
  /// The cost in the metric that the searches see, which may be rounded down.
  [[nodiscard]] const Rational& best_cost() const { return best_cost_; }
  [[nodiscard]] const Rational& lower() const { return lower_; }

  /// Keeps the cover if it is the cheapest so far.
  void offer(Cover cover);
  [[nodiscard]] bool proving() const { return !drafts_.empty(); }
  /// An empty proof for a search to fill; null if no certificate is wanted.
  [[nodiscard]] std::unique_ptr<Proof> new_proof(const Naming& naming = {}) const;
  /// No cover costs less than `bound`. Keeps the proof if that is news.
  void prove(const Rational& bound, std::unique_ptr<Proof> proof);

  /// The answer, as far as it is known.
  [[nodiscard]] Solution solution() const;
  /// Writes the certificate of a solution whose bound is at most lower(), and sets `certified`.
  /// Throws Error.
  void publish(Solution& solution);

  /// Runs a part of the work, and adds its time to the statistics. Parts may run inside one
  /// another.
  void timed(const std::string& part, const std::function<void()>& work);

  const Question question;
  const SolveExtras extras;
  const unsigned threads;
  const Control& control;
  /// Without a budget: a lower bound at which the searches may end.
  std::optional<Rational> enough;

  /// If the searches see distances that are rounded down: to multiples of what, and what gives
  /// a cover its true radii.
  std::optional<Rational> grid;
  std::function<void(Ball&)> measure;
  /// The optimum is wanted to one part in 2^31 only, which is 4.7e-10.
  bool tolerant = false;

  bool infeasible = false;
  bool stopped = false;
  bool gave_way = false;  ///< the user has been told that the slot search did
  Counters counters;
  /// What the running search is doing, and why that can take long. For the user, if it is stopped.
  std::string trouble;

 private:
  /// A cover is optimal once no other costs less than this.
  [[nodiscard]] Rational target() const;

  std::string folder_;  ///< of the certificate
  std::string drafts_;
  std::optional<Cover> best_;
  Rational best_cost_;
  Rational lower_;
  std::unique_ptr<Proof> proof_;
  std::vector<std::pair<std::string, double>> seconds_;
  double all_seconds_ = 0;
};

}  // namespace kcover
