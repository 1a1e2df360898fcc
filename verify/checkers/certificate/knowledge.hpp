#pragma once

#include "certificate/space.hpp"

namespace kcover::certificate {

/// Stands for a slot's number where the ball is in no slot. It sorts after all slots.
inline constexpr std::uint32_t free_ball = UINT32_MAX;

/// A slot's number or free_ball, and a centre for that ball.
using Placement = std::pair<std::uint32_t, Node>;

/// A ball that holds a node once it has grown by so much.
struct Way {
  Placement placement;
  Length growth;
};

/// What the cases above a node of the tree say about a supposed cover that costs less than the
/// bound.
class Knowledge {
 public:
  /// From this centre a slot holds the node, with `spare` of its radius left.
  struct Contact {
    Node centre;
    Node node;
    Length spare;
  };
  struct Slot {
    std::vector<Node> centres{};  ///< rising
    Length radius{};
    std::vector<Contact> contacts{};  ///< in a graph
  };

  Knowledge(Space& space, std::uint64_t k, Length bound, Text& in);

  [[nodiscard]] const Space& space() const { return space_; }
  [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }
  [[nodiscard]] std::uint64_t free_balls() const { return free_; }
  /// The bound less what is spent. Anything more must cost less than this.
  [[nodiscard]] const Length& room() const { return room_; }
  [[nodiscard]] Length radius(std::uint32_t owner) const {
    return owner == free_ball ? 0 : slots_[owner].radius;
  }
  [[nodiscard]] bool is_covered(Node node) const;

  /// Every ball that holds the node with a growth below `room`, once, in the order of placements.
  [[nodiscard]] std::vector<Way> ways_to_cover(Node node, const Length& room) const;

  /// Replaces slot `number`, or adds one if that is free_ball.
  void set_slot(std::uint32_t number, std::vector<Node> centres, const Length& radius);
  void cover_from_inside(Node node, std::uint64_t balls, const Length& cost);
  /// Takes back the last of these two that still stands.
  void undo();

 private:
  struct Step {
    std::uint64_t balls;
    Length cost;
    std::optional<Node> inside{};
    std::uint32_t slot = 0;
    Slot before{};
  };

  void swap_slot(std::uint32_t number, Slot& other);
  Step& spend(std::uint64_t balls, const Length& cost);

  Space& space_;
  Pairs* pairs_;  ///< the same space, unless it is a graph
  Text& in_;
  std::uint64_t free_;
  Length room_;
  std::vector<Slot> slots_;
  std::vector<bool> covered_inside_;
  std::vector<std::map<Placement, Length>> spare_;  ///< the slots' contacts, by node
  std::vector<Step> steps_;
};

}  // namespace kcover::certificate
