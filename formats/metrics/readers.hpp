#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/line_reader.hpp"
#include "head.hpp"
#include "kcover/metric_file.hpp"
#include "words.hpp"

namespace kcover {

/// docs/inputs.md lists these for users.
namespace table_limits {
inline constexpr std::uint64_t matrix_points = 16'000;
inline constexpr std::uint64_t cells = 260'000'000;
inline constexpr std::uint64_t bytes = std::uint64_t{1} << 31;
inline constexpr std::uint64_t coordinates = 50'000'000;
inline constexpr std::uint64_t cell_lines = 100;
}  // namespace table_limits

/// What a header may call the two ends of an edge, beside single letters.
inline constexpr std::string_view start_names =
    "source src from tail origin node1 id1 from_id source_id fromnodeid";
inline constexpr std::string_view end_names =
    "target dst dest destination to head node2 id2 to_id target_id tonodeid";

class Cells;
class Table;
struct EdgeGuess;

// The formats that show in their first lines. A file that one recognises may still hold faults,
// which its reader names.
bool is_kcover(const Head& head);
MetricFile parse_kcover(LineReader& in, const MetricOptions& options);
bool is_gr(const Head& head);
MetricFile parse_gr(LineReader& in, const MetricOptions& options);
bool is_col(const Head& head);
MetricFile parse_col(LineReader& in, const MetricOptions& options);
bool is_pace(const Head& head);
MetricFile parse_pace(LineReader& in, const MetricOptions& options);
bool is_stp(const Head& head);
MetricFile parse_stp(LineReader& in, const MetricOptions& options);
bool is_tsplib(const Head& head);
MetricFile parse_tsplib(LineReader& in, const MetricOptions& options);
bool is_metis(const Head& head);
MetricFile parse_metis(LineReader& in, const MetricOptions& options);
bool is_pajek(const Head& head);
MetricFile parse_pajek(LineReader& in, const MetricOptions& options);
bool is_konect(const Head& head);
MetricFile parse_konect(LineReader& in, const MetricOptions& options);
bool is_mtx(const Head& head);
MetricFile parse_mtx(LineReader& in, const MetricOptions& options);
bool is_graphml(const Head& head);
MetricFile parse_graphml(LineReader& in, const MetricOptions& options);
bool is_networkx(const Head& head);
MetricFile parse_networkx(LineReader& in, const MetricOptions& options);

// Tables that are not written row by row. These read nothing if the file is of another kind.
std::optional<Cells> dense_mtx_cells(LineReader& in);
std::optional<Cells> phylip_cells(LineReader& in);

/// Takes the cells if they form a triangle, and otherwise leaves them.
std::optional<MetricFile> parse_triangle(LineReader& in, Cells& cells,
                                         const MetricOptions& options);

// Tables whose rows have one width.
bool looks_like_matrix(const Table& table);
/// What kind of matrix a table that does not look like one could still be; empty if none.
std::string matrix_shape(const Table& table);
MetricFile parse_matrix(Table& table);
bool looks_like_pmed(const Table& table);
MetricFile parse_pmed(Table& table);
MetricFile parse_edges(Table& table, const EdgeGuess& guess);
MetricFile parse_pairs(Table& table, const EdgeGuess& guess);
MetricFile parse_points(Table& table);

}  // namespace kcover
