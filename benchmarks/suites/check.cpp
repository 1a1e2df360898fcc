// Takes nothing in a manifest on trust. The cover proves the upper bound. The lower bound is proved
// again in the way that the entry names, and so is the formula's answer: by its argument, or else
// by CaDiCaL.

#include <atomic>
#include <filesystem>
#include <sstream>

#include "checkers/checkers.hpp"
#include "core/describe_variant.hpp"
#include "core/format.hpp"
#include "solver/solver.hpp"
#include "suites/files.hpp"
#include "suites/folder.hpp"
#include "suites/manifest.hpp"
#include "verify/compare.hpp"

namespace kcover::suites {
namespace {

namespace fs = std::filesystem;

/// A proof that exceeds a limit of the checker, which says nothing against the suite.
struct Unchecked : Error {
  using Error::Error;
};

void require(bool holds, const std::string& fault) {
  if (!holds) throw Error(fault);
}

/// The theorem speaks of the instance only if the formula really reduces to it.
Reduction rebuild(const AnyProblem& problem, const Entry& entry, const Control& control) {
  Reduction reduction = reduce_problem(problem, reduce_options(entry, entry.points), control);
  std::ostringstream text;
  write_instance(text, reduction.instance, {}, control);
  require(sha256(text.view()) == entry.instance.sha256, "the formula reduces to another instance");
  return reduction;
}

void check_answer(const AnyProblem& problem, const Entry& entry, const Cover& cover,
                  const Control& control) {
  std::optional<Reduction> reduction;
  if (entry.proof == Entry::Proof::theorem || entry.argument)
    reduction = rebuild(problem, entry, control);
  if (reduction && entry.argument == Argument::model) {
    require(entry.satisfiable == true && lift_assignment(reduction->map, cover),
            "the cover gives no model of the formula");
  } else if (entry.argument) {
    const auto* formula = std::get_if<Formula>(&problem);
    require(entry.satisfiable == false && formula != nullptr &&
                refutes(*entry.argument, *formula, control),
            fmt::format("the {} argument does not give the formula this answer",
                        name(*entry.argument)));
  } else if (entry.satisfiable) {
    require(decide(problem, control).solution.has_value() == entry.satisfiable,
            "CaDiCaL gives the formula the other answer");
  }
}

void check_reduction(const fs::path& folder, const Entry& entry, const Question& question,
                     const Cover& cover, const Control& control) {
  const AnyProblem problem =
      read_problem(folder / entry.formula.path, entry.from, entry.parameter, control);
  const SourceSizes sizes = source_of(problem).sizes(problem);
  const Graph* graph = question.metric.graph;
  require(graph != nullptr && graph->edges.size() == entry.edges && sizes.n == entry.variables &&
              sizes.m == entry.clauses,
          "the sizes are not those of the manifest");
  check_answer(problem, entry, cover, control);
  if (entry.satisfiable) {
    require(*entry.satisfiable ? entry.upper_bound == entry.budget()
                               : entry.lower_bound > entry.budget(),
            "the bounds do not agree with the formula's answer");
  }
}

void check_entry(const fs::path& folder, const Entry& entry, const Control& control) {
  for (const Entry::File* file : files_of(entry)) {
    const std::string hash = sha256_of_path(folder / file->path, control);
    require(!hash.empty(), file->path + " is missing or cannot be read");
    require(hash == file->sha256, file->path + " does not have the SHA-256 of the manifest");
  }
  const InstanceFile instance = read_entry(folder, entry, control);
  const Question question{instance.metric, instance.k, std::nullopt, instance.variant};
  require(question.metric.points() == entry.points && instance.k == entry.k &&
              instance.budget == (entry.reduced ? std::optional(entry.budget()) : std::nullopt),
          "the sizes are not those of the manifest");
  require(describe(question.variant) == entry.variant && question.is_rounded() == entry.rounded,
          "the variant is not that of the manifest");

  Cover cover;
  if (entry.upper_bound) {
    cover = read_cover(folder / entry.cover.path, question.metric.points());
    const CoverCheck checked = check_cover(question, cover, control);
    require(checked.valid, "the cover is not valid: " + checked.fault);
    require(checked.cost == entry.upper_bound,
            fmt::format("the cover costs {}, not {}", format_short(checked.cost),
                        format_short(*entry.upper_bound)));
    require(entry.lower_bound <= checked.cost, "the cover costs less than the lower bound");
  }
  if (entry.reduced) check_reduction(folder, entry, question, cover, control);

  Rational proved;
  if (!entry.certificate.path.empty()) {
    const CertificateCheck checked =
        check_certificate(question, folder / entry.certificate.path, control);
    if (checked.unchecked) throw Unchecked("cannot check " + entry.name + ": " + checked.fault);
    require(checked.valid, "the certificate is not valid: " + checked.fault);
    proved = checked.lower_bound;
  }
  if (entry.proof == Entry::Proof::theorem) {
    proved = entry.budget() + (entry.satisfiable == false ? 1 : 0);
  }
  if (entry.proof == Entry::Proof::search) {
    proved = solve(question, {.threads = 1}, control).lower_bound;
    control.poll();
  }
  require(proved >= entry.lower_bound,
          fmt::format("the proof gives the lower bound {}, not {}", format_short(proved),
                      format_short(entry.lower_bound)));
}

}  // namespace

std::vector<std::string> check(const std::string& folder, const Manifest& manifest,
                               const Shard& shard, unsigned threads, const Control& control) {
  std::vector<std::string> faults(manifest.instances.size());
  const auto work = [&](std::size_t at, const Admit& admit, const Control& shared) {
    if (!shard.holds(at)) return;
    const Entry& entry = manifest.instances[at];
    admit(entry.points);
    shared.progress(fmt::format("checking {}, {} of {}", entry.name, at + 1, faults.size()));
    try {
      check_entry(folder, entry, {shared.deadline, shared.interrupt});
    } catch (const Unchecked&) {
      throw;
    } catch (const Error& error) {
      faults[at] = entry.name + ": " + error.what();
    }
  };
  for_each_instance(faults.size(), threads, control, work);
  std::erase(faults, "");
  for (const auto& [file, text] : {std::pair("manifest.csv", csv_text(manifest)),
                                   std::pair("suite.solu", solu_text(manifest))}) {
    if (sha256_of_path(fs::path(folder) / file) != sha256(text)) {
      faults.push_back(fmt::format("{} is missing or does not agree with manifest.json", file));
    }
  }
  return faults;
}

}  // namespace kcover::suites
