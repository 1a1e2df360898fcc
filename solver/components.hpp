#pragma once

#include <vector>

#include "inquiry.hpp"
#include "lengths.hpp"

namespace kcover {

/// One point of a connected part of a metric.
struct Component {
  Point point{};
  bool alone = false;
};

/// The components of a graph, but no more than `most` of them.
std::vector<Component> components(const Graph& graph, std::uint64_t most, const Control& control);

/// Settles an inquiry that has fewer balls than these components. `dearest` is the most that a
/// cover could cost.
void refute(std::span<const Component> parts, const Rational& dearest, Inquiry& inquiry);
/// k times the weight of all edges.
Rational dearest_cover(const Graph& graph, std::uint64_t k);

/// One ball for each component.
Cover cover_each(std::span<const Component> parts, const Lengths& lengths, const Control& control);

}  // namespace kcover
