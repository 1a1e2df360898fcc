#pragma once

#include <optional>
#include <string>

#include "core/output.hpp"
#include "kcover/verify.hpp"

namespace kcover {

/// The folder of `verify --certificate`. It is filled under another name, and appears whole.
class Evidence {
 public:
  /// Throws Error unless `folder` is new or empty.
  explicit Evidence(const std::string& folder);

  /// Where CaDiCaL is to write its proof.
  [[nodiscard]] std::string proof_path() const;
  /// Where the solver is to write the certificate of the next run.
  [[nodiscard]] std::string run_path() const;
  void add_formula(const Formula& formula, const std::optional<Model>& model) const;
  /// Puts the instance beside the solver's certificate, checks the certificate, and notes the
  /// outcome in `run`. Throws Stopped, and Error if the solver could not write it.
  void add_run(VerifyRun& run, const Instance& instance, const ReductionMap* map,
               const Control& control) const;
  void publish() const;

 private:
  std::string folder_;
  TemporaryFolder scratch_;
  std::string draft_;
};

}  // namespace kcover
