#include "kcover/check.hpp"

#include "checkers/plain.hpp"
#include "console.hpp"
#include "core/decimal.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"
#include "distinct_files.hpp"
#include "metric_input.hpp"

namespace kcover::cli {
namespace {

struct Options {
  std::string file;
  std::string cover;
  std::string certificate;
  MetricInput input;
  bool plain = false;
  bool json = false;
};

bool is_euclidean(const MetricFile& file) {
  const auto* set = std::get_if<PointSet>(&file.metric);
  return set != nullptr && set->norm == Norm::euclidean;
}

Json cost_json(const MetricFile& file, const Rational& value) {
  return is_euclidean(file) ? Json(format_decimal(value)) : Json(value);
}

std::string budget_remark(const MetricFile& file, std::optional<bool> within) {
  if (!file.budget || !within) return "";
  return fmt::format("; {} the budget of {}", *within ? "within" : "over",
                     format_readable(*file.budget));
}

int run_on_cover(const Options& options, const MetricFile& file, const Control& control) {
  const std::uint32_t points = point_count(file.metric);
  const std::uint64_t k = required_k(file);
  LineReader in(options.cover, control);
  const Cover cover = parse_cover(in, points);
  const CoverCheck check = check_cover(file.metric, k, cover, control);
  std::optional<bool> within;
  if (check.valid && file.budget) within = check.cost <= *file.budget;
  const auto label = check.uncovered ? file.labels.find(*check.uncovered) : file.labels.end();
  if (options.json) {
    print(Json::object()
              .set("valid", check.valid)
              .set("cost", cost_json(file, check.cost))
              .set("balls", cover.size())
              .set("k", k)
              .set("within_budget", within)
              .set("uncovered", check.uncovered ? Json(index(*check.uncovered) + 1) : Json())
              .set("fault", check.valid ? Json() : Json(check.fault))
              .text());
  } else if (check.valid) {
    print(fmt::format("valid: cost {} with {}, which cover{} {}{}", format_readable(check.cost),
                      counted(cover.size(), "ball"), cover.size() == 1 ? "s" : "",
                      counted(points, "point"), budget_remark(file, within)));
  } else {
    print("invalid: " + check.fault +
          (label == file.labels.end() ? "" : "; its label is " + label->second));
  }
  return check.valid ? exit_status::done : exit_status::claim_fails;
}

std::string proved(const MetricFile& file, const CertificateCheck& check, std::uint64_t k) {
  if (check.no_cover) return "there is no cover by " + counted(k, "ball");
  if (check.upper_bound == check.lower_bound) {
    return fmt::format("the optimum with {} is {}", counted(k, "ball"),
                       format_readable(check.lower_bound));
  }
  if (is_euclidean(file) && check.upper_bound &&
      check.lower_bound >= *check.upper_bound * (1 - power_of_ten(-9))) {
    return fmt::format("the optimum with {} is {} within a relative 1e-9, and at least {}",
                       counted(k, "ball"), format_decimal(*check.upper_bound),
                       format_decimal(check.lower_bound));
  }
  return fmt::format(
      "no cover by {} costs less than {}{}", counted(k, "ball"), format_readable(check.lower_bound),
      check.upper_bound ? ", and one costs " + format_readable(*check.upper_bound) : "");
}

int run_on_certificate(const Options& options, const MetricFile& file, const Control& control) {
  const std::uint64_t k = required_k(file);
  const CertificateCheck check = check_certificate(file.metric, k, options.certificate, control);
  std::optional<bool> within;
  if (check.valid && file.budget) {
    if (check.no_cover || check.lower_bound > *file.budget) within = false;
    if (check.upper_bound && *check.upper_bound <= *file.budget) within = true;
  }
  if (options.json) {
    print(Json::object()
              .set("valid", check.valid)
              .set("lower_bound", check.valid ? cost_json(file, check.lower_bound) : Json())
              .set("cost", check.upper_bound ? cost_json(file, *check.upper_bound) : Json())
              .set("k", k)
              .set("within_budget", within)
              .set("fault", check.valid ? Json() : Json(check.fault))
              .set("no_cover", check.no_cover)
              .text());
  } else {
    print(check.valid ? "valid: " + proved(file, check, k) + budget_remark(file, within)
                      : "invalid: " + check.fault);
  }
  return check.valid ? exit_status::done : exit_status::claim_fails;
}

MetricFile read(const Options& options, const Control& control) {
  if (!options.plain) return options.input.read(options.file, control);
  const MetricOptions given = options.input.options();
  if (given.format || given.norm || !given.columns.empty() || given.header || given.decimal_mark) {
    throw Error("--plain reads the file as it stands, so it takes no option about its format");
  }
  LineReader in(options.file, control);
  MetricFile file = parse_plain(in, given.max_points);
  if (options.input.k) file.k = options.input.k;
  return file;
}

int run(const Options& options, const Control& control) {
  if (options.cover.empty() == options.certificate.empty()) {
    throw Error("check needs either a COVER file or --certificate DIR");
  }
  require_distinct({options.file, options.cover});
  const MetricFile file = read(options, control);
  return options.cover.empty() ? run_on_certificate(options, file, control)
                               : run_on_cover(options, file, control);
}

void define(Command& program) {
  Command command = program.subcommand(
      "check", "Check a cover or a certificate, without the solver",
      "kcover check x.kcover x.cover\n  kcover check x.kcover --certificate proof");
  auto& options = command.storage<Options>();
  command.option("FILE", options.file, "Points, a distance matrix, a graph or a .kcover instance")
      .required();
  command.option("COVER", options.cover, "Lines 'ball CENTRE RADIUS'");
  command.option("--certificate DIR", options.certificate, "Check this certificate instead");
  command.flag("--plain", options.plain,
               "Guess nothing: FILE is a .kcover instance or a bare square matrix");
  options.input.keep_counts = true;
  options.input.declare(command);
  command.flag("--json", options.json, "Print one JSON object");
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(40, define);

}  // namespace
}  // namespace kcover::cli
