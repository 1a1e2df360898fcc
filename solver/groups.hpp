#pragma once

#include <optional>
#include <vector>

#include "inquiry.hpp"
#include "lengths.hpp"

namespace kcover {

/// A ball with the clients that it serves, or a part. Points have the numbers of Lengths.
struct Group {
  std::uint32_t centre = 0;
  Integer cost{};
  std::vector<std::uint32_t> members{};  ///< rising
};
using Groups = std::vector<Group>;

/// The clients among the points of `lengths`, rising.
std::vector<std::uint32_t> clients_of(const Lengths& lengths, const Inquiry& inquiry);

/// Their number, less the outliers.
std::uint64_t clients_to_serve(const Lengths& lengths, const Inquiry& inquiry);

/// Sets the cost to what the members need, of which there is at least one. A part gets its first
/// point for a centre.
void fit(Group& group, const Lengths& lengths, const Inquiry& inquiry);

/// Chooses members for these balls, and then shrinks or drops them until none can give up anything
/// more. Nothing if they cannot serve enough clients. Not for diameters. Throws Stopped.
std::optional<Groups> tightened(Groups balls, const Lengths& lengths, const Inquiry& inquiry);

/// Takes clients out of the parts until there are as many outliers as allowed. A part loses its
/// first point last.
void drop_spare_clients(Groups& parts, const Lengths& lengths, const Inquiry& inquiry);

/// As searches offer it: the radii are costs, and the members are listed where the variant asks for
/// them.
Cover cover_of(const Groups& groups, const Lengths& lengths, const Inquiry& inquiry);
/// The reverse.
Groups groups_of(const Cover& cover, const Lengths& lengths);

}  // namespace kcover
