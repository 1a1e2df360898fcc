// PHYLIP's distance matrices: the number of points, then for each a name and its distances, as a
// square or either triangle. A row may run over several lines. A name is either ten characters,
// which may hold blanks and touch the first number, or any word. This file only finds the cells.

#include <algorithm>
#include <cmath>

#include "cell_number.hpp"
#include "cells.hpp"
#include "core/format.hpp"
#include "core/wording.hpp"
#include "graph_builder.hpp"
#include "readers.hpp"

namespace kcover {
namespace {

constexpr std::size_t name_width = 10;

struct Layout {
  bool lower;
  bool diagonal;
  bool upper;
};

/// Those with a diagonal come first, since its zeros confirm them.
constexpr Layout layouts[] = {{true, true, true},
                              {true, true, false},
                              {false, true, true},
                              {true, false, false},
                              {false, false, true}};

/// The name and then the distances.
using Row = std::vector<std::string_view>;

Row split(std::string_view record, bool strict) {
  std::string_view rest = record;
  if (strict) {
    rest.remove_prefix(std::min(name_width, rest.size()));
  } else {
    take_word(rest);
  }
  Row row{trim(record.substr(0, record.size() - rest.size()))};
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
    if (!strict && row.size() == 1 && kind_of(word) == CellKind::text && !is_placeholder(word)) {
      row[0] = trim(record.substr(0, record.size() - rest.size()));
    } else {
      row.push_back(word);
    }
  }
  return row;
}

struct Shape {
  std::uint64_t points;
  Layout layout;
  bool strict;
  bool indented;  ///< whether a line that goes on with a row is indented, so that names may be
                  ///< numbers

  [[nodiscard]] std::uint64_t length(std::uint64_t point) const {
    return (layout.lower ? point : 0) + (layout.diagonal ? 1 : 0) +
           (layout.upper ? points - 1 - point : 0);
  }
  [[nodiscard]] bool fits(const Row& row, std::uint64_t point) const {
    if (row.size() != length(point) + 1 || !std::all_of(row.begin() + 1, row.end(), is_length))
      return false;
    return !layout.diagonal ||
           std::abs(rough_value(row[layout.lower ? point + 1 : 1]).value_or(1)) < 1e-6;
  }
};

bool continues(std::string_view line, bool indented) {
  return (!indented || is_blank(line[0])) && is_length(take_word(line));
}

std::optional<Shape> find_shape(LineReader& in) {
  const auto points = whole_number(Head(in).first());
  if (!points || *points < 2 || *points > UINT32_MAX) return std::nullopt;
  const Head head(in, 1 << 21);
  const std::vector<std::string_view> lines = first_lines(head.text, 1 << 16);
  for (const bool indented : {true, false}) {
    std::vector<std::string> records;
    constexpr std::size_t tried = 4;
    for (std::size_t at = 1; at < lines.size() && records.size() <= tried; ++at) {
      if (records.empty() || !continues(lines[at], indented)) records.emplace_back();
      records.back().append(lines[at]) += ' ';
    }
    if (records.size() < 2) continue;
    if (records.size() > std::min<std::uint64_t>(tried, *points) || !head.complete)
      records.pop_back();
    records.resize(std::min<std::uint64_t>(records.size(), *points));
    for (const Layout layout : layouts) {
      // Without a name that is text, a triangle's first column is as likely distances.
      std::string_view first = lines[1];
      if (is_length(take_word(first)) && !(layout.lower && layout.upper)) break;
      for (const bool strict : {false, true}) {
        if (strict && !layout.diagonal && *points == 2) break;  // any two short lines would fit
        const Shape shape{*points, layout, strict, indented};
        std::size_t fitting = 0;
        while (fitting < records.size() && shape.fits(split(records[fitting], strict), fitting))
          ++fitting;
        if (fitting == records.size() && fitting > 1) return shape;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cells> phylip_cells(LineReader& in) {
  const std::optional<Shape> shape = find_shape(in);
  if (!shape) return std::nullopt;
  Cells cells;
  cells.add_cell(in, trim(next_line(in).value_or("")));
  cells.end_row(in.line());
  std::uint64_t point = 0;
  for (auto line = next_line(in); line; ++point) {
    if (point == shape->points) {
      in.fail(fmt::format(
          "more rows than the {} that the first line declares; a file holds one matrix", point));
    }
    const std::uint64_t first_line = in.line();
    std::string record(*line);
    while ((line = next_line(in)) && continues(*line, shape->indented))
      record.append(" ").append(*line);
    Row row = split(record, shape->strict);
    if (row.size() != shape->length(point) + 1) {
      const Row other = split(record, !shape->strict);
      if (!shape->fits(other, point)) {
        throw InputError(in.name(), first_line,
                         fmt::format("this row of the PHYLIP matrix needs {}, but has {}",
                                     counted(shape->length(point), "distance"), row.size() - 1));
      }
      row = other;
    }
    for (const std::string_view cell : row) cells.add_cell(in, cell);
    cells.end_row(first_line);
  }
  require_all(in, shape->points, point, "row");
  return cells;
}

}  // namespace kcover
