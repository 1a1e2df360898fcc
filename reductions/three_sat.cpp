// Shortens clauses by one step, repeated: two literals a and b give way to a new variable t, with
// the clause (not t or a or b). A true t needs a or b, so a model of the result satisfies the
// original; and t = a or b extends any model of the original. One t serves every long clause that
// holds both a and b, so the most frequent pairs go first.

#include <algorithm>
#include <set>
#include <span>

#include "core/format.hpp"
#include "kcover/transform.hpp"
#include "reductions/bounded.hpp"

namespace kcover {
namespace {

bool is_long(const Clause& clause) { return clause.size() > max_clause_width; }

/// Works on tidied clauses, and keeps their literals sorted.
class Shortener {
 public:
  Shortener(Formula formula, const Control& control)
      : result_{.formula = std::move(formula)}, control_(control) {}

  Transformed run() && {
    while (share_pairs()) {
    }
    for (std::size_t at = 0; at < clauses().size(); ++at) {
      control_.poll(at);
      if (is_long(clauses()[at])) chain(at);
    }
    return std::move(result_);
  }

 private:
  struct Use {
    Literal first;
    Literal second;
    std::size_t clause;
    auto operator<=>(const Use&) const = default;
  };

  std::vector<Clause>& clauses() { return result_.formula.clauses; }

  Literal define_either(Literal first, Literal second) {
    const Literal either(Variable{result_.formula.variables++}, true);
    result_.definitions.push_back({{first}, {second}});
    clauses().push_back({first, second, ~either});
    return either;
  }

  void chain(std::size_t at) {
    const Clause literals = clauses()[at];
    const std::size_t size = literals.size();
    Literal head = literals[0];
    for (std::size_t next = 1; next + 2 < size; ++next) head = define_either(head, literals[next]);
    clauses()[at] = {literals[size - 2], literals[size - 1], head};
  }

  /// The pairs of literals in long clauses, sorted. Large formulas list only pairs that stand
  /// close together, which keeps a round short.
  std::vector<Use> pair_uses() {
    constexpr std::size_t most_uses = 1 << 20;
    std::size_t literals = 1;
    for (const Clause& clause : clauses()) literals += is_long(clause) ? clause.size() : 0;
    const std::size_t reach = std::clamp<std::size_t>(most_uses / literals, 1, 32);
    std::vector<Use> uses;
    for (std::size_t at = 0; at < clauses().size(); ++at) {
      const Clause& clause = clauses()[at];
      if (!is_long(clause)) continue;
      for (std::size_t i = 0; i < clause.size(); ++i) {
        for (std::size_t j = i + 1; j < clause.size() && j <= i + reach; ++j) {
          uses.push_back({clause[i], clause[j], at});
        }
      }
    }
    std::uint64_t step = 0;
    std::sort(uses.begin(), uses.end(), [&](const Use& left, const Use& right) {
      control_.poll(++step);
      return left < right;
    });
    return uses;
  }

  /// Replaces the pairs that are nearly as frequent as the most frequent one. False if none
  /// repeats.
  bool share_pairs() {
    const std::vector<Use> uses = pair_uses();
    std::vector<std::span<const Use>> pairs;
    for (auto first = uses.begin(); first != uses.end();) {
      const auto last = std::find_if(first, uses.end(), [&](const Use& use) {
        return use.first != first->first || use.second != first->second;
      });
      if (last - first > 1) pairs.emplace_back(first, last);
      first = last;
    }
    if (pairs.empty()) return false;
    std::stable_sort(pairs.begin(), pairs.end(),
                     [](auto left, auto right) { return left.size() > right.size(); });
    const std::size_t enough = std::max<std::size_t>(2, pairs[0].size() * 3 / 4);
    std::uint64_t step = 0;
    for (const auto pair : pairs) {
      control_.poll(++step);
      share(pair, enough);
    }
    return true;
  }

  /// Replaces one pair, if `enough` of its uses have outlived the earlier pairs of this round.
  void share(std::span<const Use> uses, std::size_t enough) {
    const Literal first = uses[0].first;
    const Literal second = uses[0].second;
    std::vector<std::size_t> holders;
    for (const Use& use : uses) {
      const Clause& clause = clauses()[use.clause];
      if (is_long(clause) && std::binary_search(clause.begin(), clause.end(), first) &&
          std::binary_search(clause.begin(), clause.end(), second)) {
        holders.push_back(use.clause);
      }
    }
    if (holders.size() < enough) return;
    const Literal either = define_either(first, second);
    for (const std::size_t at : holders) {
      std::erase_if(clauses()[at], [&](Literal held) { return held == first || held == second; });
      clauses()[at].push_back(either);
    }
  }

  Transformed result_;
  const Control& control_;
};

}  // namespace

std::optional<std::string> why_not_three_sat(const Formula& formula) {
  for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
    if (!is_long(formula.clauses[at])) continue;
    const Clause literals = distinct_literals(formula.clauses[at]);
    if (is_long(literals)) {
      return fmt::format("clause {} has {} literals, more than {}", at + 1, literals.size(),
                         max_clause_width);
    }
  }
  return std::nullopt;
}

Formula tidied(const Formula& formula, const Control& control) {
  const auto opposite = [](Literal left, Literal right) { return left == ~right; };
  Formula result{.variables = formula.variables};
  std::set<Clause> seen;
  std::uint64_t step = 0;
  for (const Clause& given : formula.clauses) {
    control.poll(++step);
    Clause clause = distinct_literals(given);
    if (std::adjacent_find(clause.begin(), clause.end(), opposite) != clause.end()) continue;
    if (seen.insert(clause).second) result.clauses.push_back(std::move(clause));
  }
  return result;
}

Transformed to_three_sat(const Formula& formula, const Control& control) {
  if (std::none_of(formula.clauses.begin(), formula.clauses.end(), is_long)) return {formula};
  return Shortener(tidied(formula, control), control).run();
}

}  // namespace kcover
