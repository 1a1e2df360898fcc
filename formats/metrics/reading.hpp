#pragma once

#include <functional>
#include <string>
#include <vector>

#include "table.hpp"

/// A table may hold points, edges or distances. Each reading says how well the table fits it, and
/// why. Only choose() compares them.
namespace kcover {

enum class Strength {
  none,       ///< the reading is used only if --input-format asks for it
  weak,       ///< the values allow it, but points are likelier
  fair,       ///< as good as that for points, which any table of numbers gives
  strong,     ///< the header or the values point to it
  conclusive  ///< a shape that does not arise by chance, such as a symmetric square
};

struct TableReading {
  MetricFormat format;
  Strength evidence;
  std::string what;  ///< follows "the table holds"
  std::string why;   ///< the evidence in words; may be empty
  std::function<MetricFile()> read;
  std::string flags{};  ///< those that ask for this reading, beside --input-format
};

using Readings = std::vector<TableReading>;

/// Reads the table in the way that has the best evidence, and notes the readings that are one step
/// behind. If the best two are level, it refuses and names the flags for both.
MetricFile choose(Readings readings, const Table& table);

/// Adds a rival to the last reading, in which the first row is no data. It is level with that
/// reading if `level`, and otherwise one step behind. It is a header, or else `counts`.
void doubt_first_row(Readings& readings, const Table& table, bool level, const char* why,
                     bool counts = false);

// Each adds its readings, which refer to the table or the cells.
void add_triangle(Readings& readings, const LineReader& in, const Cells& cells,
                  const MetricOptions& options);
void add_matrices(Readings& readings, Table& table);
void add_pmed(Readings& readings, Table& table);
void add_edges(Readings& readings, Table& table);
void add_points(Readings& readings, Table& table);

/// Throws InputError if the last row is called "Total", or the like.
void refuse_summary_row(const Table& table);

/// `columns` are the two ends, and perhaps the weight.
MetricFile parse_edges(Table& table, const Columns& columns);
MetricFile parse_pairs(Table& table, const Columns& columns);
MetricFile parse_centres_by_clients(Table& table);
MetricFile parse_points(Table& table);

}  // namespace kcover
