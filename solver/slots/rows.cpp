#include "slots/rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "thresholds.hpp"

namespace kcover::slots {
namespace {

/// A row is kept while its scale is within this many octaves of the room, where floats suffice.
constexpr long most_octaves = 100;

/// length / 2^exponent.
double scaled(const Integer& length, long exponent) {
  long own = 0;
  const double mantissa = mpz_get_d_2exp(&own, length.get_mpz_t());
  return std::ldexp(mantissa, static_cast<int>(std::clamp(own - exponent, -500L, 500L)));
}

}  // namespace

void Rows::set_room(Integer room) {
  room_ = std::move(room);
  mantissa_ = mpz_get_d_2exp(&exponent_, room_.get_mpz_t());
  if (entries_ * sizeof(Entry) <= thresholds::peel_row_bytes) return;
  rows_.assign(rows_.size(), {});
  entries_ = 0;
  if (!std::exchange(overflowed_, true)) {
    effort_.inquiry.control.note(
        "a table of all distances would not fit; rows are computed again as they are needed");
  }
}

double Rows::part(const Integer& length) const { return scaled(length, exponent_) / mantissa_; }

Integer Rows::length(double part) const {
  constexpr int places = 80;
  return room_ * Integer(std::ldexp(part, places)) >> places;
}

Rows::View Rows::around(Vertex vertex, double part) {
  Row& row = rows_[vertex];
  const auto factor = [&] {
    return std::ldexp(1 / mantissa_, static_cast<int>(row.exponent - exponent_));
  };
  if (std::abs(row.exponent - exponent_) > most_octaves || row.bound * factor() < part) {
    // Going half as far again saves most repeats, and rarely leaves a cluster.
    const double reach = std::max(part, std::min(1.5 * part, 1.0)) * (1 + 1e-12);
    const std::span<const Vertex> near = sweep_.run(vertex, length(reach));
    entries_ += near.size() - row.entries.size();
    row = {std::vector<Entry>(near.size()), exponent_, reach * mantissa_};
    std::ranges::transform(near, row.entries.begin(), [&](Vertex other) {
      return Entry{other, static_cast<float>(scaled(sweep_.distance(other), exponent_))};
    });
    if (entries_ * sizeof(Entry) > 4 * thresholds::peel_row_bytes) {
      throw GiveWay{"the distances around its points would pass 1 GiB"};
    }
  }
  return {row.entries, factor()};
}

}  // namespace kcover::slots
