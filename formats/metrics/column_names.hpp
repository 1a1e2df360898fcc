#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table.hpp"

/// What headers call their columns, as lists for is_one_of().
namespace kcover {

inline constexpr std::string_view start_names =
    "source src from tail origin orig node1 id1 from_id source_id fromnodeid";
inline constexpr std::string_view end_names =
    "target dst dest destination to head node2 id2 to_id target_id tonodeid";
/// The likeliest comes first.
inline constexpr std::string_view weight_names = "weight length distance dist cost";
/// Not "time", which is as often the time that an edge takes.
inline constexpr std::string_view date_names =
    "timestamp ts unixtime epoch date datetime year created createdat";
inline constexpr std::string_view index_names =
    "id index indices idx no no. nr nr. node point row rownames name";
inline constexpr std::string_view class_names = "class label cluster target group category species";
inline constexpr std::string_view latitude_names = "lat latitude decimallatitude";
inline constexpr std::string_view longitude_names = "lon long lng longitude decimallongitude";

/// Whether a column has no name, or the one that pandas then makes up, such as "Unnamed: 0".
[[nodiscard]] bool is_unnamed(std::string_view name);

/// Whether the column's name says that it identifies the rows. Its cells decide where the name may
/// also be that of a measurement, as "ID_mm" and "STEROID" are.
[[nodiscard]] bool is_named_index(const Table& table, std::size_t column);

/// A column's name as words: "stop_lat", "Stop Lat." and "STOPLat2" all have "stop" and "lat".
class ColumnName {
 public:
  explicit ColumnName(std::string_view name);

  /// Whether its words, run together, are one of the names.
  [[nodiscard]] bool is(std::string_view names) const;
  [[nodiscard]] bool has(std::string_view names) const;
  [[nodiscard]] bool starts_with(std::string_view names) const;
  [[nodiscard]] bool ends_in(std::string_view names) const;
  [[nodiscard]] bool has_only(std::string_view names) const;
  [[nodiscard]] std::size_t words() const { return words_.size(); }
  /// The words that stand before one of the names, if only `units` follow that.
  [[nodiscard]] std::optional<std::string> before(std::string_view names,
                                                  std::string_view units) const;

 private:
  std::vector<std::string> words_;
};

}  // namespace kcover
