// The residual CNF, as docs/certificates.md defines it. A cover below the bound would satisfy it:
// make a literal true if that ball sits at that centre and has grown by at least that much.
#include <algorithm>
#include <set>

#include "certificate/proofs.hpp"
#include "checkers/drat.hpp"

namespace kcover::certificate {
namespace {

class Derivation {
 public:
  Derivation(const Knowledge& known, const Length& room, Text& in) : known_(known), in_(in) {
    std::vector<std::vector<Way>> open;
    for (Node node = 0; node < known.space().size(); ++node) {
      if (known.is_covered(node)) continue;
      // With no free ball, none lies inside a set: the slots hold it as they would one point.
      if (known.space().witness(node) != nullptr && known.free_balls() > 0) {
        broken(Rule::sets_are_covered, in,
               "the witness set of " + known.space().name(node) + " is not covered yet");
      }
      for (const auto& [placement, growth] : open.emplace_back(known.ways_to_cover(node, room))) {
        steps_[placement].try_emplace(growth);
        in.hold(96 + growth.bytes());
      }
    }
    choose_centres();
    grow_balls();
    for (const std::vector<Way>& ways : open) {
      Clause held;
      for (const auto& [placement, growth] : ways) held.push_back(steps_[placement].at(growth));
      add(held);
    }
    count_free_balls();
  }

  /// Fails unless a cover below the bound satisfies the clause, whose literals are sorted. False
  /// for a derived clause that came before.
  bool admit(const Clause& clause, const LineReader& file) {
    if (const auto found = clauses_.find(clause); found != clauses_.end()) {
      return !std::exchange(found->second, true);
    }
    std::set<Placement> balls;
    Length sum;
    for (const Literal literal : clause) {
      const auto meaning = meanings_.find(~literal);
      if (meaning == meanings_.end()) {
        broken(Rule::clause_is_derived_or_a_cut, file,
               "the clause does not follow from the instance");
        return true;
      }
      if (!balls.insert(meaning->second.placement).second) {
        broken(Rule::cut_has_distinct_balls, file, "the cut names one ball twice");
      }
      sum = sum + meaning->second.growth;
    }
    if (sum < known_.room()) broken(Rule::cut_fills_the_room, file, "the cut leaves room");
    return true;
  }

  std::uint32_t variables = 0;

 private:
  Literal fresh() { return {2 * variables++}; }

  void add(const Clause& clause) {
    in_.control().poll(clauses_.size());
    in_.hold(96 + sizeof(Literal) * clause.size());
    clauses_.emplace(distinct_literals(clause), false);
  }

  void choose_centres() {
    for (std::uint32_t slot = 0; slot < known_.slots().size(); ++slot) {
      const std::vector<Node>& centres = known_.slots()[slot].centres;
      Clause sits;
      for (const Node centre : centres) {
        sits.push_back(centres.size() == 2 && sits.size() == 1 ? ~sits[0] : fresh());
        steps_[{slot, centre}].insert_or_assign(0, sits.back());
        for (std::size_t other = 0; centres.size() > 2 && other + 1 < sits.size(); ++other) {
          add({~sits[other], ~sits.back()});
        }
      }
      add(sits);
    }
    for (auto& [placement, steps] : steps_) {
      if (placement.first != free_ball) continue;
      free_centres_.push_back(fresh());
      steps.insert_or_assign(0, free_centres_.back());
    }
  }

  void grow_balls() {
    for (auto& [placement, steps] : steps_) {
      for (auto step = std::next(steps.begin()); step != steps.end(); ++step) {
        step->second = fresh();
        add({~step->second, std::prev(step)->second});
        meanings_[step->second] = {placement, step->first};
      }
    }
  }

  /// at_least[j] says that j + 1 or more of the centres so far have a free ball.
  void count_free_balls() {
    if (free_centres_.size() <= known_.free_balls()) return;
    std::vector<Literal> at_least;
    for (const Literal here : free_centres_) {
      const std::vector<Literal> before = std::exchange(at_least, {});
      if (before.size() == known_.free_balls()) add({~here, ~before.back()});
      while (at_least.size() < std::min<std::uint64_t>(before.size() + 1, known_.free_balls())) {
        const std::size_t j = at_least.size();
        at_least.push_back(fresh());
        if (j < before.size()) add({~before[j], at_least[j]});
        add(j == 0 ? Clause{~here, at_least[j]} : Clause{~here, ~before[j - 1], at_least[j]});
      }
    }
  }

  const Knowledge& known_;
  Text& in_;
  std::map<Placement, std::map<Length, Literal>> steps_;  ///< by growth; that of 0 says "sits here"
  std::map<Literal, Way> meanings_;                       ///< of the positive growths
  std::vector<Literal> free_centres_;
  std::map<Clause, bool> clauses_;  ///< with whether the file has had them
};

}  // namespace

void check_residual(const Knowledge& known, const Length& room, const std::string& stem, Text& in) {
  if (room < known.room()) broken(Rule::room_is_not_understated, in, "there is more room here");
  in.control().progress("checking " + stem + ".drat");
  const std::uint64_t held = in.held;
  Derivation derived(known, room, in);

  Text file(stem + ".cnf", in.control(), in.cap);
  file.advance();
  if (file.kind() != "p" || file.word() != "cnf") file.fail("expected 'p cnf VARIABLES CLAUSES'");
  if (file.whole("the number of variables") != derived.variables) {
    file.fail("the residual CNF has " + std::to_string(derived.variables) + " variables");
  }
  const std::uint64_t declared = file.whole("the number of clauses");
  std::vector<Clause> formula;
  std::uint64_t clauses = 0;
  for (file.advance(); !file.kind().empty(); file.advance(), ++clauses) {
    const Clause clause = distinct_literals(read_clause(file, file.all_words(), derived.variables));
    if (!derived.admit(clause, file)) continue;
    require_memory(file, in.held += 64 + sizeof(Literal) * clause.size(), in.cap);
    formula.push_back(clause);
  }
  if (clauses != declared) file.fail("the header declares another number of clauses");
  LineReader proof(stem + ".drat", in.control());
  check_drat(derived.variables, formula, proof, in.held, in.cap);
  in.held = held;
}

}  // namespace kcover::certificate
