// Starts from a planar part of the formula, places the other clauses, and then moves clauses
// and nets, keeping a move unless it costs more than a falling threshold. All of this is heuristic:
// any wiring gives a correct formula. Effort is counted in steps, so every machine gets the same
// result.

#include "layout.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/wording.hpp"
#include "outlook.hpp"
#include "reductions/planar.hpp"
#include "router.hpp"

namespace kcover::planar {
namespace {

/// Edges that the planarity tests of one greedy choice may see in all.
constexpr std::uint64_t test_budget = 2'000'000;
/// The search ends after this many rounds or this much work, whichever comes first.
constexpr std::uint64_t most_rounds = 80;
constexpr std::uint64_t most_work = 150'000'000;
/// How many variables a move may add in the first round.
constexpr std::uint64_t first_threshold = 30;

/// Chooses items in order, each if the choice still `fits`. Runs of items are tried together, so a
/// few misfits among many cost a few tests each. Ends after `tests` tests, or, if not `patient`,
/// once misfits are common.
template <class Fits>
std::vector<bool> choose_greedily(std::size_t items, std::uint64_t tests, bool patient, Fits fits) {
  std::vector<bool> chosen(items);
  std::size_t run = (items + 1) / 2;
  std::size_t misfits = 0;
  bool growing = true;
  for (std::size_t at = 0; at < items && tests > 0; --tests) {
    run = std::min(run, items - at);
    const auto first = chosen.begin() + static_cast<std::ptrdiff_t>(at);
    std::fill_n(first, run, true);
    if (fits(chosen)) {
      at += run;
      run = growing ? 2 * run : (run + 1) / 2;
      growing = growing || run == 1;
      continue;
    }
    std::fill_n(first, run, false);
    growing = run == 1;
    if (run == 1 && ++misfits > 4 + at / 16 && !patient) break;
    at += run == 1 ? 1 : 0;
    run = (run + 1) / 2;
  }
  return chosen;
}

/// The `drawn` clauses as a graph. A variable whose signs are `parted` has a vertex for each.
class Sketch {
 public:
  Sketch(const Formula& formula, const std::vector<bool>& drawn, const std::vector<bool>& parted)
      : formula_(formula) {
    const auto clauses = static_cast<std::uint32_t>(formula.clauses.size());
    graph_.vertices = clauses + 2 * formula.variables;
    for (std::uint32_t variable = 0; variable < formula.variables; ++variable) {
      if (parted[variable]) add(clauses + 2 * variable, clauses + 2 * variable + 1, variable);
    }
    for (std::uint32_t clause = 0; clause < clauses; ++clause) {
      if (!drawn[clause]) continue;
      for (const Literal literal : formula.clauses[clause]) {
        const std::uint32_t variable = index(literal.variable());
        add(clause, clauses + (parted[variable] ? literal.code() : 2 * variable), variable);
      }
    }
  }

  [[nodiscard]] std::size_t edges() const { return nets_.size(); }
  [[nodiscard]] bool is_planar(const Control& control) const {
    return embed(graph_, control).has_value();
  }
  [[nodiscard]] Wiring wiring(const Control& control) const {
    std::optional<Embedding> embedding = embed(graph_, control);
    if (!embedding) throw std::logic_error("the planar part of a formula is not planar");
    return {formula_, std::move(*embedding), nets_};
  }

 private:
  void add(std::uint32_t from, std::uint32_t to, std::uint32_t variable) {
    graph_.edges.push_back({from, to});
    nets_.push_back(variable);
  }

  const Formula& formula_;
  PlainGraph graph_;
  std::vector<std::uint32_t> nets_;
};

class Search {
 public:
  Search(Wiring start, std::uint64_t max_variables, const Control& control)
      : formula_(start.formula()),
        control_(control),
        max_variables_(max_variables),
        wiring_(std::move(start)),
        trial_(wiring_),
        clauses_of_(formula_.variables) {}

  Wiring run(const std::vector<bool>& drawn) && {
    std::vector<std::uint32_t> waiting;
    for (std::uint32_t clause = 0; clause < drawn.size(); ++clause) {
      drawn[clause] ? enter(clause) : waiting.push_back(clause);
    }
    if (starts_hopeless(wiring_, waiting, max_variables_, control_)) {
      too_many_variables(max_variables_);
    }
    // Early clauses are placed blindly, so the wiring is tidied whenever its crossings have
    // doubled.
    std::uint64_t tidy_crossings = 8;
    for (std::size_t at = 0; at < waiting.size(); ++at) {
      poll();
      router_.place_clause(wiring_, waiting[at]);
      enter(waiting[at]);
      if (wiring_.crossings() < 2 * tidy_crossings) continue;
      round(0, most_work);
      if (is_hopeless(wiring_, std::span(waiting).subspan(at + 1), max_variables_, control_)) {
        too_many_variables(max_variables_);
      }
      tidy_crossings = std::max(tidy_crossings, wiring_.crossings());
    }
    Wiring best = wiring_;
    const std::uint64_t start = work();
    for (std::uint64_t done = 0; done < most_rounds && best.crossings() > 1; ++done) {
      const std::uint64_t spent =
          std::max(100 * done / most_rounds, 100 * (work() - start) / most_work);
      if (spent >= 100) break;
      round(first_threshold * (100 - spent) / 100, start + most_work);
      if (wiring_.cost() < best.cost()) best = wiring_;
    }
    return best;
  }

 private:
  [[nodiscard]] std::uint64_t work() const { return router_.work() + copying_; }

  void poll() const {
    control_.poll();
    if (!control_.on_progress) return;
    control_.progress("planarising: " + counted(wiring_.crossings(), "crossing"));
  }

  /// Lets the clause, which is now in the wiring, and its nets be moved.
  void enter(std::uint32_t clause) {
    movers_.push_back({true, clause});
    for (const Literal literal : formula_.clauses[clause]) {
      std::vector<std::uint32_t>& clauses = clauses_of_[index(literal.variable())];
      clauses.push_back(clause);
      if (clauses.size() == 2) movers_.push_back({false, index(literal.variable())});
    }
  }

  /// Moves everything once. Gives up if two more such gains and a margin would not meet the limit.
  void round(std::uint64_t threshold, std::uint64_t last_work) {
    const std::uint64_t before = wiring_.cost();
    std::uint64_t cost = before;
    random_.shuffle(movers_);
    for (const auto& [is_clause, number] : movers_) {
      if (work() >= last_work) break;
      poll();
      trial_ = wiring_;
      copying_ += wiring_.map().darts() / 8;
      is_clause ? router_.move_clause(trial_, number)
                : router_.move_net(trial_, number, clauses_of_[number]);
      const std::uint64_t trial_cost = trial_.cost();
      if (trial_cost > cost + random_.below(threshold + 1)) continue;
      std::swap(wiring_, trial_);
      cost = trial_cost;
    }
    const std::uint64_t room = max_variables_ - formula_.variables;
    const std::uint64_t gain = before - std::min(before, cost);
    if (cost > room + room / 3 + 300 + 2 * gain) too_many_variables(max_variables_);
  }

  struct Mover {
    bool is_clause;
    std::uint32_t number;
  };

  const Formula& formula_;
  const Control& control_;
  std::uint64_t max_variables_;
  Wiring wiring_;
  Wiring trial_;
  std::vector<Mover> movers_;
  std::vector<std::vector<std::uint32_t>> clauses_of_;
  Random random_{1};
  Router router_{random_};
  std::uint64_t copying_ = 0;
};

}  // namespace

void too_many_variables(std::uint64_t max_variables) {
  throw LimitError("no literal-planar form of the formula was found within " +
                   counted(max_variables, "variable"));
}

Wiring lay_out(const Formula& formula, std::uint64_t max_variables, const Control& control) {
  const std::vector<bool> all(formula.clauses.size(), true);
  const std::vector<bool> whole(formula.variables, false);
  const Sketch full(formula, all, whole);
  const std::uint64_t tests = 16 + test_budget / (full.edges() + formula.variables + 1);
  if (full.is_planar(control)) {
    // A variable whose signs the embedding keeps apart needs no copy.
    const auto fits = [&](const std::vector<bool>& parted) {
      return Sketch(formula, all, parted).is_planar(control);
    };
    return Sketch(formula, all, choose_greedily(whole.size(), tests, true, fits)).wiring(control);
  }
  const auto fits = [&](const std::vector<bool>& drawn) {
    return Sketch(formula, drawn, whole).is_planar(control);
  };
  const std::vector<bool> drawn = choose_greedily(all.size(), tests, false, fits);
  return Search(Sketch(formula, drawn, whole).wiring(control), max_variables, control).run(drawn);
}

}  // namespace kcover::planar
