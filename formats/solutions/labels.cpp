// Cluster labels as programs write them: in one column or one row, or in a table. The number of
// points is known, and so it decides whether a first row is a header.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "core/format.hpp"
#include "core/variant.hpp"
#include "formats/fitting.hpp"
#include "metrics/cell_number.hpp"
#include "metrics/cells.hpp"

namespace kcover {
namespace {

struct PointLabel {
  std::string text;
  std::uint64_t line;
};

std::optional<double> label_number(std::string_view text) {
  double value = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (status != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// One text for 2, 2.0 and 2e+00. Empty for a point in no cluster.
std::string cluster_named(const std::string& text) {
  const std::optional<double> number = label_number(text);
  if (text == "NA" || number == -1 || (number && std::isnan(*number))) return "";
  return number && std::abs(*number) < 1e15 ? fmt::format("{}", *number + 0.0) : text;
}

std::optional<std::size_t> column_named(const Cells& cells,
                                        std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (std::size_t column = 0; column < cells.width(0); ++column) {
      if (lower_case(cells.at(0, column)) == name) return column;
    }
  }
  return std::nullopt;
}

/// The first row at which the column fails to count the rows from `first` on, from 0 or from 1.
std::optional<std::size_t> miscounted_row(const Cells& cells, std::size_t first,
                                          std::size_t column) {
  const double start = label_number(cells.at(first, column)) == 0 ? 0 : 1;
  for (std::size_t row = first; row < cells.rows(); ++row) {
    if (label_number(cells.at(row, column)) != start + static_cast<double>(row - first)) return row;
  }
  return std::nullopt;
}

/// The labels of a list that Python or JSON has put in brackets, or else the cells as they are.
std::vector<PointLabel> labels_in_a_row(const Cells& cells) {
  std::vector<PointLabel> labels;
  for (std::size_t row = 0; row < cells.rows(); ++row) {
    for (std::size_t column = 0; column < cells.filled(row); ++column) {
      std::string text(cells.at(row, column));
      if (!cells.at(0, 0).starts_with('[')) {
        labels.push_back({text, cells.line(row)});
        continue;
      }
      std::ranges::replace_if(
          text, [](char c) { return c == '[' || c == ']' || c == ','; }, ' ');
      for (std::string_view rest = trim(text); !rest.empty();) {
        labels.push_back({std::string(take_word(rest)), cells.line(row)});
      }
    }
  }
  return labels;
}

/// In the order of the points. `is_count` says whether so many labels would do.
std::vector<PointLabel> labels_in(const Cells& cells, const LineReader& in,
                                  const std::function<bool(std::size_t)>& is_count) {
  if (cells.rows() == 0) return {};
  if (cells.rows() == 1 || cells.at(0, 0).starts_with('[')) return labels_in_a_row(cells);
  const auto named = column_named(cells, {"cluster", "clusters", "label", "labels"});
  const std::size_t width = cells.filled(named ? 0 : cells.rows() - 1);
  std::size_t first = named ? 1 : 0;
  if (!named && !is_count(cells.rows()) && is_count(cells.rows() - 1)) {
    // One row too many: it is a header if it is unlike the row below, in being no number.
    if (!label_number(cells.at(0, 0)) && label_number(cells.at(1, 0))) first = 1;
  }
  const auto point = named ? column_named(cells, {"point"}) : std::nullopt;
  if (const auto row = point ? miscounted_row(cells, first, *point) : std::nullopt) {
    throw InputError(in.name(), cells.line(*row),
                     "the column 'point' must list the points in order, but has " +
                         quote(cells.at(*row, point.value_or(0))));
  }
  const auto id = named && !point ? column_named(cells, {"id", "index", ""}) : std::nullopt;
  if (id && miscounted_row(cells, first, *id)) {
    in.note(
        fmt::format("column {} does not count the rows, and is ignored; the labels are taken in "
                    "the order of the points",
                    *id + 1));
  }
  if (!named && width > 1 && (width > 2 || miscounted_row(cells, first, 0))) {
    throw InputError(
        in.name(), cells.line(0),
        "there are several columns; call the one with the labels 'cluster' in the first row");
  }
  const std::size_t column = named.value_or(width - 1);
  std::vector<PointLabel> labels;
  for (std::size_t row = first; row < cells.rows(); ++row) {
    if (!named && cells.filled(row) > width) {
      throw InputError(in.name(), cells.line(row), "this row has more cells than the last one");
    }
    labels.push_back({std::string(cells.at(row, column)), cells.line(row)});
  }
  return labels;
}

}  // namespace

std::vector<std::vector<Point>> parse_labels(LineReader& in, const Question& question) {
  const Roles roles(question);
  const std::uint32_t points = question.metric.points();
  const auto is_count = [&](std::size_t count) {
    return count == points || count == roles.client_count();
  };
  const std::vector<PointLabel> labels = labels_in(Cells(in, {}), in, is_count);
  if (!is_count(labels.size())) {
    const std::string clients =
        roles.client_count() == points ? "" : " and " + counted(roles.client_count(), "client");
    throw InputError(
        in.name(), labels.empty() ? 0 : labels.back().line,
        fmt::format(
            "it has {}, for {}{}; a header must say 'cluster', and -1 stands for no cluster",
            counted(labels.size(), "label"), counted(points, "point"), clients));
  }
  std::map<std::string, std::size_t> numbers;
  std::vector<std::vector<Point>> clusters;
  auto label = labels.begin();
  for (std::uint32_t point = 0; point < points; ++point) {
    const bool is_client = roles.is_client(Point{point});
    if (!is_client && labels.size() < points) continue;
    const std::string cluster = cluster_named(label++->text);
    if (!is_client || cluster.empty()) continue;
    const std::size_t number = numbers.try_emplace(cluster, clusters.size()).first->second;
    clusters.resize(numbers.size());
    clusters[number].push_back(Point{point});
  }
  return clusters;
}

}  // namespace kcover
