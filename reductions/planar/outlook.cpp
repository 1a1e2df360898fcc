#include "outlook.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "router.hpp"

namespace kcover::planar {
namespace {

/// Forecasts are rough on small wirings, whose search is quick anyway. So a lower limit counts as
/// this one, and a wiring is judged only once it has a share of it.
constexpr std::uint64_t least_limit = 50'000;
constexpr std::uint64_t first_share = 32;
/// How many times the limit a forecast must reach.
constexpr std::uint64_t tidied_margin = 3;
constexpr std::uint64_t untidied_margin = 8;
constexpr std::uint64_t most_untidied_work = 16'000'000;

/// The cost if no waiting clause got in another's way, by an even sample of them. The dearest
/// eighth of the sample counts as nothing, lest one long clause speak for many.
std::uint64_t forecast(const Wiring& wiring, std::span<const std::uint32_t> waiting,
                       const Control& control) {
  constexpr std::size_t samples = 16;
  if (waiting.size() < samples) return wiring.cost();
  Random random(1);
  Router router(random);
  std::array<std::uint64_t, samples> costs{};
  for (std::size_t at = 0; at < samples; ++at) {
    control.poll();
    Wiring trial = wiring;
    router.place_clause(trial, waiting[at * waiting.size() / samples]);
    costs[at] = std::max(trial.cost(), wiring.cost()) - wiring.cost();
  }
  std::ranges::sort(costs);
  const auto sum = std::accumulate(costs.begin(), costs.end() - samples / 8, std::uint64_t{0});
  return wiring.cost() + sum * waiting.size() / samples;
}

}  // namespace

bool is_hopeless(const Wiring& wiring, std::span<const std::uint32_t> waiting,
                 std::uint64_t max_variables, const Control& control) {
  const std::uint64_t limit = std::max(max_variables, least_limit);
  return wiring.cost() >= limit / first_share &&
         forecast(wiring, waiting, control) > tidied_margin * limit;
}

bool starts_hopeless(Wiring wiring, std::span<const std::uint32_t> waiting,
                     std::uint64_t max_variables, const Control& control) {
  const std::uint64_t limit = std::max(max_variables, least_limit);
  Random random(1);
  Router router(random);
  std::uint64_t next_look = limit / first_share;
  for (std::size_t at = 0; at < waiting.size() && router.work() < most_untidied_work; ++at) {
    control.poll();
    router.place_clause(wiring, waiting[at]);
    if (wiring.cost() < next_look) continue;
    if (forecast(wiring, waiting.subspan(at + 1), control) > untidied_margin * limit) return true;
    next_look = 2 * wiring.cost();
  }
  return false;
}

}  // namespace kcover::planar
