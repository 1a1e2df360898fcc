#include "verify/inspect.hpp"

#include <cmath>

#include "console.hpp"
#include "core/decimal.hpp"
#include "core/describe_variant.hpp"
#include "core/dimacs.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "distances/triangle.hpp"
#include "formats/metric_parser.hpp"
#include "metric_input.hpp"
#include "options.hpp"

namespace kcover::cli::inspect_command {
namespace {

struct Options {
  std::string file;
  std::string witness;
  MetricInput input;
  DimacsOptions dimacs;
  DoublingOptions doubling;
  bool json = false;
};

/// The same facts in both forms.
struct Report {
  Json json = Json::object();
  std::string text;

  void line(std::string_view title, std::string_view words) {
    text += fmt::format("{}{:<19}{}", text.empty() ? "" : "\n", title, words);
  }
  void count(std::string_view key, std::string_view title, std::uint64_t value) {
    json.set(key, value);
    line(title, with_commas(value));
  }
};

/// Indices as users count them, from 1.
Json numbers_json(const std::vector<std::uint32_t>& indices) {
  std::vector<Json> items;
  items.reserve(indices.size());
  for (const std::uint32_t item : indices) items.emplace_back(item + 1);
  return Json::array(items);
}

std::string numbers_text(const std::vector<std::uint32_t>& indices) {
  constexpr std::size_t most = 20;
  std::string text;
  for (std::size_t at = 0; at < std::min(indices.size(), most); ++at) {
    text += fmt::format("{}{}", at > 0 ? ", " : "", indices[at] + 1);
  }
  return indices.size() > most ? fmt::format("{} and {} more", text, indices.size() - most) : text;
}

/// `members` are the clauses or the branch points of a Kuratowski subgraph.
void add_planarity(Report& report, const std::string& key, std::string_view title,
                   const Planarity& planarity, std::string_view noun,
                   const std::vector<std::uint32_t>& members) {
  Json witness = Json::object();
  if (planarity.obstacle) {
    witness.set("kind", planarity.obstacle->name()).set(noun, numbers_json(members));
    report.line(title, fmt::format("no: a subdivision of {} on {} {}", planarity.obstacle->name(),
                                   noun, numbers_text(members)));
  } else {
    witness.set("kind", "embedding").set("faces", planarity.faces);
    report.line(title, fmt::format("yes: an embedding with {} meets Euler's formula",
                                   counted(planarity.faces, "face")));
  }
  report.json.set(key, !planarity.obstacle).set(key + "_witness", witness);
}

Report inspect_formula(const Formula& formula, const Options& options, const Control& control) {
  Report report;
  const UsedPart used = used_part(formula, control);
  const FormulaCounts counts = count_formula(used);
  report.count("variables", "variables", formula.variables);
  report.count("unused_variables", "unused variables", used.unused);
  report.count("clauses", "clauses", formula.clauses.size());
  report.count("max_width", "widest clause", counts.max_width);
  report.count("max_occurrences", "most occurrences", counts.max_occurrences);
  const auto add = [&](PlanarClass kind, const std::string& key, std::string_view title) {
    const FormulaPlanarity tested = test_class(used, kind, control);
    std::vector<std::uint32_t> clauses;
    if (const auto& obstacle = tested.planarity.obstacle) {
      clauses = clauses_of(*obstacle, tested.graph, used.formula);
    }
    add_planarity(report, key, title, tested.planarity, "clauses", clauses);
    if (kind != PlanarClass::literal_planar || options.witness.empty()) return;
    write_file(options.witness,
               [&](std::ostream& out) { write_witness(out, used, tested, control); });
  };
  add(PlanarClass::planar, "planar", "planar");
  add(PlanarClass::literal_planar, "literal_planar", "literal-planar");
  add(PlanarClass::pn_planar, "pn_planar", "pn-planar");
  return report;
}

void add_graph(Report& report, const Graph& weighted, const Options& options,
               const Control& control) {
  const PlainGraph graph = plain_graph(weighted);
  const Planarity planarity = test_planarity(graph, control);
  std::vector<std::uint32_t> branches;
  if (planarity.obstacle) branches = planarity.obstacle->branches;
  add_planarity(report, "planar", "planar", planarity, "points", branches);
  if (options.witness.empty()) return;
  const auto name = [](std::uint32_t point) { return std::to_string(point + 1); };
  write_file(options.witness,
             [&](std::ostream& out) { write_witness(out, graph, planarity, name, control); });
}

/// All triples of a large table would take hours, and a sample can only refute.
void add_triangle(Report& report, const Metric& metric, const Control& control) {
  constexpr std::uint32_t most_points = 2'000;
  const MetricView view(metric);
  const bool by_nature =
      view.graph != nullptr || (view.set != nullptr && view.set->norm < Norm::euc_2d);
  const bool whole = by_nature || view.points() <= most_points;
  control.progress("triangle inequality");
  const std::optional<std::string> broken = broken_triangle(metric, control, whole);
  report.json.set("metric", broken || whole ? Json(!broken) : Json()).set("metric_fault", broken);
  report.line("metric", broken  ? "no: " + *broken
                        : whole ? "yes: the triangle inequality holds"
                                : "unknown: above " + counted(most_points, "point") +
                                      ", not all triples are tried");
}

void add_spread(Report& report, const Spread& spread) {
  report.count("components", "components", spread.components);
  report.json.set("log2_aspect_ratio", spread.log2_aspect_ratio)
      .set("aspect_ratio_sampled", spread.sampled);
  report.line("aspect ratio", !spread.log2_aspect_ratio
                                  ? "none: no positive distance was seen"
                                  : fmt::format("2^{:.2f}{}", *spread.log2_aspect_ratio,
                                                spread.sampled ? " or more (sampled)" : ""));
}

void add_doubling(Report& report, const Doubling& doubling, bool decimal) {
  const double lower = std::log2(static_cast<double>(doubling.packing));
  const double upper = std::log2(static_cast<double>(doubling.cover));
  Json json = Json::object()
                  .set("lower", lower)
                  .set("upper", upper)
                  .set("sampled", doubling.sampled)
                  .set("balls", doubling.balls)
                  .set("packing", doubling.packing)
                  .set("cover", doubling.cover);
  // Each bound is rounded the way that keeps it true.
  report.line(
      "doubling dimension",
      fmt::format("{:.2f} to {:.2f}{}", std::floor(100 * lower) / 100, std::ceil(100 * upper) / 100,
                  doubling.sampled ? " (sampled: other balls may need more)" : ""));
  if (doubling.packing > 1) {
    const auto& [center, radius] = doubling.packed_ball;
    json.set("packed_ball",
             Json::object()
                 .set("center", index(center) + 1)
                 .set("radius", decimal ? Json(format_decimal(radius)) : Json(radius)));
    report.line(
        "  lower",
        fmt::format("the ball of radius {} at point {} needs {} of half the radius",
                    format_readable(radius), index(center) + 1, with_commas(doubling.packing)));
  }
  report.line("  upper",
              fmt::format("none of {}{} needs more than {}", doubling.sampled ? "" : "the ",
                          counted(doubling.balls, doubling.sampled ? "sampled ball" : "ball"),
                          with_commas(doubling.cover)));
  report.json.set("doubling", json);
}

Report inspect_metric(const MetricFile& file, const Options& options, const Control& control) {
  const Graph* const graph = std::get_if<Graph>(&file.metric);
  if (graph == nullptr && !options.witness.empty()) {
    throw Error("--witness needs a graph or a formula, and this metric has no edges");
  }
  Report report;
  const std::string_view format = metric_format_names.at(static_cast<std::size_t>(file.format));
  report.json.set("format", format);
  report.line("format", format);
  report.count("points", "points", point_count(file.metric));
  const PointSet* const set = std::get_if<PointSet>(&file.metric);
  if (set != nullptr) report.count("dimensions", "coordinates", set->dimensions);
  if (graph != nullptr) report.count("edges", "edges", graph->edges.size());
  report.json.set("k", file.k).set("budget", file.budget);
  if (file.k) report.line("k", with_commas(*file.k));
  if (file.budget) report.line("budget", format_short(*file.budget));
  if (file.gap) report.line("gap", format_short(*file.gap));
  const std::string variant = describe(file.variant);
  if (!variant.empty()) report.line("variant", variant);
  if (graph != nullptr) {
    add_graph(report, *graph, options, control);
  } else {
    report.json.set("edges", Json()).set("planar", Json());
  }
  add_triangle(report, file.metric, control);
  add_spread(report, measure_spread(file.metric, control));
  add_doubling(report, bound_doubling(file.metric, options.doubling, control),
               set != nullptr && set->norm == Norm::euclidean);
  report.json.set("gap", file.gap).set("variant", variant.empty() ? Json() : Json(variant));
  return report;
}

/// Whether the first line that is no comment is a DIMACS header.
bool starts_as_formula(LineReader& in) {
  std::string_view rest = in.peek_past_comments();
  return take_word(rest) == "p" && take_word(rest).ends_with("cnf");
}

int run(const Options& options, const Control& control) {
  require_distinct({options.file}, {options.witness});
  if (options.witness == "-")
    throw Error("the report needs standard output; give --witness a file");
  if (options.doubling.samples == 0) throw Error("--samples must be at least 1");
  const MetricOptions metric = options.input.options();
  LineReader in(options.file, control);
  const bool is_formula =
      !metric.format && (options.file.ends_with(".cnf") || starts_as_formula(in));
  if (is_formula && !options.input.variant_flags().empty()) {
    throw Error("a formula has no variant; drop " + options.input.variant_flags().begin()->first);
  }
  const Report report = is_formula
                            ? inspect_formula(parse_formula(in, options.dimacs), options, control)
                            : inspect_metric(options.input.read(in), options, control);
  print(options.json ? report.json.text() : report.text);
  return exit_status::done;
}

void define(Command& program) {
  Command command =
      program.subcommand("inspect", "Tell the planarity and size of a formula or a metric",
                         "kcover inspect x.kcover --witness embedding.txt");
  auto& options = command.storage<Options>();
  command.option("FILE", options.file, "A DIMACS CNF file, or a metric in any format").required();
  command.option("--witness FILE", options.witness,
                 "Write the embedding or the Kuratowski subgraph");
  command.option("--all-balls N", options.doubling.all_balls_up_to,
                 "Examine every ball if there are at most this many points");
  command.option("--samples N", options.doubling.samples, "The centres to sample otherwise");
  command.option("--seed S", options.doubling.seed, "Chooses the sample");
  command.flag("--json", options.json, "Print the report as JSON");
  options.input.declare(command);
  add_lenient(command, options.dimacs);
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(80, define);

}  // namespace
}  // namespace kcover::cli::inspect_command
