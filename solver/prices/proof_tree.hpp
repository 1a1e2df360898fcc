#pragma once

#include "branching.hpp"
#include "proof/proof.hpp"

namespace kcover::prices {

/// The tree of one search. Nodes are visited in any order and a proof lists them depth first, so
/// their steps are set aside until the end.
class ProofTree {
 public:
  /// With a null proof it keeps nothing.
  explicit ProofTree(Proof* proof);

  /// Takes the steps from the trails of the visit's nodes.
  void enter(Visit& result);
  /// Adds to the proof that no cover costs `limit` ticks or less. Each node that has had its last
  /// visit must have a bound above that.
  void write(const Rational& tick, Tick limit);

 private:
  struct Record {
    Proof::Passage steps{};
    Proof::Passage closing{};  ///< what follows them if the proof ends here
    Tick bound = 0;
    std::size_t next = 0;  ///< 0 for none
    std::size_t other_side = 0;
  };

  std::size_t add(const std::vector<proof::Step>& steps, const std::vector<proof::Step>& closing,
                  Tick bound);
  std::size_t add(Node& node);

  Proof* proof_;
  std::vector<Record> records_;
};

}  // namespace kcover::prices
