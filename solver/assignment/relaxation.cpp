// Capacities only raise the optimum. So do diameters, since a part lies in the ball around any of
// its points whose radius is the diameter.
#include "assignment/assignment.hpp"
#include "exact.hpp"
#include "groups.hpp"

namespace kcover::assignment {
namespace {

/// Each client goes to the nearest centre whose ball holds it.
Groups parts_of(Groups balls, const Lengths& lengths, const Inquiry& inquiry) {
  std::map<std::uint32_t, std::pair<Integer, Group*>> nearest;
  const std::vector<std::uint32_t> clients = clients_of(lengths, inquiry);
  std::vector<Integer> row(lengths.points());
  for (Group& ball : balls) {
    lengths.row(ball.centre, row);
    for (const std::uint32_t point : clients) {
      if (row[point] < 0 || row[point] > ball.cost) continue;
      auto& best = nearest.try_emplace(point, row[point], &ball).first->second;
      if (row[point] < best.first) best = {row[point], &ball};
    }
  }
  for (const auto& [point, best] : nearest) best.second->members.push_back(point);
  std::erase_if(balls, [](const Group& ball) { return ball.members.empty(); });
  for (Group& part : balls) fit(part, lengths, inquiry);
  return balls;
}

/// Offers what the relaxation's balls make, if that keeps the capacities.
void offer_assignment(const Cover& relaxed, const Lengths& lengths, Inquiry& inquiry) {
  const Variant& variant = inquiry.question.variant;
  std::map<Point, Ball> largest;  // a centre has one ball at most
  for (const Ball& ball : relaxed) {
    if (!largest.contains(ball.center) || ball.radius > largest[ball.center].radius)
      largest[ball.center] = ball;
  }
  Cover cover;
  for (auto& [centre, ball] : largest) cover.push_back(std::move(ball));
  std::optional<Groups> groups = groups_of(cover, lengths);
  if (variant.objective == Objective::radii) {
    groups = tightened(std::move(*groups), lengths, inquiry);
  } else {
    groups = parts_of(std::move(*groups), lengths, inquiry);
    const auto overflows = [&](const Group& part) {
      return part.members.size() > variant.capacity.value_or(UINT64_MAX);
    };
    if (std::ranges::any_of(*groups, overflows)) return;
  }
  if (groups) inquiry.offer(cover_of(*groups, lengths, inquiry));
}

}  // namespace

void solve_relaxation(Views& views, Effort& effort) {
  Inquiry& inquiry = effort.inquiry;
  const Lengths& lengths = views.lengths(effort);
  Question question = inquiry.question;
  Variant& variant = question.variant;
  if (std::exchange(variant.objective, Objective::radii) == Objective::diameters)
    variant.centers = variant.clients;
  variant.capacity.reset();
  variant.capacities.clear();
  Inquiry own(question, inquiry.context);
  own.depth = inquiry.depth + 1;
  own.tolerant = inquiry.tolerant;
  own.enough = inquiry.enough;
  Rounding rounding;
  if (lengths.is_rounded_down()) rounding.grid = lengths.distances().base_unit();
  const auto hand_in = [&] {
    std::unique_ptr<Proof> proof = inquiry.new_proof();
    if (proof && own.proof() != nullptr) proof->add(*own.proof());
    inquiry.prove(own.lower(), std::move(proof));
  };
  try {
    run_searches(views.metric, own, rounding, &effort);
  } catch (const std::runtime_error&) {  // it was stopped, or gave up
    hand_in();
    throw;
  }
  hand_in();
  if (const std::optional<Cover>& cover = own.best(); cover && !inquiry.settled())
    offer_assignment(*cover, lengths, inquiry);
}

}  // namespace kcover::assignment
