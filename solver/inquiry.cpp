#include "inquiry.hpp"

#include <algorithm>

#include "conclude.hpp"
#include "invariant.hpp"

namespace kcover {

Inquiry::Inquiry(Question asked, const SolveOptions& options, const Control& given,
                 SolveExtras wishes)
    : question(std::move(asked)),
      extras(std::move(wishes)),
      threads(options.threads),
      control(given),
      folder_(options.certificate),
      drafts_(folder_.empty() ? "" : existing_parent(folder_)) {}

Rational Inquiry::target() const {
  constexpr unsigned tolerance_bits = 31;
  const Rational optimal = tolerant ? best_cost_ - (best_cost_ >> tolerance_bits) : best_cost_;
  return std::min(optimal, enough.value_or(optimal));
}

bool Inquiry::settled() const {
  const std::optional<Rational>& budget = question.budget;
  if (infeasible) return true;
  if (budget) return lower_ > *budget || (best_ && best_cost_ <= *budget);
  return best_ && lower_ >= target();
}

Integer Inquiry::limit(const Rational& unit) const {
  const std::optional<Rational>& budget = question.budget;
  invariant(budget || best_, "a limit comes from a budget or a cover");
  if (budget && best_ && best_cost_ <= *budget) return 0;
  const Rational units = (budget ? *budget : target()) / unit;
  Integer whole;
  mpz_fdiv_q(whole.get_mpz_t(), units.get_num_mpz_t(), units.get_den_mpz_t());
  return budget || units.get_den() != 1 ? whole + 1 : whole;
}

void Inquiry::offer(Cover cover) {
  Rational total = cost(cover);
  invariant(cover.size() <= question.k, "a cover has at most k balls");
  invariant(total >= lower_, "no cover costs less than the lower bound");
  if (best_ && total >= best_cost_) return;
  ++counters[Count::covers];
  for (Ball& ball : cover) {
    if (measure && ball.radius > 0) measure(ball);
  }
  best_ = std::move(cover);
  best_cost_ = std::move(total);
}

std::unique_ptr<Proof> Inquiry::new_proof(const Naming& naming) const {
  return proving() ? std::make_unique<Proof>(drafts_, naming) : nullptr;
}

void Inquiry::prove(const Rational& bound, std::unique_ptr<Proof> proof) {
  invariant(!best_ || bound <= best_cost_, "the lower bound is at most the cost of any cover");
  if (bound <= lower_) return;
  lower_ = bound;
  proof_ = std::move(proof);
}

Solution Inquiry::solution() const {
  const std::optional<Rational>& budget = question.budget;
  Solution answer = unfinished(best_, lower_, budget);
  answer.stopped = stopped;
  if (settled()) {
    answer = conclude(budget && lower_ > *budget ? std::nullopt : best_, budget);
    if (answer.status != Status::infeasible) answer.lower_bound = lower_;
  }
  answer.stats.methods = seconds_;
  for (std::size_t at = 0; at < count_names.size(); ++at) {
    answer.stats.counters.emplace_back(count_names.at(at), counters.values.at(at));
  }
  return answer;
}

void Inquiry::publish(Solution& solution) {
  const Rational& bound = solution.status == Status::infeasible ? lower_ : solution.lower_bound;
  invariant(bound <= lower_, "a certificate claims no more than is proved");
  if (bound <= 0) proof_ = new_proof();
  proof_->publish(
      {question.metric.points(), question.k, std::max<Rational>(bound, 0), solution.cover, grid},
      extras.instance, folder_);
  solution.certified = true;
}

void Inquiry::timed(const std::string& part, const std::function<void()>& work) {
  const auto at = static_cast<std::size_t>(
      std::ranges::find_if(seconds_, [&](const auto& entry) { return entry.first == part; }) -
      seconds_.begin());
  if (at == seconds_.size()) seconds_.emplace_back(part, 0);
  const auto account = [&, start = Control::Clock::now(), before = all_seconds_] {
    const double whole = std::chrono::duration<double>(Control::Clock::now() - start).count();
    seconds_[at].second += whole - (all_seconds_ - before);
    all_seconds_ = before + whole;
  };
  try {
    work();
  } catch (...) {
    account();
    throw;
  }
  account();
}

}  // namespace kcover
