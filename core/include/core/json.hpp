#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kcover/number.hpp"

namespace kcover {

/// A JSON value for output. nlohmann-json holds and writes it; this class keeps that library's
/// large header out of its users.
class Json {
 public:
  Json() = default;  ///< null
  Json(bool value);
  template <std::signed_integral Count>
  Json(Count value) : value_(whole(std::int64_t{value})) {}
  template <std::unsigned_integral Count>
  Json(Count value) : value_(whole(std::uint64_t{value})) {}
  Json(double value);
  Json(std::string_view value);
  Json(const char* value) : Json(std::string_view(value)) {}
  Json(const std::string& value) : Json(std::string_view(value)) {}
  /// An exact number is a string: "123" or "17/9".
  Json(const Rational& value) : Json(format_plain(value)) {}
  template <class Item>
  Json(const std::optional<Item>& value) : Json(value ? Json(*value) : Json()) {}

  static Json object();
  static Json array(const std::vector<Json>& items);

  /// Appends a member to an object, or replaces the one of that name.
  Json& set(std::string_view key, const Json& value);

  /// On one line.
  [[nodiscard]] std::string text() const;
  /// With a line for each member and item, for files that people read and compare.
  [[nodiscard]] std::string indented() const;

 private:
  struct Value;
  static std::shared_ptr<Value> whole(std::int64_t value);
  static std::shared_ptr<Value> whole(std::uint64_t value);
  [[nodiscard]] const Value& held() const;

  std::shared_ptr<Value> value_;  // shared by copies until one of them is changed
};

}  // namespace kcover
