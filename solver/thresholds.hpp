// Every number that steers the exact solver. None of them can make an answer wrong: they change
// the time and the memory that it takes. `solve --tune NAME=VALUE` sets one for an experiment. Not
// here are the measured costs of operations in steps, the widths of machine words and blocks, and
// the numerical tolerances of the simplex.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace kcover {

class Thresholds {
 public:
  using Settings = std::map<std::string, double>;
  /// Throws Error if a name is unknown, or a value is out of its range.
  explicit Thresholds(Settings settings = {});

  struct Entry {
    const char* name;
    double value;
    double least;
    double most;
    bool whole;
  };
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  using Whole = const std::uint64_t;
  using Real = const double;
  static constexpr double mebibyte = 1 << 20;

  // The arguments are the name, the usual value, and the range of the values that may be set.
  double take(Entry entry);
  std::uint64_t whole(const char* name, double usual, double least = 0, double most = 1e6) {
    return static_cast<std::uint64_t>(take({name, usual, least, most, true}));
  }
  double real(const char* name, double usual, double least, double most) {
    return take({name, usual, least, most, false});
  }
  std::uint64_t steps(const char* name, double usual) { return whole(name, usual, 1, 1e15); }
  std::uint64_t bytes(const char* name, double mebibytes) {
    return whole(name, mebibytes * mebibyte, 0, 1e13);
  }

  Settings settings_;
  std::vector<Entry> entries_;

 public:
  // ---- Turns.
  /// The searches with the best prospect take so many steps for one of each other search.
  Whole favourite_share = whole("favourite_share", 8, 1, 1000);
  /// Before that they run alone, for so many steps and so many more for each point and edge.
  Whole head_start = steps("head_start", 8e6);
  Whole head_start_an_item = whole("head_start_an_item", 400);
  /// A turn lasts this long, or one part in `turn_divisor` of the search's steps so far.
  Whole shortest_turn = steps("shortest_turn", 500e3);
  Whole turn_divisor = whole("turn_divisor", 64, 1);
  Whole steps_between_polls = steps("steps_between_polls", 50e3);

  // ---- The guess at slots.
  /// Slots are the favourite if k is at least this, and the lengths spread evenly over
  /// `many_octaves` powers of two, or if witness sets have this part of a graph's edges.
  Whole many_balls = whole("many_balls", 5);
  Real many_octaves = real("many_octaves", 7, 0, 1e6);
  Real folded_edges = real("folded_edges", 0.5, 0, 1);
  /// The octaves are counted among so many weights, or among the distances of so many points.
  Whole sampled_lengths = whole("sampled_lengths", 1024, 1);
  Whole sampled_points = whole("sampled_points", 24, 1);
  /// They become it after forcing balls on so many scales. A radius begins a scale if it is at most
  /// `scale_percent` of the one that began the last.
  Whole many_scales = whole("many_scales", 2);
  Whole scale_percent = whole("scale_percent", 67, 0, 100);
  /// Their prospect falls after so many passes, though less if costs have too many bits for prices.
  Whole quick_passes = whole("quick_passes", 2);
  Whole too_many_bits = whole("too_many_bits", 40);
  /// It falls to the lowest if the main line ends with more than so many free balls for each slot.
  Whole free_a_slot = whole("free_a_slot", 1);

  // ---- Slots.
  /// Lists of cases, ways or clauses may take this much beyond what is linear in the graph.
  Whole list_bytes = bytes("list_bytes", 1024);
  /// A graph's weights may take this much more over their common denominator.
  Whole weight_bytes = bytes("weight_bytes", 128);
  /// With a budget, a first cover is skipped if its sweep would take more memory.
  Whole first_cover_bytes = bytes("first_cover_bytes", 64);
  /// A fold is branched on without a look at other points if the room is at most so many spokes, or
  /// there is a fold for each ball, and if it cannot be covered from inside. With more free balls
  /// than `too_many_to_peel` it may, if that leaves at most `spare_balls` free.
  Whole tight_spokes = whole("tight_spokes", 4);
  Whole too_many_to_peel = whole("too_many_to_peel", 256);
  Whole spare_balls = whole("spare_balls", 2);
  /// Centres share a case if their costs differ by at most one part in this.
  Whole case_spread = whole("case_spread", 8, 1);
  /// And by at most one part in this of the room that the cheapest leaves.
  Whole case_span = whole("case_span", 2, 1);
  /// A case is cheap if it costs at most so many percent of the cheapest.
  Whole cheap_percent = whole("cheap_percent", 150, 100);
  /// A branch by averaging is good with up to so many cheap cases, and is refused with more than
  /// `most_cheap_cases`.
  Whole few_cheap_cases = whole("few_cheap_cases", 2);
  Whole most_cheap_cases = whole("most_cheap_cases", 12);
  /// Where no branch is good, a pass tries so many percent of its room, up to so many times.
  Whole trial_percent = whole("trial_percent", 70, 1, 99);
  Whole room_trials = whole("room_trials", 4);
  /// Nets are tried at spacings of room / coarse_net, and then of room / (n * free balls) for the
  /// other two n.
  Real coarse_net = real("coarse_net", 4, 1, 1e6);
  Real fine_net = real("fine_net", 8, 1, 1e6);
  Real finest_net = real("finest_net", 64, 1, 1e6);
  /// A net may have this many points for each spacing in the room, and for each free ball.
  Real net_points = real("net_points", 8, 1, 1e6);
  /// Peeling raises its radius by this factor at a time.
  Real peel_step = real("peel_step", 1.189207115002721, 1.001, 10);
  /// Peeling computes a row so many times as far as it needs, to save computing it again.
  Real row_reach = real("row_reach", 1.5, 1, 100);
  /// The rows that it keeps between two nodes.
  Whole peel_row_bytes = bytes("peel_row_bytes", 256);
  /// A probe looks at the points that a slot can reach by growing so many percent.
  Whole probe_percent = whole("probe_percent", 50);
  /// It must raise the slot by one part in this of the room.
  Whole least_raise = whole("least_raise", 200, 1);
  /// So many of the newest slots are probed.
  Whole probed_slots = whole("probed_slots", 2);
  /// Where radii fall by more than `steep_ratio`, the first pass leaves so many percent of what the
  /// geometric series of the last two would still cost.
  Whole steep_ratio = whole("steep_ratio", 2, 1);
  Whole series_percent = whole("series_percent", 105, 100);
  /// A pass whose limit is the budget keeps it while the room is at most so many percent of what it
  /// would choose.
  Whole spared_percent = whole("spared_percent", 150);
  /// The second pass tries the dear cases first, down to this depth.
  Whole dear_first_depth = whole("dear_first_depth", 4);
  /// A later pass raises the limit by at most so many percent of the bound. It leaps ahead unless
  /// the last one took `pass_growth` times the steps of the one before.
  Whole pass_percent = whole("pass_percent", 50, 1);
  Whole pass_growth = whole("pass_growth", 2);
  /// After a pass of so many steps, a dive looks for a cover within `dive_percent` of the bound,
  /// for one part in `dive_divisor` of those steps.
  Whole long_pass = steps("long_pass", 5e6);
  Whole dive_percent = whole("dive_percent", 125, 100);
  Whole dive_divisor = whole("dive_divisor", 2, 1);

  // ---- Residual CNFs.
  /// Slots with the same choices are counted as a pool if there are at least so many.
  Whole least_pool = whole("least_pool", 3, 2);
  /// The sum of the growths is encoded once cuts have taken so many steps for each clause that it
  /// may need, and in about `sum_clauses` clauses at most.
  Whole sum_patience = whole("sum_patience", 1000);
  Whole sum_clauses = whole("sum_clauses", 200e3, 0, 1e9);
  /// It is not if more balls than this can grow.
  Whole most_summands = whole("most_summands", 512);

  // ---- Assignments.
  /// The search gives up on a CNF with more clauses.
  Whole assignment_clauses = whole("assignment_clauses", 5e6, 0, 1e9);
  /// It builds a new one when the limit falls below so many percent of the last one's.
  Whole encoding_percent = whole("encoding_percent", 90, 0, 100);

  // ---- Arcs.
  /// Arcs are the favourite once a chain has so many different distances from its end, and are not
  /// if it has fewer with the square of this many points.
  Whole long_chain = whole("long_chain", 12);
  /// The starts on a cycle that one table leaves are divided into so many groups.
  Whole start_groups = whole("start_groups", 4, 2);
  /// The most memory of their tables.
  Whole arc_bytes = bytes("arc_bytes", 480);

  // ---- Parts.
  /// Parts are divided again down to this depth.
  Whole parts_depth = whole("parts_depth", 8, 0, 32);
  /// The most entries of the table that shares the balls.
  Whole most_shares = whole("most_shares", 4e6, 0, 1e10);
  /// An inquiry about one of several parts is broken off after so many steps. Each time that this
  /// happens, the part's next one gets so many times more.
  Whole first_part_steps = steps("first_part_steps", 1e9);
  Whole part_steps_factor = whole("part_steps_factor", 4, 2, 1000);

  // ---- Subsets.
  /// The table keeps at most so many costs.
  Whole subset_costs = whole("subset_costs", 1e6, 0, 1e9);

  // ---- Prices.
  /// A budget has at most so many bits in ticks, so that doubles can still tell one tick.
  Whole exact_budget_bits = whole("exact_budget_bits", 32, 4, 39);
  /// The search starts again once a better cover allows ticks that are so many bits finer.
  Whole finer_bits = whole("finer_bits", 4, 1, 64);
  /// After so many visits to nodes, the user is told why the price search is slow.
  Whole visits_before_warning = whole("visits_before_warning", 50e3, 0, 1e15);
  /// The rows of ticks that it keeps, and the most that one node's table of balls and its simplex
  /// tableau may take.
  Whole tick_row_bytes = bytes("tick_row_bytes", 384);
  Whole ball_table_bytes = bytes("ball_table_bytes", 1024);
  Whole tableau_bytes = bytes("tableau_bytes", 256);
  /// A search comes back to about so many rows. If fewer fit, it computes parts of rows instead.
  Whole rows_in_use = whole("rows_in_use", 1000);
  /// Open nodes may take this much before the search goes depth first.
  Whole queue_bytes = bytes("queue_bytes", 256);
  /// A batch that threads share has at most so many nodes, so much memory, and one part in
  /// `batch_divisor` of the open nodes.
  Whole batch_nodes = whole("batch_nodes", 16, 1);
  Whole batch_bytes = bytes("batch_bytes", 32);
  Whole batch_divisor = whole("batch_divisor", 4, 1);
  /// Rows of at least so many points are computed `parallel_rows` at a time.
  Whole long_row = whole("long_row", 2000);
  Whole parallel_rows = whole("parallel_rows", 8, 1);
  /// The most columns that enter the simplex in a round of pricing. `spare_columns` wait outside
  /// its basis, and `spare_columns_a_row` more for each row.
  Whole columns_per_round = whole("columns_per_round", 30, 1);
  Whole spare_columns = whole("spare_columns", 50);
  Real spare_columns_a_row = real("spare_columns_a_row", 0.05, 0, 100);
  /// The most pivots of one solve, and so many more for each row.
  Whole pivots = whole("pivots", 200);
  Whole pivots_a_row = whole("pivots_a_row", 20);
  /// The most rounds of pricing at a time, and of adding rows in a visit.
  Whole pricing_rounds = whole("pricing_rounds", 1000, 1);
  Whole rounds_per_visit = whole("rounds_per_visit", 4, 1);
  /// A round adds at most so many rows, and this part of those that there are.
  Whole rows_per_round = whole("rows_per_round", 10, 1, 1000);
  Real row_growth = real("row_growth", 0.1, 0, 10);
  /// It leaves out points that are less urgent than this part of the most urgent.
  Real least_urgency = real("least_urgency", 0.05, 0, 0.99);
  /// It looks first at the `sampled_neglect` most urgent points and as many others, if there are
  /// over `many_samples` times that number.
  Whole many_samples = whole("many_samples", 4, 1);
  Whole sampled_neglect = whole("sampled_neglect", 30e3, 1);
  /// A row leaves the relaxation after so many visits without a price.
  Whole most_idle = whole("most_idle", 3, 1);
  /// Pricing ends when it could close no more than this part of the gap.
  Real close_enough = real("close_enough", 0.05, 0, 1);
  /// Reduced costs lower the caps anew whenever the gap has shrunk by this factor.
  Real worth_fixing = real("worth_fixing", 0.8, 0, 1);
  /// A node is split after `slow_visits` in a row that raised its bound by less than this part of
  /// the gap that is left.
  Real slow_rise = real("slow_rise", 0.1, 0, 1e6);
  Whole slow_visits = whole("slow_visits", 2, 1);
  /// Before that, it tries a split on its largest disc if the yes side should close `trial_rise` of
  /// the gap. It must have `least_trial_rows`, and at most `most_trial_rows` of all points.
  Real trial_rise = real("trial_rise", 0.35, 0, 1e6);
  Whole least_trial_rows = whole("least_trial_rows", 40);
  Real most_trial_rows = real("most_trial_rows", 0.25, 0, 1e6);
  /// The trial goes on while each visit to the no side leaves less than `trial_pace` of its gap. If
  /// it fails, the next waits until the rows have grown by the factor `trial_delay`.
  Real trial_pace = real("trial_pace", 0.4, 0, 0.99);
  Real trial_delay = real("trial_delay", 1.5, 1, 1e6);
  /// Strong branching tries so many candidates, and looks at `candidate_tries` times as many to
  /// find them. They are made from at most `candidate_points` points.
  Whole candidates_tried = whole("candidates_tried", 3);
  Whole candidate_tries = whole("candidate_tries", 4);
  Whole candidate_points = whole("candidate_points", 80);
  /// A node with more rows than this takes the first candidate, and below the root it has another
  /// `close_enough`.
  Whole large_node_rows = whole("large_node_rows", 200);
  Real close_enough_if_large = real("close_enough_if_large", 0.2, 0, 1);
  /// A radius is a candidate if it is so many times the next one in the relaxation.
  Real radius_jump = real("radius_jump", 1.2, 1, 100);
  /// A candidate that shares a condition with a chosen one has its promise multiplied by this.
  Real repeat_discount = real("repeat_discount", 0.8, 0, 1);
  /// Strong branching counts each side's rise as at least this part of the gap.
  Real least_rise = real("least_rise", 1e-3, 0, 1);
  /// The most rounds of local search, and the most centres that it tries for one disc.
  Whole local_rounds = whole("local_rounds", 20);
  Whole local_centres = whole("local_centres", 30);
  /// A cover is annealed if its third largest radius is over this part of the largest: first after
  /// so many steps, and each time for `annealing_part` of the steps so far. A failure halves that.
  Real third_radius = real("third_radius", 0.1, 0, 1);
  Whole first_annealing = steps("first_annealing", 20e6);
  Real annealing_part = real("annealing_part", 0.5, 0, 100);
  /// The temperature falls to 0 from this part of the mean radius.
  Real first_temperature = real("first_temperature", 0.15, 0, 100);
  /// A move takes a disc anywhere with this chance, and else by at most `move_reach` times its
  /// radius. It doubles or halves the radius at most `move_octaves` times.
  Real jump_chance = real("jump_chance", 0.1, 0, 1);
  Real move_reach = real("move_reach", 2, 0, 100);
  Real move_octaves = real("move_octaves", 1.5, 0, 10);
  /// A visit tries so many centres for one large disc, with single points for the others.
  Whole outlier_centres = whole("outlier_centres", 8);
  /// The first covers have 1 ball, and then so many times more each, up to k.
  Whole outlier_stages = whole("outlier_stages", 16, 2);
};

}  // namespace kcover
