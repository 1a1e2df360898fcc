// The approximation scheme: cover a net exactly, then grow the balls over the other points.
//
// Let every point be within t of the net. Moving the centres of an optimal cover to the net costs
// at most kt, so the net's optimum less kt is a lower bound; growing costs at most kt more. With
// t = epsilon B / 2k for a lower bound B, the cover is within 1 + epsilon of the better bound.
//
// No optimal ball is longer than a known cover's cost, so the net falls apart at longer gaps, as
// its minimum spanning tree does when those edges are cut. Within a piece the aspect ratio no
// longer depends on the input's. The pieces share the k balls by dynamic programming.
//
// The cost of moving centres is measured, not assumed. So the bound is true without the triangle
// inequality too, and the net is simply refined until the bound proves the promise.
#include <map>

#include "core/wording.hpp"
#include "exact.hpp"
#include "share.hpp"
#include "traversal.hpp"

namespace kcover::paper {
namespace {

constexpr std::size_t most_table_points = 16'000;

using Piece = std::vector<Point>;

template <class Length>
class Scheme {
 public:
  Scheme(const Distances& distances, const PointSet* coordinates, std::uint32_t k,
         const SolveOptions& options, const Control& control, Bounds& bounds)
      : distances_(distances),
        coordinates_(coordinates),
        k_(k),
        options_(options),
        control_(control),
        bounds_(bounds),
        traversal_(distances, control),
        row_(distances.points()) {}

  void run() {
    if (!traversal_.start(k_, bounds_)) return;
    longest_ball_ = in_units(bounds_.upper);
    // A coarser net than the analysis asks for comes first, since it often proves enough.
    Rational spacing = options_.epsilon * bounds_.upper / (2 * k_);
    while (!proved()) {
      refine(in_units(spacing));
      const bool certain = cover_net();
      const Rational enough = options_.epsilon * bounds_.lower / (2 * k_);
      if (traversal_.complete() || (!certain && spacing <= enough)) break;
      spacing = enough < spacing ? enough : Rational(spacing / 2);
    }
    if (!proved()) control_.note("the cover is not proved to be within 1 + epsilon of the optimum");
  }

 private:
  [[nodiscard]] bool proved() const {
    return bounds_.decide() || bounds_.upper <= (1 + options_.epsilon) * bounds_.lower;
  }

  /// Rounded down, and to no more than any distance needs.
  [[nodiscard]] Length in_units(const Rational& length) const {
    Integer units = std::min(Integer(length / distances_.unit()), power_of_two(distances_.bits()));
    if constexpr (std::is_same_v<Length, Integer>) {
      return units;
    } else {
      return units.get_si();
    }
  }

  const std::vector<Length>& row_of(Point point) {
    control_.poll();
    distances_.row(point, row_);
    return row_;
  }

  void refine(const Length& spacing) {
    // Without the triangle inequality, points at distance 0 need not stand for each other.
    const bool take_all = rounds_++ > 0 && traversal_.radius() == 0;
    if (rounds_ > 1 && !traversal_.complete()) traversal_.extend();
    while (!traversal_.complete() && (take_all || traversal_.radius() > spacing)) {
      control_.progress("building a net of " + counted(traversal_.net().size(), "point"));
      traversal_.extend();
    }
  }

  /// The net's pieces. `shift` becomes the most that a ball must grow to hold the same points of
  /// the net when its centre moves to the net.
  std::vector<Piece> split_net(Length& shift) {
    const std::vector<Point>& net = traversal_.net();
    std::vector<Piece> pieces;
    std::vector<bool> placed(net.size());
    Length growth{};
    for (std::size_t seed = 0; seed < net.size(); ++seed) {
      if (placed[seed]) continue;
      placed[seed] = true;
      Piece& piece = pieces.emplace_back(1, net[seed]);
      for (std::size_t next = 0; next < piece.size(); ++next) {
        const std::vector<Length>& row = row_of(piece[next]);
        for (std::size_t other = seed; other < net.size(); ++other) {
          if (placed[other] || shorter(longest_ball_, row[index(net[other])])) continue;
          placed[other] = true;
          piece.push_back(net[other]);
        }
        for (std::size_t centre = 0; centre < row.size(); ++centre) {
          growth = row[index(traversal_.nearest(centre))] - row[centre];
          if (growth > shift) shift = growth;
        }
      }
    }
    return pieces;
  }

  [[nodiscard]] Metric metric_of(const Piece& piece) const {
    const auto size = static_cast<std::uint32_t>(piece.size());
    if (coordinates_ != nullptr) {
      PointSet set{size, coordinates_->dimensions, {}, coordinates_->norm};
      for (const Point point : piece) {
        const auto first =
            coordinates_->coordinates.begin() + std::int64_t{index(point)} * set.dimensions;
        set.coordinates.insert(set.coordinates.end(), first, first + set.dimensions);
      }
      return set;
    }
    if (size > most_table_points) {
      throw LimitError("the net needs a table of " + counted(size, "point") +
                       ", past the limit of " + with_commas(most_table_points) +
                       "; raise --epsilon");
    }
    DistanceTable table{size};
    std::map<Length, std::uint32_t> places;
    std::vector<Length> row(size);
    for (const Point point : piece) {
      control_.poll();
      distances_.row(point, row, piece);
      for (const Length& length : row) {
        const auto [place, is_new] = places.try_emplace(length, places.size());
        if (is_new) table.values.emplace_back(length * distances_.unit());
        table.entries.push_back(place->second);
      }
    }
    return table;
  }

  /// Improves the bounds from the present net. Returns whether it was covered optimally for sure.
  bool cover_net() {
    Length shift{};
    const std::vector<Piece> pieces = split_net(shift);
    SolveOptions inner = options_;
    inner.algorithm = options_.inner;
    bool certain = true;
    bool stopped = false;
    std::map<std::pair<std::size_t, std::size_t>, Solution> solved;  // by piece and number of balls
    std::pair<std::size_t, Metric> current{pieces.size(), {}};
    const auto shares =
        share_balls<Rational>(pieces.size(), k_, control_, [&](auto piece, auto balls) {
          if (current.first != piece) current = {piece, metric_of(pieces[piece])};
          const Solution& solution = solved[{piece, balls}] =
              inner.algorithm == Algorithm::exact
                  ? solve_as_given({current.second, balls}, inner.threads, control_)
                  : solve_paper({current.second, balls}, inner, control_);
          if (!solution.cover) throw Stopped();
          certain = certain && solution.status == Status::optimal;
          stopped = stopped || solution.stopped;
          return cost(*solution.cover);
        });
    const auto least =
        share_balls<Rational>(pieces.size(), k_, control_, [&](auto piece, auto balls) {
          return solved.at({piece, balls}).lower_bound;
        });
    bounds_.lower = std::max(bounds_.lower, Rational(least.total - shift * distances_.unit() * k_));
    Cover cover;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
      for (const Ball& ball : solved.at({piece, shares.balls[piece]}).cover.value_or(Cover{})) {
        cover.push_back({pieces[piece][index(ball.center)], ball.radius});
      }
    }
    bounds_.offer(grown(cover));
    if (stopped) throw Stopped();
    return certain;
  }

  /// Gives each point to the ball that must grow least for it, and each ball the radius it needs.
  Cover grown(Cover cover) {
    struct Choice {
      Length growth;
      Length distance;
      std::size_t ball;
    };
    std::vector<std::optional<Choice>> choices(row_.size());
    Length growth{};
    // A moment's grace lets a stopped search still yield its cover.
    const auto grace_ends = Control::Clock::now() + std::chrono::milliseconds(250);
    for (std::size_t ball = 0; ball < cover.size(); ++ball) {
      if (Control::Clock::now() > grace_ends) control_.poll();
      distances_.row(cover[ball].center, row_);
      const Length radius = in_units(cover[ball].radius);
      for (std::size_t point = 0; point < row_.size(); ++point) {
        growth = row_[point] - radius;
        std::optional<Choice>& choice = choices[point];
        if (row_[point] < 0 || (choice && choice->growth <= growth)) continue;
        choice = {growth, row_[point], ball};
      }
    }
    std::vector<Length> radii(cover.size());
    for (const std::optional<Choice>& choice : choices) {
      if (choice) radii[choice->ball] = std::max(radii[choice->ball], choice->distance);
    }
    for (std::size_t i = 0; i < cover.size(); ++i) cover[i].radius = radii[i] * distances_.unit();
    return cover;
  }

  const Distances& distances_;
  const PointSet* coordinates_;
  std::uint32_t k_;
  const SolveOptions& options_;
  const Control& control_;
  Bounds& bounds_;
  Traversal<Length> traversal_;
  std::vector<Length> row_;
  Length longest_ball_{};
  std::uint64_t rounds_ = 0;
};

}  // namespace

void run_scheme(const Distances& distances, const PointSet* coordinates, std::uint32_t k,
                const SolveOptions& options, const Control& control, Bounds& bounds) {
  if (distances.bits() <= 62) {
    Scheme<std::int64_t>(distances, coordinates, k, options, control, bounds).run();
  } else {
    Scheme<Integer>(distances, coordinates, k, options, control, bounds).run();
  }
}

}  // namespace kcover::paper
