#pragma once

#include <memory>
#include <string>
#include <string_view>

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
std::unique_ptr<TextSource> memory_bytes(std::string_view bytes);

/// `source` after `head`, which was taken from its front to recognise it.
std::unique_ptr<TextSource> rejoined(std::string head, std::unique_ptr<TextSource> source);

/// Takes at least `bytes` bytes from `source`, or all that it has.
std::string take_head(TextSource& source, std::size_t bytes);

/// Undoes gzip, xz or bzip2, if the first bytes show one of them.
std::unique_ptr<TextSource> decompressed(std::unique_ptr<TextSource> source);

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes pass as they are.
std::unique_ptr<TextSource> decoded(std::unique_ptr<TextSource> source);

}  // namespace kcover
