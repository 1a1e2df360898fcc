#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <span>
#include <string>

#include "proof/steps.hpp"

namespace kcover {

/// The log of one search's steps, on their way to a certificate. Its files go when this object
/// does, unless it was published. A step that cannot be written does not stop the search: publish()
/// reports it.
class Proof {
 public:
  /// Steps that were set aside.
  struct Passage {
    std::uint64_t start = 0;
    std::uint64_t size = 0;
  };

  /// Keeps its files in a new folder within `parent`. Throws Error.
  Proof(const std::string& parent, Naming naming);
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof();

  void add(const proof::Step& step);
  /// For a search that finds its steps in another order than the proof lists them: keeps steps in a
  /// file, from which they can be added later.
  Passage set_aside(std::span<const proof::Step> steps);
  void add(Passage passage);

  /// The path, without its ending, for the files of the next residual CNF.
  [[nodiscard]] std::string residual_stem() const;
  /// The files at residual_stem() are complete, and were derived for this room.
  void add_residual(const Rational& room);

  /// Replaces the certificate in `folder`. `instance`, unless it is empty, writes the instance that
  /// goes with it. Throws Error.
  void publish(const proof::Claim& claim, const std::function<void(std::ostream&)>& instance,
               const std::string& folder);

  /// Gives what goes before the steps. Every pass of a search has the same, and most are dropped.
  std::function<std::vector<proof::WitnessSet>()> witness_sets;

 private:
  struct Files;
  /// Returns the number of bytes.
  std::uint64_t write(std::ostream& out, const proof::Step& step);
  void note_failure(const std::ios& file);

  std::unique_ptr<Files> files_;
  Naming naming_;
  std::uint64_t residuals_ = 0;
  std::string failure_;  ///< why the first step was lost
};

/// The nearest folder at or above this path that exists. Throws Error if a file is in the way.
std::string existing_parent(const std::string& folder);

}  // namespace kcover
