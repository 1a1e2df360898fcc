// Each argument finds its own structure in the clauses, so it trusts no generator. Clauses that do
// not fit the structure are left out, which can only make a formula easier to satisfy.

#include "benchmarks/arguments.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <set>

#include "kcover/number.hpp"

namespace kcover {
namespace {

using Variables = std::vector<std::uint32_t>;

/// Equations modulo 2, in echelon form. Bit 0 of a row is its right side, and bit v + 1 variable v.
class Parities {
 public:
  explicit Parities(std::uint32_t variables) : rows_(std::size_t{variables} + 1) {}

  void add(const Variables& variables, bool odd) {
    Integer row = odd ? 1 : 0;
    for (const std::uint32_t variable : variables) mpz_combit(row.get_mpz_t(), variable + 1);
    while (row != 0) {
      Integer& pivot = rows_[mpz_sizeinbase(row.get_mpz_t(), 2) - 1];
      if (pivot == 0) return pivot.swap(row);
      row ^= pivot;
    }
  }

  [[nodiscard]] bool contradictory() const { return rows_[0] != 0; }

  /// Consistent equations have 2^freedom() solutions.
  [[nodiscard]] std::size_t freedom() const {
    return static_cast<std::size_t>(std::count(rows_.begin() + 1, rows_.end(), 0));
  }

  /// The solution whose free variables are the bits of `choice`.
  [[nodiscard]] Model solution(std::uint32_t choice) const {
    Model model;
    Integer values = 1;
    for (std::size_t bit = 1; bit < rows_.size(); ++bit) {
      if (rows_[bit] == 0) {
        model.push_back((choice & 1) != 0);
        choice >>= 1;
      } else {
        model.push_back(mpz_popcount(Integer(rows_[bit] & values).get_mpz_t()) % 2 == 1);
      }
      if (model.back()) mpz_setbit(values.get_mpz_t(), bit);
    }
    return model;
  }

 private:
  std::vector<Integer> rows_;  ///< by their highest bit
};

/// Four clauses on three variables that forbid all even assignments, or all odd ones, are a parity.
bool refuted_by_parity(const Formula& formula, const Control& control) {
  std::map<Variables, unsigned> forbidden;  // bit a: the assignment a
  for (const Clause& clause : formula.clauses) {
    Variables variables;
    unsigned assignment = 0;
    for (const Literal literal : distinct_literals(clause)) {
      variables.push_back(index(literal.variable()));
      assignment = 2 * assignment + (literal.positive() ? 0 : 1);
    }
    if (variables.size() == 3 && std::ranges::adjacent_find(variables) == variables.end()) {
      forbidden[variables] |= 1U << assignment;
    }
  }
  constexpr unsigned even = 0b0110'1001;
  constexpr unsigned odd = 0b1001'0110;
  Parities parities(formula.variables);
  for (const auto& [variables, assignments] : forbidden) {
    control.poll();
    if ((assignments & even) == even) parities.add(variables, true);
    if ((assignments & odd) == odd) parities.add(variables, false);
  }
  return parities.contradictory();
}

/// The clauses whose literals all have this sign, each once.
std::set<Variables> clauses_of_sign(const Formula& formula, bool positive) {
  std::set<Variables> clauses;
  for (const Clause& clause : formula.clauses) {
    if (clause.empty() || std::ranges::count(clause, !positive, &Literal::positive) > 0) continue;
    Variables variables;
    for (const Literal one : distinct_literals(clause)) variables.push_back(index(one.variable()));
    clauses.insert(std::move(variables));
  }
  return clauses;
}

/// How many variables must have this value. Clauses of that sign join variables into groups. If
/// every w of a group's m variables are a clause, then at least m - w + 1 of them have the value.
std::uint64_t least_with_value(const Formula& formula, bool value) {
  const std::set<Variables> clauses = clauses_of_sign(formula, value);
  boost::disjoint_sets_with_storage<> sets(formula.variables);
  for (const Variables& clause : clauses) {
    for (const std::size_t variable : clause) sets.union_set(variable, std::size_t{clause[0]});
  }
  std::vector<std::uint64_t> members(formula.variables);
  for (std::size_t variable = 0; variable < formula.variables; ++variable) {
    ++members[sets.find_set(variable)];
  }
  std::map<std::pair<std::size_t, std::size_t>, std::uint64_t> counts;  // by group and width
  for (const Variables& clause : clauses) {
    ++counts[{sets.find_set(std::size_t{clause[0]}), clause.size()}];
  }
  std::vector<std::uint64_t> least(formula.variables);
  for (const auto& [key, count] : counts) {
    const auto [group, width] = key;
    Integer subsets;
    mpz_bin_uiui(subsets.get_mpz_t(), members[group], width);
    if (subsets == count) least[group] = std::max(least[group], members[group] - width + 1);
  }
  std::uint64_t sum = 0;
  for (const std::uint64_t count : least) sum += count;
  return sum;
}

/// At most t variables can be true, and each is in at most d positive clauses. If there are t d of
/// those, then exactly t variables are true, and each positive clause has exactly one of them.
bool refuted_by_matching(const Formula& formula, const Control& control) {
  constexpr std::size_t most_freedom = 12;
  const std::uint64_t most_true = formula.variables - least_with_value(formula, false);
  const std::set<Variables> positive = clauses_of_sign(formula, true);
  std::vector<std::uint64_t> degrees(formula.variables);
  for (const Variables& clause : positive) {
    for (const std::uint32_t variable : clause) ++degrees[variable];
  }
  if (positive.empty() || positive.size() < most_true * std::ranges::max(degrees)) return false;
  Parities parities(formula.variables);
  for (const Variables& clause : positive) {
    control.poll();
    parities.add(clause, true);
  }
  // Three variables that exclude each other add 1 to t, so one of them must be true. Where the
  // negative clauses are anything but such triples, the argument is not made.
  std::map<std::uint32_t, Variables> excluded;
  for (const Variables& pair : clauses_of_sign(formula, false)) {
    if (pair.size() != 2) return false;
    excluded[pair[0]].push_back(pair[1]);
    excluded[pair[1]].push_back(pair[0]);
  }
  for (const auto& [variable, others] : excluded) {
    control.poll();
    if (others.size() != 2 || std::ranges::count(excluded.at(others[0]), others[1]) == 0) {
      return false;
    }
    if (variable < others[0]) parities.add({variable, others[0], others[1]}, true);
  }
  if (parities.contradictory()) return true;
  if (parities.freedom() > most_freedom) return false;
  for (std::uint32_t choice = 0; choice < 1U << parities.freedom(); ++choice) {
    control.poll();
    if (satisfies(parities.solution(choice), formula)) return false;
  }
  return true;
}

}  // namespace

bool refutes(Argument argument, const Formula& formula, const Control& control) {
  switch (argument) {
    case Argument::parity:
      return refuted_by_parity(formula, control);
    case Argument::counting:
      return least_with_value(formula, true) + least_with_value(formula, false) > formula.variables;
    case Argument::matching:
      return refuted_by_matching(formula, control);
    case Argument::model:
      break;
  }
  return false;
}

}  // namespace kcover
