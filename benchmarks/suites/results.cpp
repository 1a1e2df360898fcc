// A result is one line, appended by one write. A process that dies can therefore tear only the last
// line, which is dropped and run again. Damage anywhere else is an error, and changes nothing.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>

#include "core/format.hpp"
#include "core/json.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "suites/attempt.hpp"
#include "suites/files.hpp"
#include "suites/json_input.hpp"

namespace kcover::suites {
namespace {

constexpr std::string_view result_format = "kcover-result";
constexpr std::uint64_t result_version = 1;

constexpr std::array optional_texts = {
    std::pair("sha256", &Result::sha256), std::pair("proof", &Result::proof),
    std::pair("solver_version", &Result::version), std::pair("machine", &Result::machine),
    std::pair("date", &Result::date)};

std::string line_of(const Result& result) {
  const auto rounded = [](double seconds) { return std::round(seconds * 1e4) / 1e4; };
  Json json = Json::object()
                  .set("format", result_format)
                  .set("version", result_version)
                  .set("suite", result.suite)
                  .set("solver", result.solver)
                  .set("settings", result.settings)
                  .set("instance", result.instance)
                  .set("grade", name(result.grade))
                  .set("cost", result.cost)
                  .set("seconds", rounded(result.seconds))
                  .set("cpu_seconds", rounded(result.cpu_seconds))
                  .set("peak_bytes", result.peak_bytes)
                  .set("detail", result.detail)
                  .set("task", name(result.task))
                  .set("time_limit", result.time_limit)
                  .set("cpu_limit", result.cpu_limit);
  if (result.facts) {
    const auto [ended, claim, cover] = result.facts->names();
    json.set("ended", ended).set("claim", claim).set("cover", cover);
  }
  for (const auto& [key, member] : optional_texts) {
    if (!(result.*member).empty()) json.set(key, result.*member);
  }
  if (result.gap || result.task == Task::heuristic) json.set("gap", result.gap);
  if (result.max_k) json.set("max_k", result.max_k);
  if (result.run > 1) json.set("run", result.run);
  return json.text() + "\n";
}

/// The number in the last part of the settings that is a number and this unit.
std::optional<double> limit_in(std::string_view settings, std::string_view unit) {
  std::optional<double> limit;
  for (std::size_t start = 0; start < settings.size();) {
    const std::size_t end = std::min(settings.find(", ", start), settings.size());
    double value = 0;
    const char* rest = std::from_chars(settings.data() + start, settings.data() + end, value).ptr;
    if (std::string_view(rest, settings.data() + end) == unit && value > 0 && value <= 1e9)
      limit = value;
    start = end + 2;
  }
  return limit;
}

Result read_result(const JsonInput& json) {
  json.require_format(result_format, result_version);
  Result result{json["suite"].text(),
                json["solver"].text(),
                json["settings"].text(),
                json["instance"].text(),
                static_cast<Grade>(json["grade"].choice(grade_names)),
                json.has("cost") ? std::optional(json["cost"].number()) : std::nullopt,
                json["seconds"].real(),
                json["cpu_seconds"].real(),
                json["peak_bytes"].count(),
                json["detail"].text()};
  if (!json.has("task")) {  // older files have these in the command and the settings only
    if ((result.solver + result.settings).find("{cnf}") != std::string::npos)
      result.task = Task::decision;
    result.time_limit = limit_in(result.settings, " s");
    result.cpu_limit = limit_in(result.settings, " s of CPU");
    return result;
  }
  result.task = static_cast<Task>(json["task"].choice(task_names));
  if (json.has("time_limit")) result.time_limit = json["time_limit"].real();
  if (json.has("cpu_limit")) result.cpu_limit = json["cpu_limit"].real();
  for (const auto& [key, member] : optional_texts) {
    if (json.has(key)) result.*member = json[key].text();
  }
  if (json.has("gap")) result.gap = json["gap"].real(-1);
  if (json.has("max_k")) result.max_k = json["max_k"].count();
  if (json.has("run")) result.run = json["run"].count(1, UINT32_MAX);
  if (json.has("ended")) {
    result.facts = Facts{static_cast<Ending>(json["ended"].choice(ending_names)),
                         static_cast<Claim>(json["claim"].choice(claim_names)),
                         static_cast<Validity>(json["cover"].choice(validity_names))};
  }
  return result;
}

/// Whether a file's last line is the beginning of a result, and not all of one.
bool is_torn(std::string_view line) {
  const std::string start = fmt::format(R"({{"format":"{}")", result_format);
  if (line.empty() || !(line.starts_with(start) || start.starts_with(line))) return false;
  try {
    return JsonInput(line, "").is_null();
  } catch (const InputError&) {
    return true;
  }
}

/// What follows the file's last line ending.
std::string tail_of(const std::string& path) {
  std::ifstream in(path, std::ios::binary | std::ios::ate);
  std::string tail;
  for (std::streamoff at = in.tellg(); at > 0 && in.seekg(--at) && in.peek() != '\n';) {
    tail += static_cast<char>(in.peek());
  }
  return {tail.rbegin(), tail.rend()};
}

/// The results of one version of one solver, with one at most for each instance.
class Batch {
 public:
  [[nodiscard]] bool admits(const Result& result) const {
    if (!version_.empty() && !result.version.empty() && version_ != result.version) return false;
    const Result* known = find(result);
    return known == nullptr || measured(*known) == measured(result);
  }

  void add(const Result& result) {
    if (find(result) != nullptr) return;
    for (const std::string& key : keys_of(result)) places_[key] = results_.size();
    results_.push_back(result);
    if (version_.empty()) version_ = result.version;
  }

  [[nodiscard]] const std::vector<Result>& results() const { return results_; }

 private:
  static std::vector<std::string> keys_of(const Result& result) {
    std::vector keys{result.suite + " " + result.instance};
    if (!result.sha256.empty()) keys.push_back(result.sha256);
    return keys;
  }

  /// What stays the same when a result is merged or selected.
  static std::string measured(Result result) {
    result.sha256.clear();
    result.run = 1;
    return line_of(result);
  }

  [[nodiscard]] const Result* find(const Result& result) const {
    for (const std::string& key : keys_of(result)) {
      if (const auto place = places_.find(key); place != places_.end())
        return &results_[place->second];
    }
    return nullptr;
  }

  std::string version_;
  std::vector<Result> results_;
  std::map<std::string, std::size_t> places_;
};

/// By solver, settings and run.
using Batches = std::map<std::tuple<std::string, std::string, std::uint64_t>, Batch>;

/// Adds results of one solver to its first run, from `run` on, that admits them all.
void add_together(Batches& batches, const std::vector<Result>& results, std::uint64_t run) {
  for (;; ++run) {
    Batch& batch = batches[{results.front().solver, results.front().settings, run}];
    if (!std::ranges::all_of(results, [&](const Result& result) { return batch.admits(result); }))
      continue;
    for (const Result& result : results) batch.add(result);
    return;
  }
}

Batches read_batches(const std::string& path, const Control& control) {
  Batches batches;
  LineReader in(path, control);
  while (const auto next = in.next()) {
    const std::string line(trim(*next));
    if (line.empty()) continue;
    if (in.peek(1).empty() && is_torn(line) && !tail_of(path).empty()) {
      in.warn("passing over an unfinished last line");
      break;
    }
    const Result result = read_result({line, in.name(), in.line()});
    add_together(batches, {result}, result.run);
  }
  return batches;
}

}  // namespace

std::vector<Result> read_results(const std::vector<std::string>& paths, const Control& control) {
  Batches all;
  for (const std::string& path : paths) {
    for (const auto& [key, batch] : read_batches(path, control))
      add_together(all, batch.results(), std::get<2>(key));
  }
  std::vector<Result> results;
  for (const auto& [key, batch] : all) {
    for (const Result& result : batch.results())
      results.emplace_back(result).run = std::get<2>(key);
  }
  std::ranges::stable_sort(results, {}, [](const Result& r) {
    return std::tie(r.solver, r.settings, r.run, r.suite, r.instance);
  });
  return results;
}

std::string results_text(const std::vector<Result>& results) {
  std::string text;
  for (const Result& result : results) text += line_of(result);
  return text;
}

void append_result(const std::string& path, const Result* result, const Control& control) {
  const auto fail = [&](int cause) {
    throw Error(fmt::format("{}: cannot write: {}", path, std::strerror(cause)));
  };
  if (without_packing(path) != path) {
    throw Error(path +
                ": a run appends to its results, so they cannot be compressed; suite merge can "
                "write them so afterwards");
  }
  if (!std::ofstream(path, std::ios::app)) fail(errno);
  if (!std::filesystem::is_regular_file(path)) throw Error(path + ": results need a regular file");
  const Lock lock(path, 0, true, control);
  const std::string tail = tail_of(path);
  const bool torn = is_torn(tail);
  const std::uintmax_t size = std::filesystem::file_size(path) - (torn ? tail.size() : 0);
  if (torn) std::filesystem::resize_file(path, size);
  std::ofstream out(path, std::ios::binary | std::ios::app);
  out << (tail.empty() || torn ? "" : "\n") + (result == nullptr ? "" : line_of(*result));
  out.close();
  if (out) return;
  const int cause = errno;
  std::filesystem::resize_file(path, size);
  fail(cause);
}

}  // namespace kcover::suites
