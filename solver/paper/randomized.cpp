// The paper's randomized algorithm. To cover a set with j balls: partition it, guess the balls of
// an optimal cover that the partition cuts, and cover what they leave of each part by itself.
//
// With probability 1/2 a partition cuts at most 32 H(n) of those balls, so the guesses stop at that
// cap, and 2 log2 n partitions are tried. If the cap held back no guess, here or below, every cover
// was considered whatever the partition: the answer is then certain, and one partition is enough.
//
// Three savings keep the guarantee. Answers are remembered. A ball is left out if another holds all
// its points of the set at no more cost, for some optimal cover has no such ball. And a guess ends
// when it costs as much as the best cover so far.
#include <memory>
#include <unordered_map>

#include "core/wording.hpp"
#include "partition.hpp"
#include "share.hpp"
#include "traversal.hpp"

namespace kcover::paper {
namespace {

constexpr std::size_t most_remembered = 2'000'000;

struct Disc {
  std::uint32_t centre;
  std::uint32_t rank;  ///< of the radius
};

struct Candidate {
  Disc disc;
  Points held;
};

struct Answer {
  Integer cost{};
  std::vector<Disc> discs{};
  bool certain = true;
};
using SharedAnswer = std::shared_ptr<const Answer>;

class Recursion {
 public:
  Recursion(const Distances& distances, std::uint32_t k, const SolveOptions& options,
            const Control& control, Bounds& bounds)
      : metric_(distances, control),
        unit_(distances.unit()),
        control_(control),
        bounds_(bounds),
        random_(options.seed),
        memory_(k + 1) {
    Rational harmonic;
    for (std::uint32_t point = 0; point < metric_.points; ++point) {
      everything_.set(point);
      harmonic += fraction(1, point + 1);
    }
    cap_ = std::min(Integer(32 * harmonic).get_ui(), options.max_cut.value_or(UINT64_MAX));
    while ((1U << trials_) < metric_.points * metric_.points) ++trials_;
  }

  /// The graph must have at most k components.
  void run(std::uint32_t k) {
    // Components are never cut, and need at least one ball each.
    const std::vector<Points> parts = metric_.diameter(everything_) == RankedMetric::apart
                                          ? partition(metric_, everything_, random_)
                                          : std::vector{everything_};
    const Answer answer = cover_parts(parts, k);
    publish(answer);
    if (answer.certain) bounds_.lower = bounds_.upper;
  }

 private:
  /// The guesses for one partition of one set.
  struct Trial {
    const Points& set;
    std::size_t balls;
    Answer& best;
    std::vector<Points> parts{};
    std::vector<Candidate> cut{};  ///< by rising radius
    std::vector<Disc> guess{};
    bool certain = true;
  };

  void publish(const Answer& answer) {
    Cover cover;
    for (const Disc disc : answer.discs) {
      cover.push_back({Point{disc.centre}, metric_.lengths[disc.rank] * unit_});
    }
    bounds_.offer(std::move(cover));
    if (bounds_.decide()) throw Stopped();  // the caller sees that nothing is left open
  }

  /// `set` lies in one component, and `balls` is positive.
  SharedAnswer cover(const Points& set, std::size_t balls) {
    balls = std::min(balls, set.count());
    if (const auto known = memory_[balls].find(set); known != memory_[balls].end()) {
      return known->second;
    }
    control_.poll();
    auto answer = std::make_shared<Answer>();
    if (balls == set.count()) {
      for (const std::uint32_t point : members(set)) answer->discs.push_back({point, 0});
    } else if (balls == 1) {
      *answer = one_ball(set);
    } else {
      *answer = *cover(set, balls - 1);
      if (answer->cost > 0) improve(set, balls, *answer);
      answer->certain = answer->certain || answer->cost == 0;
    }
    if (set == everything_) publish(*answer);
    if (++remembered_ <= most_remembered) memory_[balls].emplace(set, answer);
    return answer;
  }

  [[nodiscard]] Answer one_ball(const Points& set) const {
    const std::vector<std::uint32_t> list = members(set);
    Disc best{0, RankedMetric::apart};
    for (std::uint32_t centre = 0; centre < metric_.points; ++centre) {
      std::uint32_t rank = 0;
      for (const std::uint32_t point : list) rank = std::max(rank, metric_.rank(centre, point));
      if (rank < best.rank) best = {centre, rank};
    }
    return {metric_.lengths[best.rank], {best}};
  }

  /// The undominated balls that cost less than `limit`, by rising radius. Any point is a centre.
  [[nodiscard]] std::vector<Candidate> candidates(const Points& set, const Integer& limit) const {
    std::vector<Candidate> all;
    std::vector<std::uint32_t> list = members(set);
    for (std::uint32_t centre = 0; centre < metric_.points; ++centre) {
      std::ranges::sort(list, {}, [&](std::uint32_t point) { return metric_.rank(centre, point); });
      Points held;
      for (std::size_t i = 0; i < list.size(); ++i) {
        const std::uint32_t rank = metric_.rank(centre, list[i]);
        if (rank == RankedMetric::apart || metric_.lengths[rank] >= limit) break;
        held.set(list[i]);
        const bool tied = i + 1 < list.size() && metric_.rank(centre, list[i + 1]) == rank;
        if (i > 0 && !tied) all.push_back({{centre, rank}, held});
      }
    }
    std::ranges::stable_sort(all, [](const Candidate& a, const Candidate& b) {
      return a.disc.rank != b.disc.rank ? a.disc.rank < b.disc.rank
                                        : a.held.count() > b.held.count();
    });
    std::vector<Candidate> kept;
    for (const Candidate& ball : all) {
      control_.poll();
      const auto holds_it = [&](const Candidate& other) {
        return (ball.held & ~other.held).none();
      };
      if (std::none_of(kept.rbegin(), kept.rend(), holds_it)) kept.push_back(ball);
    }
    return kept;
  }

  void improve(const Points& set, std::size_t balls, Answer& best) {
    if (set == everything_) control_.progress("covering with " + counted(balls, "ball"));
    const std::vector<Candidate> all = candidates(set, best.cost);
    best.certain = false;
    for (std::uint32_t round = 0; round < trials_ && !best.certain; ++round) {
      Trial trial{set, balls, best, partition(metric_, set, random_)};
      if (trial.parts.size() == 1) {  // only without the triangle inequality
        const Points first = Points().set(members(set)[0]);
        trial.parts = {first, set & ~first};
      }
      for (const Candidate& ball : all) {
        const auto holds_it = [&](const Points& part) { return (ball.held & ~part).none(); };
        if (std::ranges::none_of(trial.parts, holds_it)) trial.cut.push_back(ball);
      }
      guess(trial, 0, set, 0);
      best.certain = trial.certain;
    }
  }

  /// Completes the guess as it stands, then with each later cut ball added.
  void guess(Trial& trial, std::size_t first, const Points& left, const Integer& spent) {
    control_.poll(++steps_);
    complete(trial, left, spent);
    if (trial.guess.size() == trial.balls) return;
    const bool last = trial.guess.size() + 1 == trial.balls;
    Integer total;
    for (std::size_t i = first; i < trial.cut.size(); ++i) {
      control_.poll(++steps_);
      const Candidate& ball = trial.cut[i];
      const Points rest = left & ~ball.held;
      if (rest == left || (last && rest.any())) continue;
      total = spent + metric_.lengths[ball.disc.rank];
      if (total >= trial.best.cost) return;
      if (trial.guess.size() == cap_) {
        trial.certain = false;
        return;
      }
      trial.guess.push_back(ball.disc);
      guess(trial, i + 1, rest, total);
      trial.guess.pop_back();
    }
  }

  void complete(Trial& trial, const Points& left, const Integer& spent) {
    const std::size_t balls = trial.balls - trial.guess.size();
    std::vector<Points> remainders;
    for (const Points& part : trial.parts) {
      if ((part & left).none()) continue;
      if (remainders.size() == balls) return;
      remainders.push_back(part & left);
    }
    Answer answer = cover_parts(remainders, balls);
    trial.certain = trial.certain && answer.certain;
    answer.cost += spent;
    if (answer.cost >= trial.best.cost) return;
    answer.discs.insert(answer.discs.end(), trial.guess.begin(), trial.guess.end());
    trial.best = std::move(answer);
    if (trial.set == everything_) publish(trial.best);
  }

  Answer cover_parts(const std::vector<Points>& parts, std::size_t balls) {
    Answer whole;
    if (parts.empty()) return whole;
    std::vector<SharedAnswer> answers(parts.size() * (balls + 1));
    const auto shares =
        share_balls<Integer>(parts.size(), balls, control_, [&](auto part, auto count) {
          const SharedAnswer& answer = answers[part * (balls + 1) + count] =
              cover(parts[part], count);
          whole.certain = whole.certain && answer->certain;
          return answer->cost;
        });
    whole.cost = shares.total;
    for (std::size_t part = 0; part < parts.size(); ++part) {
      const std::vector<Disc>& discs = answers[part * (balls + 1) + shares.balls[part]]->discs;
      whole.discs.insert(whole.discs.end(), discs.begin(), discs.end());
    }
    return whole;
  }

  RankedMetric metric_;
  Rational unit_;
  const Control& control_;
  Bounds& bounds_;
  Random random_;
  Points everything_;
  std::uint64_t cap_ = 0;
  std::uint32_t trials_ = 1;
  std::vector<std::unordered_map<Points, SharedAnswer>> memory_;  ///< by the number of balls
  std::uint64_t remembered_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace

void run_randomized(const Distances& distances, std::uint32_t k, const SolveOptions& options,
                    const Control& control, Bounds& bounds) {
  if (distances.points() > most_points) {
    throw LimitError("the randomized algorithm takes at most " + counted(most_points, "point") +
                     ", not " + with_commas(distances.points()) + "; the exact one takes more");
  }
  if (!Traversal<Integer>(distances, control).start(k, bounds)) return;
  if (!bounds.decide()) Recursion(distances, k, options, control, bounds).run(k);
}

}  // namespace kcover::paper
