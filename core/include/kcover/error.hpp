#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace kcover {

/// A request that cannot be met. The message is written for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file that cannot be read. The message is "file:line: cause", without the line if it is 0.
class InputError : public Error {
 public:
  InputError(const std::string& file, std::uint64_t line, const std::string& cause)
      : Error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause), line_(line) {}

  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  std::uint64_t line_;
};

/// Work that would exceed a size limit.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// The deadline passed or the user interrupted, in a function that has no partial result to give.
class Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("stopped by the time limit or an interrupt") {}
};

}  // namespace kcover
