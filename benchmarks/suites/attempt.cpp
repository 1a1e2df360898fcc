// A solver gets a copy of the instance in a private folder, away from the answers. Its own figure
// for the cost is never used: the grade comes from its cover, checked and added up exactly.

#include "suites/attempt.hpp"

#include <cstring>
#include <filesystem>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "exports/model.hpp"
#include "kcover/check.hpp"
#include "suites/files.hpp"

namespace kcover::suites {
namespace {

namespace fs = std::filesystem;
using End = ProcessResult::End;

bool uses(const RunOptions& options, std::string_view placeholder) {
  return options.solver.find(fmt::format("{{{}}}", placeholder)) != std::string::npos;
}

std::optional<PeerOptions> peer_of(const RunOptions& options) {
  for (const Peer peer : {Peer::cbc, Peer::glpsol, Peer::highs}) {
    const bool zero_gap = options.solver == std::string(name(peer)) + "-gap0";
    if (zero_gap || options.solver == name(peer))
      return PeerOptions{peer, zero_gap, options.limits};
  }
  return std::nullopt;
}

std::vector<ExportFormat> formats_of(const RunOptions& options) {
  std::vector formats = {ExportFormat::lp,    ExportFormat::mps, ExportFormat::opb,
                         ExportFormat::wcnf,  ExportFormat::cnf, ExportFormat::graphml,
                         ExportFormat::matrix};
  std::erase_if(formats, [&](ExportFormat format) { return !uses(options, name(format)); });
  return formats;
}

class Attempt {
 public:
  Attempt(const std::string& folder, const Entry& entry, const RunOptions& options,
          const Control& control)
      : entry_(entry),
        options_(options),
        control_(control),
        quiet_{control.deadline, control.interrupt},
        path_(fs::path(folder) / entry.instance.path) {
    if (sha256_of_path(path_, control) != entry.instance.sha256) {
      throw InputError(path_, 0, "it is missing, or does not have the SHA-256 of the manifest");
    }
    metric_ = read_instance(path_, limits::points, control).graph;
  }

  Result run() {
    try {
      const auto peer = peer_of(options_);
      result_.grade = peer ? run_model(*peer) : run_command();
    } catch (const NotRepresentable& error) {
      result_.grade = graded(Grade::not_representable, error.what());
    } catch (const LimitError& error) {
      result_.grade = graded(Grade::too_large, error.what());
    }
    if (result_.grade != Grade::correct && fs::space(work_.path()).available < (1 << 16)) {
      throw Error(fmt::format("{}: no space left on the device, so {} cannot be graded",
                              fs::path(work_.path()).parent_path().string(), entry_.name));
    }
    return result_;
  }

 private:
  Grade graded(Grade grade, std::string detail) {
    const std::string place = work_.path() + "/";
    for (auto at = detail.find(place); at != std::string::npos; at = detail.find(place)) {
      detail.erase(at, place.size());
    }
    result_.detail = std::move(detail);
    return grade;
  }

  [[nodiscard]] ExportOptions model(ExportFormat format) const {
    ExportOptions options = options_.model;
    options.format = format;
    options.budget = entry_.budget();
    return options;
  }

  Grade run_model(const PeerOptions& peer) {
    PeerResult found = run_peer(metric_, entry_.k, model(ExportFormat::lp), peer, quiet_);
    if (const auto grade = grade_process(found.process, found.log)) return *grade;
    if (found.claim == Claim::none) return graded(Grade::crash, "no solution: " + found.log);
    return grade_answer({found.claim, std::move(found.cover)});
  }

  std::vector<std::string> prepare_command() {
    const std::string copy = work_.file(entry_.name + ".kcover");
    if (options_.solver == "kcover") {
      return {options_.program, "solve",        fs::absolute(path_),          "--threads", "1",
              "--json",         "--max-points", std::to_string(entry_.points)};
    }
    if (uses(options_, "")) fs::copy_file(path_, copy);
    std::map<std::string, std::string> values = {{"{}", copy},
                                                 {"{out}", work_.file("out")},
                                                 {"{k}", std::to_string(entry_.k)},
                                                 {"{budget}", format_plain(entry_.budget())}};
    for (const ExportFormat format : formats_of(options_)) {
      const std::string file = work_.file(fmt::format("{}.{}", entry_.name, name(format)));
      write_file(file, [&](std::ostream& out) {
        write_export(out, metric_, entry_.k, model(format), quiet_);
      });
      values[fmt::format("{{{}}}", name(format))] = file;
    }
    return shell_command(options_.solver, values);
  }

  Grade run_command() {
    const std::string output = work_.file("output");
    const ProcessResult process =
        run_limited(prepare_command(), options_.limits, output, work_.file("errors"), control_);
    const std::string log = last_line(work_.file("errors"));
    if (process.end == End::exited && (process.code == 126 || process.code == 127)) {
      throw Error("the solver cannot be started: " + log);
    }
    if (const auto grade = grade_process(process, log)) return *grade;
    const std::string file = uses(options_, "out") ? work_.file("out") : output;
    Answer answer;
    try {
      if (fs::is_regular_file(file)) answer = read_answer(file, point_count(metric_), quiet_);
      if (fs::is_regular_file(file) && !answer.cover && !formats_of(options_).empty()) {
        exports::SolutionFile solution = exports::read_solution_file(file, metric_, quiet_);
        if (solution.claim != Claim::none) answer = {solution.claim, std::move(solution.cover)};
      }
    } catch (const InputError& error) {
      return graded(Grade::invalid, error.what());
    }
    if (answer.claim == Claim::none && process.code == 20) answer.claim = Claim::infeasible;
    if (process.code == 3) answer.claim = Claim::feasible;
    return grade_answer(answer);
  }

  /// A grade, if the way that the process ended decides it.
  std::optional<Grade> grade_process(const ProcessResult& process, const std::string& log) {
    result_.seconds = process.seconds;
    result_.cpu_seconds = process.cpu_seconds;
    result_.peak_bytes = process.peak_bytes;
    if (process.end == End::out_of_time) return Grade::timeout;
    if (process.end == End::out_of_memory) return Grade::out_of_memory;
    const std::string said = log.empty() ? "" : ": " + log;
    if (process.end == End::signalled) return graded(Grade::crash, strsignal(process.code) + said);
    for (const int normal : {0, 3, 10, 20, 30}) {
      if (process.code == normal) return std::nullopt;
    }
    return graded(Grade::crash, fmt::format("exit status {}{}", process.code, said));
  }

  Grade grade_answer(const Answer& answer) {
    const bool decision = uses(options_, "cnf");
    if (answer.claim == Claim::infeasible) {
      if (!decision) return graded(Grade::wrong_optimum, "says that there is no cover");
      if (!entry_.satisfiable) return Grade::unconfirmed;
      return *entry_.satisfiable ? graded(Grade::wrong_optimum, "says that no cover is in budget")
                                 : Grade::correct;
    }
    if (!answer.cover) {
      return answer.claim == Claim::feasible ? graded(Grade::timeout, "gave up without a cover")
                                             : graded(Grade::invalid, "returned no cover");
    }
    const CoverCheck checked = check_cover(metric_, entry_.k, *answer.cover, control_);
    if (!checked.valid) return graded(Grade::invalid, checked.fault);
    result_.cost = checked.cost;
    if (checked.cost < entry_.lower_bound) {
      throw Error(
          fmt::format("the manifest is wrong: a valid cover of {} costs {}, below its lower "
                      "bound of {}; run suite check",
                      entry_.name, format_short(checked.cost), format_short(entry_.lower_bound)));
    }
    if (decision) {
      return checked.cost <= entry_.budget() ? Grade::correct
                                             : graded(Grade::invalid, "the cover is over budget");
    }
    if (answer.claim != Claim::optimal) return graded(Grade::timeout, "gave up without a proof");
    if (checked.cost == entry_.lower_bound) return Grade::correct;
    if (!entry_.upper_bound || checked.cost <= *entry_.upper_bound) return Grade::unconfirmed;
    return graded(Grade::wrong_optimum,
                  fmt::format("calls {} optimal, but a cover costs {}", format_short(checked.cost),
                              format_short(*entry_.upper_bound)));
  }

  const Entry& entry_;
  const RunOptions& options_;
  const Control& control_;
  Control quiet_;
  std::string path_;
  Metric metric_;
  TemporaryFolder work_;
  Result result_;
};

}  // namespace

void require_solver(const RunOptions& options) {
  if (const auto peer = peer_of(options)) {
    if (on_path(std::string(name(peer->peer)))) return;
    throw Error(fmt::format("{} is not installed, or not on PATH", name(peer->peer)));
  }
  if (options.solver == "kcover" || uses(options, "") || !formats_of(options).empty()) return;
  throw Error(quote(options.solver) +
              " is not a solver: name kcover, cbc, glpsol, highs, cbc-gap0, glpsol-gap0 or "
              "highs-gap0, or give a command in which {} stands for the instance");
}

Result attempt(const std::string& folder, const Entry& entry, const RunOptions& options,
               const Control& control) {
  return Attempt(folder, entry, options, control).run();
}

}  // namespace kcover::suites
