#include "column_names.hpp"

#include <algorithm>
#include <numeric>

#include "cell_number.hpp"

namespace kcover {

bool is_unnamed(std::string_view name) {
  return name.empty() || lower_case(name).starts_with("unnamed: ");
}

ColumnName::ColumnName(std::string_view name) {
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  bool in_word = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char letter = name[at];
    if (is_capital(letter) && at > 0 && is_small(name[at - 1])) in_word = false;
    const bool is_letter =
        is_small(letter) || is_capital(letter) || static_cast<unsigned char>(letter) >= 0x80;
    if (is_letter && !in_word) words_.emplace_back();
    if (is_letter) words_.back() += letter;
    in_word = is_letter;
  }
}

bool ColumnName::is(std::string_view names) const {
  return is_one_of(std::accumulate(words_.begin(), words_.end(), std::string()), names);
}

bool ColumnName::has(std::string_view names) const {
  return std::ranges::any_of(words_, [&](const auto& word) { return is_one_of(word, names); });
}

bool ColumnName::ends_in(std::string_view names) const {
  return !words_.empty() && is_one_of(words_.back(), names);
}

bool ColumnName::has_only(std::string_view names) const {
  return !words_.empty() &&
         std::ranges::all_of(words_, [&](const auto& word) { return is_one_of(word, names); });
}

bool ColumnName::is_id() const {
  if (words_.size() < 2) return is("objectid geoid osmid nodeid pointid edgeid linkid");
  return ends_in("id") || is_one_of(words_.front(), "id");
}

}  // namespace kcover
