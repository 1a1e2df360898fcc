#pragma once

#include <functional>

#include "exports/formats.hpp"

/// What the formats share that hold the metric itself, without a model.
namespace kcover::exports {

/// Throws NotRepresentable for Euclidean distances, unless they may be rounded.
void refuse_roots(MetricView metric, const ExportOptions& options);

/// The text of the double nearest to the value; empty if there is none. Clears `exact` unless that
/// text is the value itself, and at most 2^53.
std::string as_double(const Rational& value, bool& exact);

using EdgeVisitor = std::function<void(std::uint32_t, std::uint32_t, const Rational&)>;

/// A graph's own edges, or an edge between any two points of another metric.
void for_each_edge(MetricView metric, const Control& control, const EdgeVisitor& visit);

/// The size of a file that spends so many bytes on a point, and on an edge beside its weight.
double listed_bytes(const Graph& graph, double point, double edge,
                    std::string (*number)(const Rational&));

}  // namespace kcover::exports
