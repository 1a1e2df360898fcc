#pragma once

#include <memory>
#include <string>

#include "kcover/control.hpp"

namespace kcover {

/// A stream of bytes in pieces. Errors are thrown as Error, with the cause alone.
class TextSource {
 public:
  virtual ~TextSource() = default;
  /// Appends the next piece, which may be empty. Returns false at the end.
  virtual bool append_to(std::string& text) = 0;
};

/// The raw bytes of a file, or of standard input if `path` is "-".
std::unique_ptr<TextSource> file_bytes(const std::string& path, const Control& control);

/// The text of a file that may be compressed, or not in UTF-8. `head` was taken from `rest`, which
/// is null for bytes in memory. core/unpacking/ defines this; kcover-check asks kcover instead.
std::unique_ptr<TextSource> unpacked(const std::string& path, std::string head,
                                     std::unique_ptr<TextSource> rest, const Control& control);

}  // namespace kcover
