#include "verify/draw.hpp"

#include <cctype>
#include <filesystem>

#include "console.hpp"
#include "core/describe_variant.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/wording.hpp"
#include "metric_input.hpp"
#include "options.hpp"
#include "verify/draw_points.hpp"

namespace kcover::cli::draw_command {
namespace {

struct Options {
  std::string file;
  std::string cover;
  std::string output;
  MetricInput input;
  DrawOptions draw;
};

std::string default_caption(const Options& options, const MetricFile& file) {
  const std::string& path = options.file;
  std::string caption = counted(point_count(file.metric), "point");
  if (path != "-") caption = std::filesystem::path(path).filename().string() + ": " + caption;
  if (file.k) caption += fmt::format(", k = {}", *file.k);
  // A cover's legend names the variant.
  if (options.cover.empty() && !file.variant.is_plain()) caption += ", " + describe(file.variant);
  return caption;
}

/// Viewers go by a file's ending, and would fail on SVG under the name of another format.
void require_svg_name(const std::string& path) {
  std::string ending = std::filesystem::path(path).extension().string();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const char* other : {".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp",
                            ".avif", ".pdf", ".ps", ".eps", ".emf", ".tex", ".tikz", ".dot"}) {
    if (ending != other) continue;
    throw Error(
        fmt::format("{}: draw writes only SVG; give a name that ends in .svg, and convert "
                    "that file with a program such as rsvg-convert or Inkscape",
                    path));
  }
}

int run(Options& options, const Control& control) {
  require_svg_name(options.output);
  require_distinct({options.file, options.cover}, {options.output});
  const MetricFile file = options.input.read(options.file, control);
  if (options.draw.caption.empty()) options.draw.caption = default_caption(options, file);
  options.draw.variant = file.variant;
  if (!options.cover.empty()) {
    options.draw.cover = read_cover(options.cover, point_count(file.metric));
    const bool has_parts = file.variant.objective == Objective::diameters;
    for (const Ball& ball : *options.draw.cover) {
      if (ball.is_part == has_parts) continue;
      throw Error(options.cover + (has_parts ? ": it has balls, but the objective is diameters"
                                             : ": it has parts; give --objective diameters"));
    }
    if (file.k && options.draw.cover->size() > *file.k) {
      control.note(fmt::format("the cover has {}, more than k = {}",
                               counted(options.draw.cover->size(), "ball"), *file.k));
    }
  }
  const Graph* const graph = std::get_if<Graph>(&file.metric);
  if (std::holds_alternative<DistanceTable>(file.metric)) {
    throw Error(options.file + ": draw needs a graph or coordinates, and a matrix has neither");
  }
  write_file(options.output, [&](std::ostream& out) {
    if (graph != nullptr) {
      draw_graph(out, *graph, file.labels, options.draw, control);
    } else {
      draw_points(out, file, options.draw.cover, options.draw.caption, control);
    }
  });
  return exit_status::done;
}

void define(Command& program) {
  Command command = program.subcommand("draw", "Draw an instance and its cover as SVG",
                                       "kcover draw x.kcover --cover x.cover -o x.svg");
  auto& options = command.storage<Options>();
  command.option("FILE", options.file, "The instance").required();
  command.option("--cover FILE", options.cover, "The balls to show");
  command.option("-o,--output FILE", options.output, "Where the picture goes").required();
  command.option("--caption TEXT", options.draw.caption, "In place of the file's name and size");
  command.option("--fold N", options.draw.fold_above,
                 "Draw a level's guards as one mark if there are more than this");
  command.option("--seed S", options.draw.seed, "Chooses among layouts");
  options.input.declare(command);
  command.time_limit().run([&](const Control& control) { return run(options, control); });
}

const Registration registration(81, define);

}  // namespace
}  // namespace kcover::cli::draw_command
