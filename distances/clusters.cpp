#include "distances/clusters.hpp"

#include <ostream>

#include "core/decimal.hpp"
#include "core/text.hpp"
#include "distances/distances.hpp"

namespace kcover {
namespace {

template <class Length>
std::vector<std::optional<Membership>> assign(const Distances& distances, const Cover& cover,
                                              const Control& control) {
  std::vector<std::optional<Membership>> members(distances.points());
  std::vector<Length> nearest(members.size());
  std::vector<Length> row(members.size());
  for (std::size_t ball = 0; ball < cover.size(); ++ball) {
    control.poll();
    distances.row(cover[ball].center, row);
    const Integer reach(cover[ball].radius / distances.unit());
    for (std::size_t point = 0; point < row.size(); ++point) {
      if (members[point] && nearest[point] <= row[point]) continue;
      if (row[point] == Distances::unreachable || row[point] > reach) continue;
      nearest[point] = row[point];
      members[point] = {ball, row[point] * distances.unit()};
    }
  }
  return members;
}

}  // namespace

std::vector<std::optional<Membership>> assign_clusters(MetricView metric, const Cover& cover,
                                                       const Control& control) {
  const Distances distances(metric, control);
  return distances.bits() <= 62 ? assign<std::int64_t>(distances, cover, control)
                                : assign<Integer>(distances, cover, control);
}

void write_clusters(std::ostream& out, MetricView metric, const Labels& labels, const Cover& cover,
                    const Control& control) {
  out << "point,cluster,center,distance" << (labels.empty() ? "\n" : ",label\n");
  std::uint32_t point = 0;
  for (const std::optional<Membership>& member : assign_clusters(metric, cover, control)) {
    control.poll(point);
    const auto label = labels.find(Point{point});
    out << ++point << ',';
    if (member) {
      out << member->ball + 1 << ',' << index(cover[member->ball].center) + 1 << ','
          << format_decimal(member->distance);
    } else {
      out << ",,";
    }
    if (!labels.empty()) out << ',';
    if (label != labels.end()) out << csv_cell(label->second);
    out << '\n';
  }
}

}  // namespace kcover
