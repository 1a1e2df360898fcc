#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "kcover/control.hpp"
#include "kcover/number.hpp"

namespace kcover::cli {

namespace exit_status {
inline constexpr int done = 0;
inline constexpr int claim_fails = 1;
inline constexpr int bad_input = 2;
inline constexpr int stopped = 3;
inline constexpr int within_budget = 10;
inline constexpr int over_budget = 20;
}  // namespace exit_status

/// An option's value. Throws Error.
std::uint64_t whole_number(const std::string& text);

/// Stops at Ctrl-C or after `seconds`, prints notes to standard error, and shows progress there if
/// it is a terminal.
Control console_control(const std::optional<Rational>& seconds);

/// Prints one line of results to standard output.
void print(std::string_view line);

/// Removes the progress line. Call it before writing to standard output other than by print().
void clear_progress();

/// Runs a program's work, and turns what it throws into a message and an exit status.
int report_errors(const std::function<int()>& work);

}  // namespace kcover::cli
