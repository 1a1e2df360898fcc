#pragma once

#include <memory>

#include "inquiry.hpp"
#include "lengths.hpp"

namespace kcover {

/// A table of what each set of points costs to cover. It is short on metrics like a line, where
/// balls leave few different sets behind, and where prices cannot tell the many covers apart.
class Subsets {
 public:
  static constexpr std::uint32_t most_points = 256;

  /// The inquiry has a cover, and more points than balls.
  Subsets(const Lengths& lengths, Inquiry& inquiry);
  Subsets(const Subsets&) = delete;
  Subsets& operator=(const Subsets&) = delete;
  ~Subsets();

  /// Settles the inquiry, unless it must look at more than `steps` balls in all its runs.
  void run(std::uint64_t steps);

 private:
  class Table;
  std::unique_ptr<Table> table_;
};

}  // namespace kcover
