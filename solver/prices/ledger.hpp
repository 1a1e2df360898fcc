#pragma once

#include <fstream>

#include "branching.hpp"
#include "proof.hpp"

namespace kcover::prices {

/// The tree of one search. Nodes take turns in any order and a proof lists them depth first, so
/// their lines wait in a file.
class Ledger {
 public:
  /// With a null proof it keeps nothing.
  explicit Ledger(Proof* proof);

  /// Takes the steps from the trails of the turn's nodes.
  void enter(Turn& turn);
  /// Adds to the proof that no cover costs `limit` ticks or less. Each node that has had its last
  /// turn must have a bound above that.
  void write(const Rational& tick, Tick limit);

 private:
  /// The file holds each record's steps, and then the lines that would close it.
  struct Record {
    std::uint64_t start = 0;
    std::uint32_t steps = 0;
    std::uint32_t closing = 0;
    Tick bound = 0;
    std::size_t next = 0;  ///< 0 for none
    std::size_t other_side = 0;
  };

  std::size_t add(const std::string& steps, const std::string& closing, Tick bound);
  std::size_t add(Node& node);
  [[nodiscard]] std::string text(const std::vector<PriceList>& lists) const;

  Proof* proof_;
  std::fstream file_;
  std::uint64_t size_ = 0;
  std::vector<Record> records_;
};

}  // namespace kcover::prices
