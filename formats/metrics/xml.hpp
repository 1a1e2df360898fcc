#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "core/line_reader.hpp"

namespace kcover {

class XmlAttributes {
 public:
  /// Names and values in turn, then a null pointer.
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;

 private:
  const char** pairs_;
};

/// Elements are named without their namespace prefix. Any handler may be empty, and any may throw.
struct XmlHandlers {
  std::function<void(std::string_view element, const XmlAttributes&)> start{};
  std::function<void(std::string_view piece)> text{};
  std::function<void(std::string_view element)> end{};
};

/// Reads the rest of `in` as XML, with Expat. Within a handler, in.fail() names the right line.
/// A file that declares entities is refused. Throws InputError.
void parse_xml(LineReader& in, const XmlHandlers& handlers);

}  // namespace kcover
