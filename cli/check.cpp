#include "check_record.hpp"
#include "core/format.hpp"
#include "formats/fitting.hpp"
#include "formats/metric_parser.hpp"
#include "metric_input.hpp"
#include "verdict.hpp"

namespace kcover::cli::check_command {
namespace {

struct Options {
  CheckRequest request;
  MetricInput input;
  std::string labels;
  bool refit = false;
};

/// Empty unless the cover fails by rounding alone.
std::string advise_refit(const Cover& cover, const Question& question, const Control& control) {
  constexpr std::uint64_t most_distances = 10'000'000;  // advice must not take long
  if (cover.size() * question.metric.points() > most_distances) return "";
  try {
    const Refit better = refit(question, cover, control);
    if (better.grown == 0 || !check_cover(question, better.cover, control).valid) return "";
    return fmt::format(
        "; but no ball is short by more than {:.1e} of its radius, and `kcover check --refit` "
        "grows them",
        better.largest_miss);
  } catch (const LimitError&) {
    return "";
  }
}

void choose_cover(Options& options, const Control& control) {
  CheckRequest& request = options.request;
  if (options.refit && request.cover.empty()) throw Error("--refit needs a COVER");
  if (!options.labels.empty()) {
    if (!request.cover.empty() || !request.certificate.empty()) {
      throw Error("--labels takes the place of COVER and of --certificate");
    }
    request.cover = options.labels;
    request.make_cover = [&](LineReader& in, const Question& question) {
      const auto clusters = parse_labels(in, question);
      Cover cover = cover_of_clusters(question, clusters, control);
      if (cover.size() < clusters.size()) {
        in.note("no centre has the reach and the capacity for " +
                counted(clusters.size() - cover.size(), "cluster"));
      }
      return cover;
    };
  } else if (options.refit) {
    request.make_cover = [&](LineReader& in, const Question& question) {
      Refit better = refit(question, parse_cover(in, question.metric.points()), control);
      if (better.grown > 0) {
        in.note(fmt::format("grew {}, by at most {:.1e} of the radius",
                            counted(better.grown, "ball"), better.largest_miss));
      }
      return std::move(better.cover);
    };
  } else {
    request.advice = [&](const Cover& cover, const Question& question) {
      return advise_refit(cover, question, control);
    };
  }
}

int run(Options& options, const Control& control) {
  options.request.k = options.input.k;
  options.request.max_points = options.input.options().max_points;
  options.request.names_format = options.input.names_format();
  options.request.variant = options.input.variant_flags();
  choose_cover(options, control);
  if (asks_for_record(options.request)) return check_record_folder(options.request, control);
  const auto read_other = [&](LineReader& in) {
    MetricFile file = options.input.read(in);
    const std::uint64_t k = question_of(file).k;
    return InstanceFile{std::move(file.metric), k, std::move(file.budget), std::move(file.labels),
                        std::move(file.variant)};
  };
  return run_check(options.request, read_other, control);
}

void define(Command& program) {
  Command command =
      program.subcommand("check", "Check a cover or a certificate, without the solver",
                         "kcover check x.kcover x.cover\n  kcover check proof --expect optimal");
  auto& options = command.storage<Options>();
  CheckRequest& request = options.request;
  command
      .option("FILE", request.file,
              "A certificate's or a record's folder; or points, a distance matrix, a graph or an "
              "instance")
      .required();
  command.option("COVER", request.cover, "Lines 'ball CENTRE RADIUS'");
  command.option("--labels FILE", options.labels,
                 "In place of COVER: a cluster for each point. Each cluster gets its best ball");
  command.flag("--refit", options.refit,
               "Undo the rounding of the radii, and report the true cost");
  command.option("--certificate DIR", request.certificate, "Check this certificate against FILE");
  command.choice("--expect CLAIM", request.expect, {"optimal", "within-budget", "over-budget"},
                 "Exit with 1 unless this is proved");
  command.option("--budget B", request.budget, "In place of the instance's own");
  command.option("--proof-memory MIB", request.proof_mebibytes,
                 "Give up on a proof that needs more");
  command.flag("--plain", request.plain,
               "Guess nothing: FILE is a .kcover instance or a bare square matrix");
  options.input.keep_counts = true;
  options.input.declare(command);
  command.flag("--json", request.json, "Print one JSON object");
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(40, define);

}  // namespace
}  // namespace kcover::cli::check_command
