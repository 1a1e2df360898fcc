#pragma once

#include <functional>

#include "inquiry.hpp"
#include "lengths.hpp"

namespace kcover::prices {

/// The price search. It settles the inquiry, which has a cover and more points than balls.
/// `interlude` is called between turns, and may work on the inquiry too. Throws Stopped, and
/// LimitError if it needs more memory than it may take.
void solve(const Lengths& lengths, Inquiry& inquiry, const std::function<void()>& interlude);

}  // namespace kcover::prices
