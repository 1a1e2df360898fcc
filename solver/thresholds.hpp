// Every number that steers the exact solver. None of them can change an answer, only the time and
// the memory that it takes. Numerical tolerances of the simplex stand with its code.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kcover::thresholds {

// Choosing a search.
/// Slots go first if k is at least this, and the lengths fill `many_octaves` powers of two.
inline constexpr std::uint64_t many_balls = 8;
inline constexpr std::size_t many_octaves = 16;
/// The octaves are counted among so many weights, or in so many rows of that length.
inline constexpr std::size_t sampled_lengths = 1024;
inline constexpr std::size_t sampled_rows = 4;
/// Otherwise slots get their try after so many turns of the price search.
inline constexpr std::uint64_t turns_before_slots = 64;
/// On many scales they may do so many times the work of such a try. If they give way, they are
/// tried again each time that the turns grow by `retry_factor`, with that much more work.
inline constexpr std::uint64_t patience_on_many_scales = 16;
inline constexpr std::uint64_t retry_factor = 4;
/// The table of subsets gets a try after so many turns, and again each time that they double.
inline constexpr std::uint64_t turns_before_subsets = 8;
/// It may look at so many balls for each turn so far.
inline constexpr std::uint64_t subset_steps_a_turn = 1500;
/// It keeps at most so many costs.
inline constexpr std::size_t subset_costs = 1'000'000;
/// After so many turns, the user is told why the price search is slow.
inline constexpr std::uint64_t turns_before_warning = 50'000;

// The slot search. A step is one vertex reached by a sweep, or about as much work.
/// The search gives way after (this + steps_a_vertex for each vertex) * 2^(scales / 2) steps, where
/// each forced ball with at most two thirds of the radius of the last adds a scale.
inline constexpr std::uint64_t base_steps = 50'000;
inline constexpr std::uint64_t steps_a_vertex = 150;
/// From so many scales on, the user is told why it gave way.
inline constexpr std::uint64_t scales_worth_a_note = 6;
/// What a node, a call of CaDiCaL and one of its conflicts count.
inline constexpr std::uint64_t steps_a_node = 20;
inline constexpr std::uint64_t steps_a_sat_call = 200;
inline constexpr std::uint64_t steps_a_conflict = 50;
/// Conflicts count only where free balls are left, and are counted so many at a time.
inline constexpr int conflicts_at_a_time = 1000;
/// Lists of cases, ways or clauses may take this much beyond what is linear in the graph.
inline constexpr std::uint64_t list_bytes = std::uint64_t{1} << 30;
/// With a budget, a first cover is skipped if its sweep would take more memory.
inline constexpr std::uint64_t first_cover_bytes = std::uint64_t{1} << 26;
/// A fold is branched on without a look at other points if the room is at most so many spokes, or
/// there is a fold for each ball, and if it cannot be covered from inside. With more free balls
/// than `too_many_to_peel` it may, if that leaves at most `spare_balls` free.
inline constexpr unsigned tight_spokes = 4;
inline constexpr std::uint64_t too_many_to_peel = 256;
inline constexpr std::uint64_t spare_balls = 2;
/// Centres share a case if their costs differ by at most one part in this.
inline constexpr unsigned case_spread = 8;
/// A branch by averaging is good with up to so many cases within 1.5 times the cheapest, and is
/// refused with more than `most_cheap_cases`.
inline constexpr std::size_t few_cheap_cases = 2;
inline constexpr std::size_t most_cheap_cases = 12;
/// Where no branch is good, a pass tries 0.7 of its room, up to so many times.
inline constexpr int room_trials = 4;
/// Nets are tried at spacings of room / 4, and then room / (n * free balls) for these n.
inline constexpr double fine_net = 8;
inline constexpr double finest_net = 64;
/// A net may have this many points for each spacing in the room, beyond a few for each free ball.
inline constexpr double net_points = 8;
/// Peeling raises its radius by this factor at a time.
inline constexpr double peel_step = 1.189207115002721;
/// The rows of distances that peeling keeps.
inline constexpr std::size_t peel_row_bytes = std::size_t{256} << 20;
/// The second pass tries the dear cases first, down to this depth.
inline constexpr std::size_t dear_first_depth = 4;
/// From the third pass on, after one of so many steps, a loose search looks for a better cover.
inline constexpr std::uint64_t long_pass = 50'000;

// The price search.
/// A budget has at most so many bits in ticks, so that doubles can still tell one tick.
inline constexpr std::uint64_t exact_budget_bits = 32;
/// The rows of ticks that it keeps, and the most that one node's table of balls may take.
inline constexpr std::size_t tick_row_bytes = std::size_t{384} << 20;
inline constexpr std::size_t ball_table_bytes = std::size_t{1} << 30;
/// Open nodes may take this much before the search goes depth first.
inline constexpr std::size_t queue_bytes = std::size_t{256} << 20;
/// The most nodes, and the most memory, of a batch that threads share.
inline constexpr std::size_t batch_nodes = 16;
inline constexpr std::size_t batch_bytes = std::size_t{32} << 20;
/// The most discs that enter the simplex in a round of pricing, and that wait outside its basis.
inline constexpr std::size_t discs_per_round = 30;
inline constexpr std::size_t spare_discs = 50;
/// The most rounds of pricing at a time, and of adding points in a turn.
inline constexpr int pricing_rounds = 1000;
inline constexpr int rounds_per_turn = 4;
/// A point leaves the relaxation after so many turns without a price.
inline constexpr int most_idle = 3;
/// Pricing ends when it could close no more than this part of the gap.
inline constexpr double close_enough = 0.2;
/// Radii are capped anew whenever the gap has shrunk by this factor.
inline constexpr double worth_tightening = 0.8;
/// So many questions are tried for a split. They are made from at most `question_points` points.
inline constexpr std::size_t questions_tried = 3;
inline constexpr std::size_t question_points = 80;
/// The most rounds of local search, and the most centres that it tries for one disc.
inline constexpr int local_rounds = 20;
inline constexpr int local_centres = 30;

}  // namespace kcover::thresholds
