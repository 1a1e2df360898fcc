#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "kcover/error.hpp"

namespace kcover {

/// How a caller limits and watches long work. The default never stops and reports nothing.
struct Control {
  using Clock = std::chrono::steady_clock;

  std::optional<Clock::time_point> deadline{};
  const std::atomic<bool>* interrupt = nullptr;
  /// Receives what is being worked on now, often.
  std::function<void(std::string_view)> on_progress{};
  /// Receives remarks that the user should keep, such as warnings about the input.
  std::function<void(std::string_view)> on_note{};

  [[nodiscard]] bool expired() const {
    return (interrupt != nullptr && interrupt->load()) || (deadline && Clock::now() >= *deadline);
  }
  /// Throws Stopped once expired.
  void poll() const {
    if (expired()) throw Stopped();
  }
  /// For tight loops: polls once in 2^14 values of `step`.
  void poll(std::uint64_t step) const {
    if ((step & 0x3fff) == 0x3fff) poll();
  }
  void progress(std::string_view text) const {
    if (on_progress) on_progress(text);
  }
  void note(std::string_view text) const {
    if (on_note) on_note(text);
  }
};

/// The library's version, such as "0.2.0".
std::string_view version();

}  // namespace kcover
