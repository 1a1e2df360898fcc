#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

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

class Table;

enum class Likeness { no, perhaps, yes };

/// Whether the table is meant as this format. It may still hold faults, which its reader names.
bool looks_like_matrix(const Table& table);
bool looks_like_pmed(const Table& table);
Likeness likeness_to_edges(const Table& table);

MetricFile parse_points(Table& table);
MetricFile parse_matrix(Table& table);
MetricFile parse_pmed(Table& table);
MetricFile parse_edges(Table& table);

bool is_kcover(const Head& head);
MetricFile parse_kcover(LineReader& in, const MetricOptions& options);
bool is_gr(const Head& head);
MetricFile parse_gr(LineReader& in, const MetricOptions& options);
bool is_col(const Head& head);
MetricFile parse_col(LineReader& in, const MetricOptions& options);
bool is_pace(const Head& head);
MetricFile parse_pace(LineReader& in, const MetricOptions& options);
bool is_tsplib(const Head& head);
MetricFile parse_tsplib(LineReader& in, const MetricOptions& options);

}  // namespace kcover
