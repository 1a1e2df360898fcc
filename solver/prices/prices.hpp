#pragma once

#include "views.hpp"

namespace kcover::prices {

/// The price search, as a row of turns/searches.hpp: branch and price, on Lagrangian bounds.
void solve(Views& views, Effort& effort);

}  // namespace kcover::prices
