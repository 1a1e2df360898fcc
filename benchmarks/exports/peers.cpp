// Each peer runs as its users would run it: on a model file, from which it writes a solution file.
// It is not told the limits, so that all peers are stopped in the same way.

#include "benchmarks/peers.hpp"

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "exports/model.hpp"

namespace kcover {
namespace {

std::vector<std::string> peer_command(const std::string& model, const PeerOptions& options,
                                      const TemporaryFolder& folder) {
  const std::string solution = folder.file("solution");
  if (options.peer == Peer::cbc) {
    std::vector<std::string> words = {"cbc", model};
    if (options.zero_gap) words.insert(words.end(), {"ratioGap", "0", "allowableGap", "0"});
    words.insert(words.end(), {"solve", "solution", solution});
    return words;
  }
  if (options.peer == Peer::glpsol) {
    std::vector<std::string> words = {"glpsol", model.ends_with(".mps") ? "--freemps" : "--lp",
                                      model, "--output", solution};
    if (options.zero_gap) words.insert(words.end(), {"--mipgap", "0"});
    return words;
  }
  write_file(folder.file("options"), [&](std::ostream& out) {
    // Without a name for its log, HiGHS leaves one in the current folder.
    out << "threads = 1\nlog_file = /dev/null\n"
        << (options.zero_gap ? "mip_rel_gap = 0\nmip_abs_gap = 0\n" : "");
  });
  return {"highs", "--options_file", folder.file("options"), "--solution_file", solution, model};
}

}  // namespace

std::string_view name(Peer peer) {
  return std::array{"cbc", "glpsol", "highs"}.at(static_cast<std::size_t>(peer));
}

std::string last_line(const std::string& path) {
  constexpr std::streamoff window = 4096;
  std::ifstream in(path, std::ios::binary | std::ios::ate);
  if (in.tellg() > window) {
    in.seekg(-window, std::ios::end);
  } else {
    in.seekg(0);
  }
  std::string last;
  for (std::string line; std::getline(in, line);) {
    for (char& c : line) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    if (!trim(line).empty()) last = trim(line).substr(0, 200);
  }
  return last;
}

ProcessResult run_limited(std::vector<std::string> arguments, const RunLimits& limits,
                          const std::string& output, const std::string& errors,
                          const Control& control) {
  // The system's own limit also ends a solver whose runner has been killed.
  std::optional<std::uint64_t> cap = limits.cpu_seconds;
  if (!cap && limits.seconds) {
    cap = static_cast<std::uint64_t>(*limits.seconds + 2) *
          std::max(1U, std::thread::hardware_concurrency());
  }
  if (cap) {
    // SIGXCPU at the limit, and SIGKILL a second later for a program that catches it.
    const std::string script =
        fmt::format(R"(ulimit -c 0; ulimit -S -t {}; ulimit -H -t {}; exec "$@")", *cap, *cap + 1);
    arguments.insert(arguments.begin(), {"/bin/sh", "-c", script, "sh"});
  }
  ProcessResult result =
      run_process(arguments, {output, errors, limits.seconds, limits.memory_bytes}, control);
  using End = ProcessResult::End;
  if (limits.cpu_seconds && result.end != End::out_of_memory &&
      (result.code == (result.end == End::exited ? 128 + SIGXCPU : SIGXCPU) ||
       result.cpu_seconds >= static_cast<double>(*limits.cpu_seconds))) {
    result.end = End::out_of_time;
  }
  return result;
}

PeerResult run_peer(const std::string& model, const Metric& metric, const PeerOptions& options,
                    const Control& control) {
  if (!on_path(std::string(name(options.peer)))) {
    throw Error(fmt::format("{} is not installed, or not on PATH", name(options.peer)));
  }
  const TemporaryFolder folder;
  PeerResult result;
  result.process = run_limited(peer_command(std::filesystem::absolute(model), options, folder),
                               options.limits, folder.file("log"), "", control);
  result.log = last_line(folder.file("log"));
  if (result.process.end != ProcessResult::End::exited ||
      !std::filesystem::exists(folder.file("solution"))) {
    return result;
  }
  try {
    exports::SolutionFile file =
        exports::read_solution_file(folder.file("solution"), metric, control);
    result.claim = file.claim;
    result.cover = std::move(file.cover);
  } catch (const InputError& error) {
    result.log = std::string(error.what()).substr(folder.path().size() + 1);
  }
  return result;
}

PeerResult run_peer(const Metric& metric, std::uint64_t k, const ExportOptions& model,
                    const PeerOptions& options, const Control& control) {
  const TemporaryFolder folder;
  const std::string path = folder.file("model." + std::string(name(model.format)));
  write_file(path, [&](std::ostream& out) { write_export(out, metric, k, model, control); });
  return run_peer(path, metric, options, control);
}

}  // namespace kcover
