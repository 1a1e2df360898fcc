#pragma once

#include "core/readers.hpp"

namespace kcover {

/// Has the program `kcover` turn another program's file into an instance, and reads that. `in` is
/// the file at `path`, still unread, and `options` go to `kcover export`. Throws Error, and
/// Stopped.
InstanceFile convert(LineReader& in, const std::string& path, std::vector<std::string> options,
                     std::uint64_t max_points);

}  // namespace kcover
