// Usage: benchmarks/run suites [standard|large|hard|portable]
// Generates and checks a preset, and confirms what the manual says of it.

#include <algorithm>
#include <filesystem>
#include <map>

#include "benchmarks/measuring.hpp"
#include "benchmarks/outline.hpp"
#include "benchmarks/suite.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"

namespace {

using namespace kcover;
using namespace kcover::suites;

constexpr std::uint64_t megabyte = 1'000'000;

ProcessResult suite_command(std::vector<std::string> words) {
  words.insert(words.begin(), "suite");
  const KcoverRun run = run_built_kcover(words);
  if (run.process.code != 0) throw Error("suite " + words[1] + " failed: " + run.out);
  return run.process;
}

ProcessResult generate_preset(const std::string& name, const std::string& folder,
                              const std::string& shard = "1/1") {
  return suite_command(
      {"generate", "--preset", name, "--seed", "1", "--shard", shard, "-o", folder});
}

struct Bytes {
  std::uint64_t all = 0;
  std::uint64_t largest = 0;
};

Bytes bytes_in(const std::string& folder) {
  Bytes bytes;
  for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
    const std::uint64_t size = file.is_regular_file() ? file.file_size() : 0;
    bytes = {bytes.all + size, std::max(bytes.largest, size)};
  }
  return bytes;
}

struct Built {
  explicit Built(const std::string& name)
      : made(generate_preset(name, folder.path())), manifest(read_manifest(folder.path())) {}

  TemporaryFolder folder;
  ProcessResult made;
  Manifest manifest;
};

/// Says whether each optimum is proved, by a certificate or an argument, and the suite under 1 GB.
bool describe(const Built& suite) {
  const Manifest& manifest = suite.manifest;
  const ProcessResult checked = suite_command({"check", suite.folder.path()});
  const std::uint64_t bytes = bytes_in(suite.folder.path()).all;
  const auto proved = std::ranges::count_if(manifest.instances, [](const Entry& entry) {
    return entry.optimum() && (entry.argument || entry.proof == Entry::Proof::certificate);
  });
  fmt::print("{}: {} of {} optima proved, k from {} to {}, up to {} points, {} MB\n", manifest.name,
             proved, manifest.planned, std::ranges::min(manifest.instances, {}, &Entry::k).k,
             std::ranges::max(manifest.instances, {}, &Entry::k).k,
             with_commas(std::ranges::max(manifest.instances, {}, &Entry::points).points),
             bytes / megabyte);
  fmt::print("  generate: {:.1f} s of CPU, {} MB; check: {:.1f} s of CPU, {} MB\n",
             suite.made.cpu_seconds, suite.made.peak_bytes / megabyte, checked.cpu_seconds,
             checked.peak_bytes / megabyte);
  return static_cast<std::uint64_t>(proved) == manifest.planned && bytes < 1000 * megabyte;
}

bool memory_follows_the_largest(const Built& suite) {
  const std::vector<Entry>& entries = suite.manifest.instances;
  const auto place = std::ranges::max_element(entries, {}, &Entry::edges) - entries.begin();
  const TemporaryFolder alone;
  const std::string shard = fmt::format("{}/{}", place + 1, entries.size());
  const std::uint64_t bytes = generate_preset(suite.manifest.name, alone.path(), shard).peak_bytes;
  fmt::print("  the largest instance alone: {} MB\n", bytes / megabyte);
  return 2 * suite.made.peak_bytes <= 3 * bytes;
}

bool twins_look_alike(const Built& suite) {
  std::map<std::string, Outline> outlines;
  std::size_t alike = 0;
  for (const Entry& entry : suite.manifest.instances) {
    if (entry.twin.empty()) continue;
    const Graph graph = read_instance(suite.folder.file(entry.instance.path)).graph;
    const Outline& outline = outlines[entry.name] = outline_of(graph);
    alike += outlines.contains(entry.twin) && outlines[entry.twin] == outline ? 1 : 0;
  }
  fmt::print("  {} of {} pairs of twins agree in size, degrees and the cost of one ball\n", alike,
             outlines.size() / 2);
  return 2 * alike == outlines.size();
}

bool exports_fit(const Built& suite) {
  bool fit = true;
  for (const std::string format : {"lp", "mps", "opb", "wcnf", "cnf"}) {
    const TemporaryFolder out;
    const ProcessResult run =
        suite_command({"export", suite.folder.path(), "--format", format, "-o", out.path()});
    const auto written = std::ranges::count_if(suite.manifest.instances, [&](const Entry& entry) {
      return std::filesystem::exists(out.file(entry.name + "." + format));
    });
    const Bytes bytes = bytes_in(out.path());
    fmt::print("  {}: {} files, {} MB in all, {} MB at most, {:.1f} s of CPU\n", format, written,
               bytes.all / megabyte, bytes.largest / megabyte, run.cpu_seconds);
    fit = fit && static_cast<std::uint64_t>(written) == suite.manifest.planned &&
          bytes.all <= 1000 * megabyte && bytes.largest <= 50 * megabyte;
  }
  return fit;
}

bool measure(const std::string& name) {
  const Built suite(name);
  bool holds = describe(suite);
  if (name == "large") holds = memory_follows_the_largest(suite) && holds;
  if (name == "hard" || name == "portable") holds = twins_look_alike(suite) && holds;
  if (name == "portable") holds = exports_fit(suite) && holds;
  if (!holds) fmt::print("  FAILED\n");
  return holds;
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    std::vector<std::string> names(arguments + 1, arguments + count);
    // A child's peak memory is never below this process's own, which `hard` raises.
    if (names.empty()) names = {"standard", "portable", "large", "hard"};
    return std::ranges::count(names, false, measure) == 0 ? 0 : 1;
  });
}
