// Usage: benchmarks/run suites [standard|large]
// standard: generating it takes less CPU time than CBC needs to time out on four instances at 30 s.
// large: it reaches k = 2,000, in little more memory than its largest instance takes alone.

#include <algorithm>
#include <filesystem>

#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
#include "benchmarks/suite.hpp"
#include "core/format.hpp"
#include "core/output.hpp"

namespace {

using namespace kcover;
using namespace kcover::suites;

ProcessResult suite_command(std::vector<std::string> words) {
  words.insert(words.begin(), "suite");
  const KcoverRun run = run_built_kcover(words);
  if (run.process.code != 0) throw Error("suite " + words[1] + " failed: " + run.out);
  return run.process;
}

/// Prints the sizes and costs of a suite, and says whether all its optima are certified.
bool describe(const std::string& folder, const Manifest& manifest, const ProcessResult& made) {
  const ProcessResult checked = suite_command({"check", folder});
  std::uint64_t bytes = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
    bytes += file.is_regular_file() ? file.file_size() : 0;
  }
  const auto certified = std::ranges::count_if(manifest.instances, [](const Entry& entry) {
    return entry.optimum() && entry.proof == Entry::Proof::certificate;
  });
  fmt::print("{}: {} of {} instances certified, k up to {}, up to {} points, {} MB\n",
             manifest.name, certified, manifest.planned,
             std::ranges::max(manifest.instances, {}, &Entry::k).k,
             with_commas(std::ranges::max(manifest.instances, {}, &Entry::points).points),
             bytes / 1'000'000);
  fmt::print("  generate: {:.1f} s of CPU, {} MB; check: {:.1f} s of CPU, {} MB\n",
             made.cpu_seconds, made.peak_bytes / 1'000'000, checked.cpu_seconds,
             checked.peak_bytes / 1'000'000);
  return static_cast<std::uint64_t>(certified) == manifest.planned;
}

bool verdict(bool met) {
  fmt::print("  target {}\n", met ? "met" : "MISSED");
  return met;
}

bool measure_standard() {
  const TemporaryFolder suite;
  const ProcessResult made =
      suite_command({"generate", "--preset", "standard", "--seed", "1", "-o", suite.path()});
  const Manifest manifest = read_manifest(suite.path());
  const bool certified = describe(suite.path(), manifest, made);
  int timeouts = 0;
  double seconds = 0;
  for (const Entry& entry : manifest.instances) {
    if (timeouts == 4 || entry.construction != Construction::planar || entry.k != 32) continue;
    const Instance instance = read_instance(suite.file(entry.instance.path));
    const PeerResult cbc =
        run_peer(instance.graph, entry.k, {}, {Peer::cbc, false, {.cpu_seconds = 30}});
    if (cbc.process.end != ProcessResult::End::out_of_time) continue;
    ++timeouts;
    seconds += cbc.process.cpu_seconds;
  }
  fmt::print(
      "  CBC timed out on {} planar instances with k = 32 in {:.1f} s of CPU; ratio {:.3f}\n",
      timeouts, seconds, made.cpu_seconds / seconds);
  return verdict(certified && timeouts == 4 && made.cpu_seconds < seconds);
}

bool measure_large() {
  const TemporaryFolder suite;
  const TemporaryFolder alone;
  std::vector<std::string> words = {"generate", "--preset", "large", "--seed", "1", "-o"};
  words.push_back(suite.path());
  const ProcessResult made = suite_command(words);
  const Manifest manifest = read_manifest(suite.path());
  const bool certified = describe(suite.path(), manifest, made);
  const auto largest = std::ranges::max_element(manifest.instances, {}, &Entry::edges);
  words.back() = alone.path();
  words.insert(words.end(),
               {"--shard",
                fmt::format("{}/{}", largest - manifest.instances.begin() + 1, manifest.planned)});
  const std::uint64_t bytes = suite_command(words).peak_bytes;
  const double ratio = static_cast<double>(made.peak_bytes) / static_cast<double>(bytes);
  fmt::print("  the largest instance alone: {} MB; ratio {:.2f}, and the target is 1.5\n",
             bytes / 1'000'000, ratio);
  return verdict(certified && std::ranges::max(manifest.instances, {}, &Entry::k).k >= 2000 &&
                 ratio <= 1.5);
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    const std::string part = count > 1 ? arguments[1] : "";
    if (!part.empty() && part != "standard" && part != "large") {
      throw Error("usage: benchmarks/run suites [standard|large]");
    }
    const bool standard = part == "large" || measure_standard();
    const bool large = part == "standard" || measure_large();
    return standard && large ? 0 : 1;
  });
}
