#pragma once

// fmt::format, from the lightest header that has it. Up to fmt 10 that is core.h, which compiles
// in half the time of format.h. Version 11 moved it, and added base.h.
#if __has_include(<fmt/base.h>)
#include <fmt/format.h>  // IWYU pragma: export
#else
#include <fmt/core.h>  // IWYU pragma: export
#endif
