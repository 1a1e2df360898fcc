#pragma once

#include "core/text_source.hpp"

namespace kcover {

/// `source` after `head`, which was taken from its front to recognise it.
std::unique_ptr<TextSource> rejoined(std::string head, std::unique_ptr<TextSource> source);

/// Takes at least `bytes` bytes from `source`, or all that it has.
std::string take_head(TextSource& source, std::size_t bytes);

/// Undoes gzip, xz or bzip2, if the first bytes show one of them.
std::unique_ptr<TextSource> decompressed(std::unique_ptr<TextSource> source);

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes pass as they are.
std::unique_ptr<TextSource> decoded(std::unique_ptr<TextSource> source);

}  // namespace kcover
