#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kcover/verify.hpp"
#include "problem_input.hpp"

namespace kcover::cli {

/// The command line of `kcover verify`.
struct VerifyArguments {
  std::vector<std::string> files;
  ProblemInput input;
  std::string instance;
  std::optional<std::uint64_t> threads;
  bool json = false;
  VerifyOptions verify;

  std::optional<std::uint64_t> random;
  std::string reducer;
  std::string formula_class;
  std::string expect;
  std::optional<std::uint64_t> variables;
  std::optional<Rational> case_seconds;
  std::string output;
};

/// The value of --case-limit, which has been checked.
std::optional<double> case_limit(const VerifyArguments& arguments);

/// Prints the exception that is being handled, so that the work can go on. Returns its exit status.
int report_current_error();

/// These two return the exit status.
int verify_files(const VerifyArguments& arguments, const Control& control);
int verify_random(const VerifyArguments& arguments, const Control& control);

}  // namespace kcover::cli
