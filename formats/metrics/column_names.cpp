#include "column_names.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cell_number.hpp"

namespace kcover {

bool is_unnamed(std::string_view name) {
  return name.empty() || lower_case(name).starts_with("unnamed: ");
}

bool is_named_index(const Table& table, std::size_t column) {
  const std::string_view name = table.name(column);
  const ColumnName words(name);
  if (is_one_of(name, index_names) || words.is("objectid geoid osmid nodeid pointid edgeid linkid"))
    return true;
  if (words.words() > 1 &&
      (words.ends_in("id") || words.has_only("id index idx no nr key node point row edge link")))
    return true;
  const bool leads = words.starts_with("id") && (column == 0 || table.counts_rows(column));
  const bool plain_word =
      words.ends_in("acid bid centroid euclid fluid grid lipid liquid mid paid solid");
  if (!leads && (!name.ends_with("ID") || plain_word)) return false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double value = rough_value(table.at(row, column)).value_or(0);
    if (value != std::floor(value)) return false;
  }
  return true;
}

ColumnName::ColumnName(std::string_view name) {
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  bool in_word = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char letter = name[at];
    const bool after_small = at > 0 && is_small(name[at - 1]);
    const bool before_small = at + 1 < name.size() && is_small(name[at + 1]);
    if (is_capital(letter) && (after_small || before_small)) in_word = false;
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

bool ColumnName::starts_with(std::string_view names) const {
  return !words_.empty() && is_one_of(words_.front(), names);
}

bool ColumnName::ends_in(std::string_view names) const {
  return !words_.empty() && is_one_of(words_.back(), names);
}

bool ColumnName::has_only(std::string_view names) const {
  return !words_.empty() &&
         std::ranges::all_of(words_, [&](const auto& word) { return is_one_of(word, names); });
}

std::optional<std::string> ColumnName::before(std::string_view names,
                                              std::string_view units) const {
  auto end = words_.end();
  while (end != words_.begin() && is_one_of(end[-1], units)) --end;
  if (end == words_.begin() || !is_one_of(end[-1], names)) return std::nullopt;
  return lower_case(std::accumulate(words_.begin(), end - 1, std::string()));
}

}  // namespace kcover
