// The nested model as clauses, for WCNF and CNF. A sequential counter limits the centres to k. For
// a budget, each centre's radius sets the one bits of a binary number, and adders sum the numbers.
// A solver may set further bits, but that only raises the sum, so the budget holds for the radii.

#include <deque>
#include <iterator>

#include "core/format.hpp"
#include "exports/model.hpp"

namespace kcover::exports {
namespace {

using Signed = std::int64_t;

/// Numbers new variables and counts clauses. Without a stream it writes nothing.
class Encoder {
 public:
  Encoder(const BallModel& model, std::ostream* out, std::string prefix, const Control& control)
      : model_(model),
        out_(out),
        prefix_(std::move(prefix)),
        control_(control),
        size_{model.variables()} {}

  void add_cover() {
    std::vector<Signed> literals;
    for (std::uint32_t point = 0; point < model_.points(); ++point) {
      literals.clear();
      for (std::uint32_t center = 0; center < model_.points(); ++center) {
        const std::uint32_t rank = model_.centers[center].ranks[point];
        if (rank != unreached) literals.push_back(reaches(center, rank));
      }
      clause(literals);
      for (std::uint32_t rank = 1; rank < model_.centers[point].count(); ++rank) {
        clause({-reaches(point, rank), reaches(point, rank - 1)});
      }
    }
    limit_centers();
  }

  void add_budget(const Integer& budget) {
    std::vector<std::deque<Signed>> columns(mpz_sizeinbase(budget.get_mpz_t(), 2));
    for (std::uint32_t center = 0; center < model_.points(); ++center) {
      add_radius(center, budget, columns);
    }
    // The sum passes the budget if it has a one where the budget has not, and all its ones above.
    std::vector<Signed> sum;
    for (std::size_t bit = 0; bit < columns.size(); ++bit) sum.push_back(add_column(columns, bit));
    std::vector<Signed> above;
    for (std::size_t bit = sum.size(); bit-- > 0;) {
      above.push_back(-sum[bit]);
      if (mpz_tstbit(budget.get_mpz_t(), bit) != 0) continue;
      clause(above);
      above.pop_back();
    }
  }

  void add_soft_clauses() {
    for (std::uint32_t center = 0; center < model_.points(); ++center) {
      for (std::uint32_t rank = 1; rank < model_.centers[center].count(); ++rank) {
        const Integer weight = model_.costs.whole(model_.centers[center], rank, true);
        prefix_ = weight.get_str() + " ";
        if (weight > 0) clause({-reaches(center, rank)});
      }
    }
  }

  ExportSummary finish() {
    if (out_ != nullptr) drain(text_, *out_, control_, true);
    return size_;
  }

 private:
  [[nodiscard]] Signed reaches(std::uint32_t center, std::uint32_t rank) const {
    return static_cast<Signed>(model_.first[center] + rank);
  }

  Signed fresh() { return static_cast<Signed>(++size_.variables); }

  void clause(const std::vector<Signed>& literals) {
    control_.poll(++size_.constraints);
    if (out_ == nullptr) return;
    text_ += prefix_;
    for (const Signed literal : literals) fmt::format_to(std::back_inserter(text_), "{} ", literal);
    text_ += "0\n";
    drain(text_, *out_, control_);
  }

  void limit_centers() {
    if (model_.k >= model_.points()) return;
    std::vector<Signed> before;  // before[j]: more than j of the earlier centres have a ball
    for (std::uint32_t center = 0; center < model_.points(); ++center) {
      const Signed used = reaches(center, 0);
      std::vector<Signed> after;
      for (std::size_t j = 0; j <= before.size(); ++j) {
        std::vector<Signed> step = {-used};
        if (j > 0) step.push_back(-before[j - 1]);
        if (j < model_.k) {
          after.push_back(fresh());
          step.push_back(after.back());
          if (j < before.size()) clause({-before[j], after.back()});
        }
        clause(step);
      }
      before = std::move(after);
    }
  }

  void add_radius(std::uint32_t center, const Integer& budget,
                  std::vector<std::deque<Signed>>& columns) {
    const Balls& balls = model_.centers[center];
    std::vector<Signed> bits(columns.size());
    for (std::uint32_t rank = 1; rank < balls.count(); ++rank) {
      const Integer cost = model_.costs.whole(balls, rank, false);
      if (cost > budget) return clause({-reaches(center, rank)});
      for (std::size_t bit = 0; bit < bits.size(); ++bit) {
        if (mpz_tstbit(cost.get_mpz_t(), bit) == 0) continue;
        if (bits[bit] == 0) columns[bit].push_back(bits[bit] = fresh());
        std::vector<Signed> literals = {-reaches(center, rank), bits[bit]};
        if (rank + 1 < balls.count()) literals.push_back(reaches(center, rank + 1));
        clause(literals);
      }
    }
  }

  /// Adds up one column and returns its bit of the sum. The last column may not carry.
  Signed add_column(std::vector<std::deque<Signed>>& columns, std::size_t bit) {
    std::deque<Signed>& column = columns[bit];
    if (column.empty()) {
      column.push_back(fresh());
      clause({-column.back()});
    }
    while (column.size() > 1) {
      const auto end = column.begin() + (column.size() > 2 ? 3 : 2);
      const std::vector<Signed> inputs(column.begin(), end);
      column.erase(column.begin(), end);
      const Signed sum = fresh();
      const Signed carry = fresh();
      define_adder(inputs, sum, carry);
      column.push_back(sum);
      if (bit + 1 < columns.size()) {
        columns[bit + 1].push_back(carry);
      } else {
        clause({-carry});
      }
    }
    return column.front();
  }

  void define_adder(const std::vector<Signed>& inputs, Signed sum, Signed carry) {
    for (unsigned values = 0; values < 1U << inputs.size(); ++values) {
      std::vector<Signed> literals;
      bool odd = false;
      for (std::size_t at = 0; at < inputs.size(); ++at) {
        const bool value = (values >> at & 1) != 0;
        literals.push_back(value ? -inputs[at] : inputs[at]);
        odd = odd != value;
      }
      literals.push_back(odd ? sum : -sum);
      clause(literals);
    }
    for (std::size_t a = 0; a < inputs.size(); ++a) {
      if (inputs.size() == 2) clause({inputs[a], -carry});
      for (std::size_t b = 0; b < a; ++b) {
        clause({-inputs[a], -inputs[b], carry});
        if (inputs.size() == 3) clause({inputs[a], inputs[b], -carry});
      }
    }
  }

  const BallModel& model_;
  std::ostream* out_;
  std::string prefix_;
  const Control& control_;
  ExportSummary size_;
  std::string text_;
};

}  // namespace

ExportSummary write_wcnf(std::ostream& out, const BallModel& model, const Control& control) {
  std::string header = model.legend("c", false);
  drain(header, out, control, true);
  Encoder encoder(model, &out, "h ", control);
  encoder.add_cover();
  encoder.add_soft_clauses();
  return encoder.finish();
}

ExportSummary write_cnf(std::ostream& out, const BallModel& model, const Rational& budget,
                        const Control& control) {
  const Rational scaled = budget * model.costs.scale;
  const auto encode = [&](std::ostream* stream) {
    Encoder encoder(model, stream, "", control);
    encoder.add_cover();
    encoder.add_budget(scaled.get_num() / scaled.get_den());
    return encoder.finish();
  };
  const ExportSummary size = encode(nullptr);
  std::string header =
      fmt::format("{}c Satisfiable if and only if a cover costs at most {}.\np cnf {} {}\n",
                  model.legend("c", false), format_short(budget), size.variables, size.constraints);
  drain(header, out, control, true);
  return encode(&out);
}

}  // namespace kcover::exports
