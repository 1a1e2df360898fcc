#include "assignment/assignment.hpp"

#include "assignment/encoding.hpp"
#include "cnf/refutation.hpp"
#include "core/wording.hpp"

namespace kcover::assignment {
namespace {

/// Returns once the inquiry is settled, or its limit has fallen so far that a new, smaller CNF is
/// worth the loss of what CaDiCaL has learnt.
void descend(const Lengths& lengths, Effort& effort) {
  Inquiry& inquiry = effort.inquiry;
  const auto limit = [&] { return inquiry.limit(lengths.unit()); };
  Encoding encoding(lengths, limit(), effort);
  const Formula& formula = encoding.formula();
  effort.trouble = "CaDiCaL was assigning the clients under " +
                   counted(formula.clauses.size(), "clause") +
                   "; capacities and diameters are for small instances";
  std::unique_ptr<Proof> proof = inquiry.new_proof(lengths.naming());
  const bool refuted = cnf::refute(formula, effort, proof.get(), [&](const Model& model) {
    const Groups groups = encoding.read(model);
    ++inquiry.counters[Count::assignments];
    inquiry.offer(cover_of(groups, lengths, inquiry));
    if (inquiry.settled() || 100 * limit() < inquiry.thresholds.encoding_percent * encoding.room())
      return false;
    encoding.add_cuts(groups, limit());
    return true;
  });
  if (!refuted) return;
  if (proof) proof->add_residual(formula, encoding.declaration());
  inquiry.prove(limit() * lengths.unit(), std::move(proof));
}

}  // namespace

void solve(Views& views, Effort& effort) {
  const Lengths& lengths = views.lengths(effort);
  while (!effort.inquiry.settled()) descend(lengths, effort);
}

}  // namespace kcover::assignment
