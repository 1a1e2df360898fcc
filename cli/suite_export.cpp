#include <algorithm>

#include "benchmarks/suite.hpp"
#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/wording.hpp"
#include "suite.hpp"

namespace kcover::cli::suite_command {
namespace {

using namespace suites;

struct ExportArguments {
  std::string folder;
  std::string format;
  std::string output;
  SuiteModel model;
  std::string shard = "1/1";
  std::uint64_t threads = 0;
  bool package = false;
  bool decision = false;
  bool json = false;
};

int run_export(const ExportArguments& options, const Control& control) {
  SuiteExportOptions how{options.model.chosen(), options.model.textbook, parse_shard(options.shard),
                         static_cast<unsigned>(std::min<std::uint64_t>(options.threads, 1024))};
  how.model.format = export_format(options.format).value_or(ExportFormat::lp);
  how.model.full_header = !how.model.old_header;
  how.model.decision = options.decision;
  how.package = options.package;
  if (options.decision && how.model.format != ExportFormat::opb)
    throw Error("--decision is for --format opb");
  if (options.package && !is_model(how.model.format))
    throw Error("--package is for the formats of solvers: cnf, wcnf, opb, lp and mps");
  const std::vector<Result> results =
      options.package ? read_results(result_files(options.folder), control) : std::vector<Result>();
  const Manifest manifest = read_manifest(options.folder);
  if (!manifest.complete()) control.note("the suite is incomplete; exporting what it has");
  const SuiteExport done = export_suite(options.folder, manifest, options.output, how, control);
  const std::uint64_t left = manifest.instances.size() - done.written - done.skipped;
  if (options.package && left == 0) {
    if (done.written == 0) {
      throw Error("no instance could be written, so there is no package" +
                  (done.skipped > 0 ? "; " + done.skipped_list + " says why" : ""));
    }
    describe_package(options.output, manifest, done, how, results, control);
  }
  if (options.json) {
    print(Json::object()
              .set("format", options.format)
              .set("written", done.written)
              .set("skipped", done.skipped)
              .set("complete", left == 0)
              .text());
    return exit_status::done;
  }
  std::string line =
      fmt::format("{}: {}", options.output, counted(done.written, options.format + " file"));
  if (done.skipped > 0) {
    line +=
        fmt::format("; {} could not be written, and {} says why", done.skipped, done.skipped_list);
  }
  if (left > 0) line += fmt::format("; {} left to other shards", left);
  print(line);
  return exit_status::done;
}

}  // namespace

std::uint64_t bytes_of(std::uint64_t megabytes) {
  return std::min(megabytes, UINT64_MAX / 1'000'000) * 1'000'000;
}

void SuiteModel::declare(Command& command) {
  command.flag("--nested", options.nested, "Export the sparser model, as choice instances have it");
  command.flag("--textbook", textbook, "Export the denser model for choice instances too");
  command.flag("--round", options.round, "Round numbers that an export cannot hold");
  command.flag("--old-header", options.old_header, "For wcnf and opb: the header that clasp reads");
  command.option("--max-megabytes N", megabytes, "The largest export to write");
}

ExportOptions SuiteModel::chosen() const {
  if (options.nested && textbook) throw Error("give only one of --nested and --textbook");
  ExportOptions model = options;
  model.max_bytes = bytes_of(megabytes);
  return model;
}

void define_suite_export(Command& suite) {
  Command command =
      suite.subcommand("export", "Write each instance for another solver, or resume that",
                       "kcover suite export portable --format lp -o portable-lp");
  auto& options = command.storage<ExportArguments>();
  command.option("DIR", options.folder, "The suite").required();
  command.choice("--format NAME", options.format, export_format_names(), "What to write")
      .required();
  command
      .option("-o,--output OUT", options.output, "A new folder, or one with this suite's exports")
      .required();
  command.flag(
      "--package", options.package,
      "For a competition: named and compressed files, the answers apart, and a description");
  command.flag("--decision", options.decision,
               "For opb: ask for a cover within the budget, as cnf does");
  options.model.declare(command);
  command.option("--shard I/N", options.shard, "Do only the I-th of N parts, counted from 1");
  command.option("--threads N", options.threads, "Instances at a time; 0 for one on each core");
  command.flag("--json", options.json, "Print the summary as JSON");
  command.time_limit().run([&](const Control& control) { return run_export(options, control); });
}

}  // namespace kcover::cli::suite_command
