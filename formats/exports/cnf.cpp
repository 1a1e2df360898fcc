// The decision at a budget. Each centre's radius sets the one bits of a binary number, and adders
// sum the numbers. A solver may set further bits, but that only raises the sum, so the budget holds
// for the radii.

#include <cmath>
#include <deque>

#include "core/format.hpp"
#include "exports/clauses.hpp"

namespace kcover::exports {
namespace {

double cnf_bytes(const CenterSize& c) {
  return cover_bytes(c) + c.number * std::log2(10.0) * (c.balls * 1.5 + 50) * (c.literal + 1);
}

class BudgetEncoder : public Encoder {
 public:
  using Encoder::Encoder;

  void add_budget(const Integer& budget) {
    std::vector<std::deque<Signed>> columns(mpz_sizeinbase(budget.get_mpz_t(), 2));
    for (std::uint32_t center = 0; center < model().points(); ++center) {
      add_radius(center, budget, columns);
    }
    // The sum exceeds the budget if it has a one where the budget has not, and all its ones above.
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

 private:
  void add_radius(std::uint32_t center, const Integer& budget,
                  std::vector<std::deque<Signed>>& columns) {
    const Balls& balls = model().centers[center];
    std::vector<Signed> bits(columns.size());
    for (std::uint32_t rank = 1; rank < balls.count(); ++rank) {
      const Integer cost = model().costs.whole(balls, rank, false);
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
};

ExportSummary write_cnf(std::ostream& out, const BallModel& model, const ExportOptions& /*options*/,
                        const Control& control) {
  const Rational budget = model.budget.value_or(0);
  const auto encode = [&](std::ostream* stream) {
    BudgetEncoder encoder(model, stream, "", control);
    encoder.add_cover();
    encoder.add_budget(model.whole_budget());
    return encoder.finish();
  };
  const ExportSummary size = encode(nullptr);
  std::string header =
      fmt::format("{}c Satisfiable if and only if a cover costs at most {}.\np cnf {} {}\n",
                  model.legend("c", false), format_short(budget), size.variables, size.constraints);
  drain(header, out, control, true);
  return encode(&out);
}

}  // namespace

const Format cnf_format{.name = "cnf",
                        .always_nested = true,
                        .decides = true,
                        .center_bytes = cnf_bytes,
                        .write_model = write_cnf};

}  // namespace kcover::exports
