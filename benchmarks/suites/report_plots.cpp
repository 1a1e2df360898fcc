// The report's plots. Solvers differ in shape as well as colour, so the plots survive grey print.

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "suites/report.hpp"

namespace kcover::suites {
namespace {

constexpr double left = 58;
constexpr double right = 462;
constexpr double top = 28;
constexpr double bottom = 270;
constexpr double shortest = 1e-3;  // in seconds; less is drawn as this

std::string_view colour(const Contestant& solver) {
  constexpr std::array colours = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                  "#222222", "#56b4e9", "#8c613c"};
  return solver.style ? colours.at(*solver.style % colours.size()) : "#6b7480";
}

/// A run that passed the time limit is drawn there, also if it spent the time waiting.
double drawn_seconds(const Contestant& solver, const Result& result) {
  const bool stopped = result.facts ? result.facts->ended == Ending::time_limit
                                    : result.grade == Grade::timeout && result.detail.empty();
  return stopped ? solver.limit.value_or(result.seconds) : result.cpu_seconds;
}

/// The virtual best solver has a dashed line, and no marks.
std::string line(const Contestant& solver, const std::string& points) {
  return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.5"{}/>)",
                     points, colour(solver), solver.style ? "" : R"( stroke-dasharray="4 3")");
}

std::string mark(const Contestant& solver, double x, double y, bool filled,
                 const std::string& tip) {
  if (!solver.style) return "";
  constexpr std::array shapes = {"m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0", "m-3-3h6v6h-6z",
                                 "m0-4l4 7h-8z", "m0-4l4 4-4 4-4-4z", "m0 4l4-7h-8z"};
  return fmt::format(R"(<path d="M{:.1f} {:.1f}{}" stroke="{}" fill="{}"><title>{}</title></path>)",
                     x, y, shapes.at(*solver.style % shapes.size()), colour(solver),
                     filled ? colour(solver) : "none", markup_text(tip)) +
         "\n";
}

/// A linear axis from 0, or a logarithmic one from `low`, that ends at a tick.
class Axis {
 public:
  static Axis linear(double high) {
    double step = std::pow(10, std::floor(std::log10(std::max(high / 6, 1.0))));
    for (const double factor : {2.0, 2.5, 2.0}) step *= high / step > 8 ? factor : 1;
    Axis axis{{0}, false};
    while (axis.ticks.back() < std::max(high, 1.0)) axis.ticks.push_back(axis.ticks.back() + step);
    return axis;
  }

  static Axis logarithmic(double low, double high, double base) {
    Axis axis{{std::pow(base, std::floor(std::log(low) / std::log(base) + 1e-9))}, true};
    do {
      axis.ticks.push_back(axis.ticks.back() * base);
    } while (axis.ticks.back() < high);
    return axis;
  }

  /// From 0 at the first tick to 1 at the last.
  [[nodiscard]] double share(double value) const {
    if (!log) return value / ticks.back();
    return std::log(std::max(value, ticks.front()) / ticks.front()) /
           std::log(ticks.back() / ticks.front());
  }

  std::vector<double> ticks;
  bool log;
};

struct Frame {
  Axis across;
  Axis up;

  [[nodiscard]] double x(double value) const { return left + (right - left) * across.share(value); }
  [[nodiscard]] double y(double value) const { return bottom - (bottom - top) * up.share(value); }

  [[nodiscard]] std::string svg(const std::string& title, const std::string& x_name,
                                const std::string& marks) const {
    std::string text = fmt::format(
        R"svg(<svg class="plot" viewBox="0 0 480 312" role="img" aria-label="{0}: time against {1}">
<g text-anchor="middle" fill="#3b434b">
<text x="260" y="16" font-weight="bold">{0}</text><text x="260" y="304">{1}</text>
<text transform="rotate(-90)" x="-149" y="12">CPU seconds</text>
)svg",
        markup_text(title), x_name);
    for (const double tick : across.ticks) {
      text += fmt::format(
          R"(<path d="M{0:.1f} {1}V{2}" stroke="#e3e6e9"/><text x="{0:.1f}" y="{3}">{4:g}</text>)",
          x(tick), top, bottom, bottom + 16, tick);
    }
    for (const double tick : up.ticks) {
      text += fmt::format(R"(<path d="M{0} {1:.1f}H{2}" stroke="#e3e6e9"/>)"
                          R"(<text x="{3}" y="{4:.1f}" text-anchor="end">{5:g}</text>)",
                          left, y(tick), right, left - 6, y(tick) + 4, tick);
    }
    return text + "</g>\n" + marks + "</svg>\n";
  }
};

/// The same for all plots, so that they can be compared.
Axis time_axis(const std::vector<Contestant>& solvers) {
  double longest = shortest;
  for (const Contestant& solver : solvers) {
    for (const auto& run : solver.attempts) {
      longest = std::max(longest, drawn_seconds(solver, *run.result));
    }
  }
  return Axis::logarithmic(shortest, std::min(longest, 1e9), 10);
}

bool is_drawn(Grade grade) {
  return grade == Grade::correct || is_wrong(grade) || grade == Grade::timeout ||
         grade == Grade::out_of_memory;
}

}  // namespace

std::string legend_mark(const Contestant& solver) {
  return R"(<svg width="20" height="14" viewBox="-7 -6 14 10">)" +
         (solver.style ? mark(solver, 0, 0, true, "") : line(solver, "-6,0 6,0")) + "</svg>";
}

std::string cactus_plot(const std::vector<Contestant>& solvers) {
  std::vector<std::vector<double>> times(solvers.size());
  std::size_t most = 0;
  for (std::size_t at = 0; at < solvers.size(); ++at) {
    for (const auto& [entry, result] : solvers[at].attempts) {
      if (result->grade == Grade::correct) times[at].push_back(result->cpu_seconds);
    }
    std::ranges::sort(times[at]);
    most = std::max(most, times[at].size());
  }
  const Frame frame{Axis::linear(static_cast<double>(most)), time_axis(solvers)};
  std::string marks;
  for (std::size_t at = 0; at < solvers.size(); ++at) {
    std::string points;
    for (std::size_t solved = 1; solved <= times[at].size(); ++solved) {
      const double x = frame.x(static_cast<double>(solved));
      const double seconds = times[at][solved - 1];
      points += fmt::format("{:.1f},{:.1f} ", x, frame.y(seconds));
      if (solved % (most / 25 + 1) != 0 && solved < times[at].size()) continue;
      marks += mark(solvers[at], x, frame.y(seconds), true,
                    fmt::format("{}: {} in {:.3g} s each", solvers[at].name, solved, seconds));
    }
    marks += line(solvers[at], points);
  }
  return frame.svg("all series", "instances solved", marks);
}

std::string time_plot(const std::vector<Contestant>& solvers, const std::string& series) {
  double least = HUGE_VAL;
  double most = 1;
  for (const Contestant& solver : solvers) {
    for (const auto& [entry, result] : solver.attempts) {
      if (entry->series() != series || !is_drawn(result->grade)) continue;
      least = std::min(least, std::max(static_cast<double>(entry->k), 1.0));
      most = std::max(most, static_cast<double>(entry->k));
    }
  }
  if (least == HUGE_VAL) return "";
  const Frame frame{Axis::logarithmic(std::min(least, most), most, 2), time_axis(solvers)};
  std::string marks;
  for (const auto& solver : solvers) {
    for (const auto& [entry, result] : solver.attempts) {
      if (entry->series() != series || !is_drawn(result->grade)) continue;
      const double x = frame.x(static_cast<double>(entry->k));
      const double y = frame.y(drawn_seconds(solver, *result));
      marks += mark(solver, x, y, result->grade == Grade::correct || is_wrong(result->grade),
                    fmt::format("{} on {}, k = {}: {}, {:.3g} s", solver.name, entry->name,
                                entry->k, name(result->grade), result->cpu_seconds));
      if (!is_wrong(result->grade)) continue;
      marks += fmt::format(
          R"(<circle cx="{:.1f}" cy="{:.1f}" r="7" fill="none" stroke="#d11" stroke-width="1.5"/>)",
          x, y);
    }
  }
  return frame.svg(series, "k", marks);
}

}  // namespace kcover::suites
