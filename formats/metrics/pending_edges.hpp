#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "graph_builder.hpp"

namespace kcover {

/// Edges with named attributes. Which one is the length shows only once all are known: it is the
/// one that --columns names, or else the likeliest by its name.
class PendingEdges {
 public:
  void add(Point from, Point to, bool directed, const LineReader& in);
  /// Gives the last edge an attribute.
  void set(std::string_view name, std::string_view value);
  /// The value for edges that lack the attribute.
  void set_default(std::string_view name, std::string_view value);
  /// Replaces each end by its entry in `points`.
  void renumber(const std::vector<Point>& points);
  /// Adds the edges with their lengths. A note names the chosen attribute and the others.
  void move_to(GraphBuilder& builder, const LineReader& in, const MetricOptions& options);

 private:
  struct Link {
    Point from;
    Point to;
    bool directed;
    std::uint64_t line;
  };
  struct Attribute {
    std::size_t link;
    std::uint32_t name;
    std::uint32_t value;
  };

  std::vector<Link> links_;
  std::vector<Attribute> attributes_;
  std::map<std::string, std::string> defaults_;
  Words names_{Words::Sharing::always};
  Words values_{Words::Sharing::while_it_pays};
};

}  // namespace kcover
