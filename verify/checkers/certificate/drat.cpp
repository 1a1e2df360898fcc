// Forward checking with two watched literals. A lemma is accepted if unit propagation refutes its
// negation, or does so for each of its resolvents on its first literal. Literals that are forced
// stay forced when their reasons are deleted; that is as if each had been added as a unit lemma.
#include "checkers/drat.hpp"

#include <algorithm>
#include <unordered_map>

#include "certificate/text.hpp"

namespace kcover::certificate {
namespace {

constexpr std::uint32_t most_new_variables = 1'000'000;

class Clauses {
 public:
  explicit Clauses(const Control& control) : control_(control) {}

  [[nodiscard]] bool refuted() const { return refuted_; }
  /// About the memory in use. A deleted clause keeps its place and its watches.
  [[nodiscard]] std::uint64_t bytes() const {
    return 96 * (clauses_.size() + by_hash_.size()) + sizeof(Literal) * literals_;
  }

  void add(const Clause& given) {
    control_.poll(++steps_);
    if (refuted_) return;
    Clause clause = prepared(given);
    const auto open_end =
        std::partition(clause.begin(), clause.end(), [&](Literal l) { return !holds(~l); });
    if (open_end - clause.begin() < 2) {
      refuted_ = open_end == clause.begin() || !assume(clause[0]);
      return;
    }
    for (const int side : {0, 1}) {
      watches_[clause[side].code].push_back({clauses_.size(), clause[1 - side]});
    }
    by_hash_.emplace(hash(clause), clauses_.size());
    literals_ += clause.capacity();
    clauses_.push_back(std::move(clause));
  }

  void remove(const Clause& given) {
    const Clause clause = prepared(given);
    for (auto [at, end] = by_hash_.equal_range(hash(clause)); at != end; ++at) {
      if (distinct_literals(clauses_[at->second]) != clause) continue;
      literals_ -= std::exchange(clauses_[at->second], Clause()).capacity();
      by_hash_.erase(at);
      return;
    }
  }

  bool allows(const Clause& lemma) {
    if (implies(prepared(lemma))) return true;
    if (lemma.empty() || holds(~lemma[0])) return false;
    for (const Clause& other : clauses_) {
      control_.poll(++steps_);
      if (std::ranges::find(other, ~lemma[0]) == other.end()) continue;
      Clause resolvent = other;
      std::erase(resolvent, ~lemma[0]);
      resolvent.insert(resolvent.end(), lemma.begin(), lemma.end());
      if (!implies(resolvent)) return false;
    }
    return true;
  }

 private:
  struct Watch {
    std::size_t clause;
    Literal blocker;  // if this is true, the clause need not be read
  };

  static std::uint64_t hash(const Clause& clause) {
    std::uint64_t sum = 0;  // the same in any order
    for (const Literal literal : clause) {
      const std::uint64_t mixed = (literal.code + 1ULL) * 0x9e3779b97f4a7c15;
      sum += mixed * (mixed >> 29);
    }
    return sum;
  }

  /// Sorted and without repeats, with room made for its variables.
  Clause prepared(const Clause& given) {
    Clause clause = distinct_literals(given);
    if (!clause.empty() && clause.back().code >= true_.size()) {
      true_.resize((clause.back().code | 1) + 1);
      watches_.resize(true_.size());
    }
    return clause;
  }

  [[nodiscard]] bool holds(Literal literal) const { return true_[literal.code] != 0; }

  bool implies(const Clause& clause) {
    const std::size_t forced = trail_.size();
    const bool conflict =
        std::ranges::any_of(clause, [&](Literal l) { return !set(~l); }) || !propagate(forced);
    for (; trail_.size() > forced; trail_.pop_back()) true_[trail_.back().code] = 0;
    return conflict;
  }

  bool assume(Literal literal) {
    const std::size_t from = trail_.size();
    return set(literal) && propagate(from);
  }

  /// False at a conflict, here and below.
  bool set(Literal literal) {
    if (holds(~literal)) return false;
    if (!holds(literal)) trail_.push_back(literal);
    true_[literal.code] = 1;
    return true;
  }

  bool propagate(std::size_t from) {
    for (; from < trail_.size(); ++from) {
      control_.poll(++steps_);
      if (!visit_watches(~trail_[from])) return false;
    }
    return true;
  }

  bool visit_watches(Literal falsified) {
    std::vector<Watch>& watches = watches_[falsified.code];
    for (std::size_t at = watches.size(); at-- > 0;) {
      Watch& watch = watches[at];
      if (holds(watch.blocker)) continue;
      if (Clause& clause = clauses_[watch.clause]; !clause.empty()) {
        if (clause[0] == falsified) std::swap(clause[0], clause[1]);
        watch.blocker = clause[0];
        if (holds(clause[0])) continue;
        const auto open =
            std::find_if(clause.begin() + 2, clause.end(), [&](Literal l) { return !holds(~l); });
        if (open == clause.end()) {
          if (!set(clause[0])) return false;
          continue;
        }
        std::swap(clause[1], *open);
        watches_[clause[1].code].push_back(watch);
      }
      watch = watches.back();
      watches.pop_back();
    }
    return true;
  }

  const Control& control_;
  std::vector<Clause> clauses_;  // a deleted one is empty
  std::unordered_multimap<std::uint64_t, std::size_t> by_hash_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::uint8_t> true_;
  std::vector<Literal> trail_;
  std::uint64_t literals_ = 0;
  std::uint64_t steps_ = 0;
  bool refuted_ = false;
};

}  // namespace

Clause distinct_literals(Clause clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return clause;
}

Clause read_clause(const LineReader& in, std::string_view words, std::uint32_t variables) {
  Clause clause;
  for (auto word = take_word(words); word != "0"; word = take_word(words)) {
    if (word.empty()) in.fail("the clause does not end with 0");
    const bool negative = word.starts_with('-');
    const auto variable = in.count(word.substr(negative ? 1 : 0), "the variable", 1, variables);
    clause.push_back({static_cast<std::uint32_t>(2 * variable - (negative ? 1 : 2))});
  }
  in.expect_end(words);
  return clause;
}

void check_drat(std::uint32_t variables, const std::vector<Clause>& formula, LineReader& proof,
                std::uint64_t held, std::uint64_t cap) {
  Clauses clauses(proof.control());
  for (const Clause& clause : formula) clauses.add(clause);
  while (const auto line = proof.next()) {
    std::string_view rest = *line;
    const std::string_view first = take_word(rest);
    if (first.empty() || first == "c") continue;
    const Clause clause =
        read_clause(proof, first == "d" ? rest : *line, variables + most_new_variables);
    if (first == "d") {
      clauses.remove(clause);
      continue;
    }
    if (!clauses.refuted() && !clauses.allows(clause)) {
      broken(Rule::lemma_follows, proof, "the lemma does not follow");
    }
    if (clause.empty()) return;
    clauses.add(clause);
    require_memory(proof, held + clauses.bytes(), cap);
  }
  broken(Rule::empty_clause_is_reached, proof, "the proof ends before the empty clause");
}

}  // namespace kcover::certificate
