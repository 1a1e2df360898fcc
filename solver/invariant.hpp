#pragma once

#include <stdexcept>
#include <string>

namespace kcover {

/// States what must hold. It is checked in every build: a wrong answer is worse than none.
inline void invariant(bool holds, const char* statement) {
  if (!holds) throw std::logic_error(std::string("the solver's invariant fails: ") + statement);
}

}  // namespace kcover
