#include "suite.hpp"

#include <malloc.h>

#include <algorithm>
#include <filesystem>

#include "benchmarks/runner.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "options.hpp"
#include "problem_input.hpp"
#include "reductions/catalogue.hpp"

namespace kcover::cli::suite_command {
namespace {

using namespace suites;

struct Options {
  std::string preset;
  std::string spec;
  std::string formulas;
  std::vector<std::string> metrics;
  std::string ks;
  MetricInput reading;
  ProblemInput problems;
  std::string construction;
  std::string gadget;
  std::optional<std::uint64_t> group;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> max_points;
  std::optional<Rational> solve_seconds;
  std::vector<std::string> parts;
  std::string folder;
  std::string shard = "1/1";
  std::uint64_t threads = 0;
  bool dry_run = false;
  bool json = false;
};

/// Left to itself, glibc raises this threshold, and each thread's heap keeps its largest instance.
void return_large_blocks_when_freed() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
}

unsigned thread_count(const Options& options) {
  return static_cast<unsigned>(std::min<std::uint64_t>(options.threads, 1024));
}

/// `faults` is null unless the suite was checked.
void print_summary(const Options& options, const Manifest& manifest, const Shard& shard,
                   const std::vector<std::string>* faults) {
  std::uint64_t count = 0;
  std::uint64_t proved = 0;
  std::uint64_t certified = 0;
  std::uint64_t argued = 0;
  for (std::size_t at = 0; at < manifest.instances.size(); ++at) {
    if (!shard.holds(at)) continue;
    const Entry& entry = manifest.instances[at];
    ++count;
    proved += entry.optimum() ? 1 : 0;
    certified += entry.optimum() && entry.proof == Entry::Proof::certificate ? 1 : 0;
    argued += entry.optimum() && entry.argument ? 1 : 0;
  }
  if (options.json) {
    Json json = Json::object().set("id", manifest.id).set("instances", count);
    json.set("proved", proved).set("certified", certified).set("skipped", manifest.skipped.size());
    json.set("planned", manifest.planned)
        .set("complete", manifest.complete())
        .set("argued", argued);
    if (faults != nullptr) {
      json.set("valid", faults->empty());
      json.set("faults", Json::array({faults->begin(), faults->end()}));
    }
    return print(json.text());
  }
  if (faults != nullptr && !faults->empty()) {
    for (const std::string& fault : *faults) print(fault);
    return print(fmt::format("invalid: {} in {}", counted(faults->size(), "fault"),
                             counted(count, "instance")));
  }
  std::string line =
      fmt::format("{}: {}, {} with a proved optimum", faults != nullptr ? "valid" : options.folder,
                  counted(count, "instance"), proved);
  if (certified > 0 || argued == 0) line += fmt::format(", {} of them by a certificate", certified);
  if (argued > 0)
    line += fmt::format(", {} of them by the theorem and a model or an argument", argued);
  if (!manifest.skipped.empty()) line += fmt::format("; {} skipped", manifest.skipped.size());
  if (!manifest.complete())
    line +=
        fmt::format("; incomplete: {} are planned, and suite generate resumes", manifest.planned);
  print(line);
}

std::vector<std::uint64_t> ks_of(std::string list) try {
  std::ranges::replace(list, ',', ' ');
  std::vector<std::uint64_t> ks;
  for (std::string_view rest = trim(list); !rest.empty();)
    ks.push_back(whole_number(std::string(take_word(rest))));
  return ks;
} catch (const Error& error) {
  throw Error(std::string("-k takes a list such as 2,5,10: ") + error.what());
}

Spec chosen_spec(const Options& options, const Control& control) {
  if (options.preset.empty() + options.spec.empty() + options.formulas.empty() +
          options.metrics.empty() !=
      3) {
    throw Error("give one of --preset NAME, --spec FILE, --formulas DIR and --metrics DIR");
  }
  if (options.metrics.empty() && (!options.ks.empty() || options.reading.names_format() ||
                                  !options.reading.variant_flags().empty())) {
    throw Error("-k, the variant and the options on how to read a metric go with --metrics");
  }
  options.problems.check();
  const Source from = options.problems.source();
  if (!options.formulas.empty()) {
    std::vector constructions = default_constructions(from);
    if (const auto named = find_construction(options.construction)) constructions = {*named};
    std::optional<std::uint32_t> group;
    if (options.group) {
      if (!recipe_for(from, constructions.front()).has_group || *options.group < 1 ||
          *options.group > 64) {
        throw Error("--group goes with formulas and --to choice, and is from 1 to 64");
      }
      group = static_cast<std::uint32_t>(*options.group);
    }
    return spec_of_folder(options.formulas, constructions, gadget_named(options.gadget), control,
                          group, from, options.problems.parameter());
  }
  if (!options.construction.empty() || options.group || from != Source::cnf ||
      gadget_named(options.gadget) != Gadget::automatic) {
    throw Error(
        "--from, --to, --gadget and --group go with --formulas; to change a preset, edit its "
        "--dry-run spec");
  }
  if (!options.metrics.empty()) {
    const auto read = [&](const std::string& path, const Control& own) {
      try {
        return options.reading.read(path, own);
      } catch (const InputError&) {
        throw;
      } catch (const Error& error) {  // such as a list of centres that this file lacks
        throw InputError(path, 0, error.what());
      }
    };
    return spec_of_metrics(options.metrics, ks_of(options.ks), read, control);
  }
  return options.spec.empty() ? preset(options.preset) : read_spec(options.spec);
}

int run_generate(const Options& options, const Control& control) {
  return_large_blocks_when_freed();
  GenerateOptions how{parse_shard(options.shard), thread_count(options)};
  if (options.solve_seconds) {
    how.solve_seconds = std::min(*options.solve_seconds, Rational(1'000'000'000)).get_d();
  }
  Spec spec = chosen_spec(options, control);
  spec.seed = options.seed.value_or(spec.seed);
  spec.max_points = options.max_points.value_or(spec.max_points);
  if (options.dry_run) {
    print(spec_text(spec));
  } else {
    print_summary(options, generate(spec, options.folder, how, control), {}, nullptr);
  }
  return exit_status::done;
}

int run_check(const Options& options, const Control& control) {
  return_large_blocks_when_freed();
  const Shard shard = parse_shard(options.shard);
  const Manifest manifest = read_manifest(options.folder);
  const auto faults = check(options.folder, manifest, shard, thread_count(options), control);
  print_summary(options, manifest, shard, &faults);
  return faults.empty() ? exit_status::done : exit_status::claim_fails;
}

int run_merge(const Options& options, const Control& control) {
  if (std::filesystem::is_directory(options.parts.front())) {
    print_summary(options, merge(options.parts, options.folder, control), {}, nullptr);
    return exit_status::done;
  }
  std::vector<std::string> files = options.parts;
  if (std::filesystem::is_regular_file(options.folder)) files.push_back(options.folder);
  const std::vector<Result> results = read_results(files, control);
  note_runs(results, control);
  write_file(options.folder, [&](std::ostream& out) { out << results_text(results); });
  if (options.folder != "-") {
    print(options.json ? Json::object().set("results", results.size()).text()
                       : options.folder + ": " + counted(results.size(), "result"));
  }
  return exit_status::done;
}

void add_work_options(Command& command, Options& options) {
  command.option("--shard I/N", options.shard, "Do only the I-th of N parts, counted from 1");
  command.option("--threads N", options.threads, "Instances at a time; 0 for one on each core");
  command.flag("--json", options.json, "Print the summary as JSON");
}

void define_generate(Command& suite) {
  Command command = suite.subcommand("generate", "Build a suite with proved answers, or resume it",
                                     "kcover suite generate --preset standard --seed 1 -o suite");
  auto& options = command.storage<Options>();
  command.choice("--preset NAME", options.preset, preset_names(), "A stock suite");
  command.option("--spec FILE", options.spec, "A JSON file of ladders or clouds");
  command.option("--formulas,--inputs DIR", options.formulas,
                 "A folder of your own CNF files, or with --from other problems");
  command.option("--metrics PATH", options.metrics, "Your own metrics: folders of them, or files");
  command.option("-k LIST", options.ks,
                 "With --metrics: each file at each of these, such as 2,5,10");
  options.reading.declare_reading(command);
  options.problems.declare_source(command);
  command.choice("--to NAME", options.construction, construction_names(),
                 "With --formulas: only this construction");
  add_gadget(command, options.gadget);
  command.option("--group B", options.group, "With --to choice: the variables to a level");
  command.option("--seed S", options.seed, "Decides formulas, names and shuffles; 0 by default");
  command.option("-o,--output DIR", options.folder, "A new folder, or this suite's own");
  command.option("--max-points N", options.max_points, "Skip an instance with more points");
  command.option(
      "--solve-limit SECONDS", options.solve_seconds,
      "Settle for bounds after this long on an instance; 600 unless the spec has max_steps");
  command.flag("--dry-run", options.dry_run, "Print the spec and build nothing");
  add_work_options(command, options);
  command.time_limit().run([&](const Control& control) { return run_generate(options, control); });
}

void define_check(Command& suite) {
  Command command = suite.subcommand("check", "Confirm a suite's hashes, covers and proofs",
                                     "kcover suite check suite");
  auto& options = command.storage<Options>();
  command.option("DIR", options.folder, "The suite").required();
  add_work_options(command, options);
  command.time_limit().run([&](const Control& control) { return run_check(options, control); });
}

void define_merge(Command& suite) {
  Command command = suite.subcommand("merge", "Join the shards of a suite, or files of results",
                                     "kcover suite merge part-1 part-2 -o suite");
  auto& options = command.storage<Options>();
  command.option("PARTS", options.parts, "Folders of shards, or files of results").required();
  command.option("-o,--output PATH", options.folder, "The folder or file to add them to")
      .required();
  command.flag("--json", options.json, "Print the summary as JSON");
  command.time_limit().run([&](const Control& control) { return run_merge(options, control); });
}

void define(Command& program) {
  Command suite = program.subcommand("suite", "Build benchmark suites and grade solvers on them",
                                     "kcover suite generate --preset smoke --seed 1 -o suite");
  define_generate(suite);
  define_check(suite);
  define_suite_export(suite);
  define_suite_run(suite);
  define_suite_report(suite);
  define_suite_select(suite);
  define_merge(suite);
}

const Registration registration(110, define);

}  // namespace
}  // namespace kcover::cli::suite_command
