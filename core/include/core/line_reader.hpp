#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/wording.hpp"
#include "kcover/control.hpp"
#include "kcover/number.hpp"

namespace kcover {

class TextSource;

/// A file that may be right, but cannot be read to its end: it is missing, damaged or past a limit.
class Unreadable : public InputError {
 public:
  using InputError::InputError;
};

/// Every text format is read through this class. It undoes gzip, xz and bzip2, byte-order marks
/// and UTF-16, accepts LF, CRLF and CR, enforces the limits, and names file and line in errors.
class LineReader {
 public:
  /// Opens a file, or standard input if `path` is "-".
  explicit LineReader(const std::string& path, Control control = {});
  /// Reads `bytes` as if they were the file `name`.
  LineReader(std::string name, std::string_view bytes, Control control = {});
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  /// The next line without its ending, valid until the next call; nothing at the end of the file.
  std::optional<std::string_view> next();
  /// Up to `bytes` of the text that next() has not yet returned, without consuming it.
  std::string_view peek(std::size_t bytes);
  /// Likewise the first line that is not blank and does not start with `c`; empty if none is near.
  std::string_view peek_past_comments();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t line() const { return line_; }
  [[nodiscard]] const Control& control() const { return control_; }

  /// Throws InputError for the current line.
  [[noreturn]] void fail(const std::string& cause) const;
  /// Throws Unreadable for the current line.
  [[noreturn]] void give_up(const std::string& cause) const;
  /// Passes a note about the current line to the caller.
  void warn(const std::string& remark) const;
  /// Passes a note about the whole file.
  void note(const std::string& remark) const { control_.note(name_ + ": " + remark); }

  /// `word` as a whole number in [least, most], or an error that calls it `what`.
  [[nodiscard]] std::uint64_t count(std::string_view word, std::string_view what,
                                    std::uint64_t least, std::uint64_t most) const;
  /// `word` by parse_number, or an error that calls it `what`.
  Rational number(std::string_view word, std::string_view what);
  /// Fails unless `rest`, the unread part of the line, is blank.
  void expect_end(std::string_view rest) const;

 private:
  void open(const std::optional<std::string>& path);
  bool refill();

  std::string name_;
  Control control_;
  std::unique_ptr<TextSource> source_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::uint64_t line_ = 0;
  std::uint64_t number_bytes_ = 0;
  bool after_cr_ = false;
};

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

/// Removes the first blank-separated word from `rest` and returns it; empty if there is none.
inline std::string_view take_word(std::string_view& rest) {
  std::size_t first = 0;
  while (first < rest.size() && is_blank(rest[first])) ++first;
  std::size_t last = first;
  while (last < rest.size() && !is_blank(rest[last])) ++last;
  const std::string_view word(rest.data() + first, last - first);
  rest.remove_prefix(last);
  return word;
}

std::string_view trim(std::string_view text);

}  // namespace kcover
