// With radii as large as they like, k balls serve the most clients if each in turn goes where it
// serves the most. So counting tells whether a variant has a cover at all.
#include "counting.hpp"

#include <algorithm>
#include <map>

#include "components.hpp"
#include "groups.hpp"

namespace kcover {
namespace {

/// Enough clients that each serve themselves, if k allows it.
std::optional<Groups> singles(const Lengths& lengths, const Inquiry& inquiry,
                              std::uint64_t needed) {
  if (needed > inquiry.question.k) return std::nullopt;
  Groups groups;
  for (std::uint32_t at = 0; at < lengths.points() && groups.size() < needed; ++at) {
    const Point point = lengths.naming().point(at);
    const Roles& roles = inquiry.roles;
    if (roles.is_client(point) && roles.is_center(point) && roles.capacity(point) > 0) {
      groups.push_back({at, 0, {at}});
    }
  }
  return groups.size() == needed ? std::optional(std::move(groups)) : std::nullopt;
}

/// The centres of each component, by falling capacity, each with as many clients as are left for
/// it.
Groups fill_centres(const Views& views, const Inquiry& inquiry) {
  struct Members {
    std::vector<std::uint32_t> centres;
    std::vector<std::uint32_t> clients;
  };
  const Naming& naming = views.lengths()->naming();
  const Roles& roles = inquiry.roles;
  std::map<std::uint32_t, Members> components;
  std::uint32_t at = 0;
  for (const std::uint32_t component : views.components(inquiry.control)) {
    inquiry.control.poll(at);
    if (roles.is_center(naming.point(at))) components[component].centres.push_back(at);
    if (roles.is_client(naming.point(at))) components[component].clients.push_back(at);
    ++at;
  }
  const auto capacity = [&](std::uint32_t centre) { return roles.capacity(naming.point(centre)); };
  Groups groups;
  for (auto& [component, members] : components) {
    std::ranges::stable_sort(members.centres, std::greater{}, capacity);
    std::span left(members.clients);
    for (const std::uint32_t centre : members.centres) {
      const auto taken = left.first(std::min<std::uint64_t>(left.size(), capacity(centre)));
      if (taken.empty()) break;
      groups.push_back({centre, 0, {taken.begin(), taken.end()}});
      left = left.subspan(taken.size());
    }
  }
  return groups;
}

void prove_shortage(Inquiry& inquiry) {
  std::unique_ptr<Proof> proof = inquiry.new_proof();
  if (proof) proof->add(proof::Shortage{});
  const Rational asked = inquiry.question.budget.value_or(inquiry.enough.value_or(0));
  inquiry.prove(Integer(asked) + 1, std::move(proof));
  inquiry.infeasible = true;
}

}  // namespace

void settle_by_counting(MetricView metric, Inquiry& inquiry) {
  const std::uint32_t points = metric.points();
  const std::uint64_t k = inquiry.question.k;
  if (k >= points) {
    inquiry.require_listable(points);
    Cover cover;
    for (std::uint32_t point = 0; point < points; ++point) {
      inquiry.control.poll(point);
      cover.push_back({Point{point}, 0});
    }
    inquiry.offer(std::move(cover));
  } else if (k == 0) {
    refute(nullptr, inquiry);
  } else if (metric.graph != nullptr) {
    const Components components(*metric.graph, inquiry.control);
    if (components.count() > k) return refute(&components, inquiry);
    inquiry.require_listable(components.count());
  }
}

void cover_by_counting(Views& views, Inquiry& inquiry) {
  const Lengths& lengths = views.lengths(inquiry);
  const std::uint64_t needed = clients_to_serve(lengths, inquiry);
  std::optional<Groups> groups = singles(lengths, inquiry, needed);
  if (groups) return inquiry.offer(cover_of(*groups, lengths, inquiry));

  groups = fill_centres(views, inquiry);
  std::ranges::stable_sort(*groups, std::greater{},
                           [](const Group& one) { return one.members.size(); });
  std::uint64_t served = 0;
  std::size_t used = 0;
  while (served < needed && used < groups->size() && used < inquiry.question.k) {
    served += (*groups)[used++].members.size();
  }
  if (served < needed) return prove_shortage(inquiry);
  groups->resize(used);
  for (Group& group : *groups) fit(group, lengths, inquiry);
  inquiry.offer(cover_of(*groups, lengths, inquiry));
}

}  // namespace kcover
