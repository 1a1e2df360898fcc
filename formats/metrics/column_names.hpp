#pragma once

#include <string_view>

/// What headers call their columns, as lists for is_one_of().
namespace kcover {

inline constexpr std::string_view start_names =
    "source src from tail origin node1 id1 from_id source_id fromnodeid";
inline constexpr std::string_view end_names =
    "target dst dest destination to head node2 id2 to_id target_id tonodeid";
/// The likeliest comes first.
inline constexpr std::string_view weight_names = "weight length distance dist cost";
/// Not "time", which is as often the time that an edge takes.
inline constexpr std::string_view date_names =
    "timestamp time_stamp ts unixtime unix_time epoch date datetime year created created_at";
inline constexpr std::string_view index_names =
    "id index indices idx no no. nr nr. node point row rownames name";
inline constexpr std::string_view class_names = "class label cluster target group category species";
inline constexpr std::string_view latitude_names = "lat latitude decimallatitude";
inline constexpr std::string_view longitude_names = "lon long lng longitude decimallongitude";

/// Whether the last of several words is "id", as in "edge_id". The name must be in lower case.
inline bool ends_in_id(std::string_view name) {
  return name.ends_with("_id") || name.ends_with(" id");
}

}  // namespace kcover
