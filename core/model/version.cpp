#include "kcover/control.hpp"

namespace kcover {

std::string_view version() { return KCOVER_VERSION; }

}  // namespace kcover
