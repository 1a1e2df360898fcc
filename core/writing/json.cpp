#include "core/json.hpp"

#include <nlohmann/json.hpp>

namespace kcover {

struct Json::Value {
  explicit Value(nlohmann::ordered_json value) : json(std::move(value)) {}

  [[nodiscard]] std::string dump(int indent) const {
    return json.dump(indent, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  }

  nlohmann::ordered_json json;
};

Json::Json(bool value) : value_(std::make_shared<Value>(value)) {}

Json::Json(double value) : value_(std::make_shared<Value>(value)) {}

Json::Json(std::string_view value) : value_(std::make_shared<Value>(value)) {}

std::shared_ptr<Json::Value> Json::whole(std::int64_t value) {
  return std::make_shared<Value>(value);
}

std::shared_ptr<Json::Value> Json::whole(std::uint64_t value) {
  return std::make_shared<Value>(value);
}

const Json::Value& Json::held() const {
  static const Value null(nullptr);
  return value_ ? *value_ : null;
}

Json Json::object() {
  Json json;
  json.value_ = std::make_shared<Value>(nlohmann::ordered_json::object());
  return json;
}

Json Json::array(const std::vector<Json>& items) {
  Json json;
  json.value_ = std::make_shared<Value>(nlohmann::ordered_json::array());
  for (const Json& item : items) json.value_->json.push_back(item.held().json);
  return json;
}

Json& Json::set(std::string_view key, const Json& value) {
  if (value_.use_count() != 1) value_ = std::make_shared<Value>(held());
  value_->json[std::string(key)] = value.held().json;
  return *this;
}

std::string Json::text() const { return held().dump(-1); }

std::string Json::indented() const { return held().dump(1); }

}  // namespace kcover
