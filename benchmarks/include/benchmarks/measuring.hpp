#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "process/process.hpp"

/// What the programs in measure/ share. They run from the project's root.
namespace kcover {

/// The path of a file in ../shared/data. If it is absent, this says "skipped" and returns nothing.
std::optional<std::string> public_data(const std::string& name);

/// The processor time that this program has used, in seconds.
double cpu_seconds();

/// The least processor time, in seconds, of three runs of `work`.
double best_cpu_seconds(const std::function<void()>& work);

struct KcoverRun {
  ProcessResult process{};
  std::string out{};
};

/// Runs build/kcover `times` times, and returns the run that took the least processor time.
/// Throws Error if it reports bad input or crashes.
KcoverRun run_built_kcover(std::vector<std::string> arguments, int times = 1);

/// The body of main(): turns what `measure` throws into a message and exit status 2.
int run_measurement(const std::function<int()>& measure) noexcept;

}  // namespace kcover
