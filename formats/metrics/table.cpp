// A table's cells as numbers, and what it tells the user.
#include "table.hpp"

#include <algorithm>

#include "core/decimal.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/wording.hpp"

namespace kcover {
namespace {

std::string too_many_bytes() {
  return fmt::format("the numbers pass the limit of {} MiB", limits::number_bytes >> 20);
}

}  // namespace

std::string_view Table::name(std::size_t column) const {
  return has_header() ? names_[column] : std::string_view();
}

bool Table::is_text(std::size_t column) const {
  bool any_text = false;
  bool all_suffixed = true;
  for (std::size_t row = 0; row < rows(); ++row) {
    poll(row);
    const CellKind kind = kind_of(at(row, column));
    if (kind == CellKind::number || kind == CellKind::dressed) return false;
    if (kind != CellKind::text) continue;
    any_text = true;
    all_suffixed = all_suffixed && has_suffix(at(row, column));
  }
  return any_text && !all_suffixed;
}

bool Table::counts_rows(std::size_t column) const {
  const auto first = whole_number(at(0, column));
  if (!first || *first > 1 || rows() < 3) return false;
  for (std::size_t row = 1; row < rows(); ++row) {
    if (whole_number(at(row, column)) != *first + row) return false;
  }
  return true;
}

void Table::check_number_bytes(const Columns& columns) const {
  std::uint64_t bits = 0;
  for (std::size_t row = 0; row < rows(); ++row) {
    poll(row);
    for (const std::size_t column : columns) {
      const std::string_view cell = at(row, column);
      const std::size_t sign = cell.find_last_not_of("0123456789+-");
      if (sign >= cell.size() || (cell[sign] != '^' && lower_case(cell.substr(sign, 1)) != "e"))
        continue;
      const std::uint64_t exponent =
          whole_number(cell.substr(cell.find_last_not_of("0123456789") + 1)).value_or(0);
      if (exponent < 1000 || exponent > limits::exponent || is_zero(cell)) continue;
      bits += cell[sign] == '^' ? exponent : 3 * exponent;
      if (bits / 8 > limits::number_bytes) fail(row, too_many_bytes());
    }
  }
}

void Table::settle_decimal_mark(const Columns& columns) {
  if (options.decimal_mark) {
    mark_ = *options.decimal_mark;
    return;
  }
  struct Place {
    std::size_t row;
    std::string_view cell;
  };
  std::optional<Place> needs_point;
  std::optional<Place> needs_comma;
  std::optional<Place> doubtful;
  std::optional<Place> open;
  const bool semicolons = cells_.delimiter() == ';';
  std::uint64_t step = 0;
  std::vector<bool> seen(words());
  for (std::size_t row = 0; row < rows(); ++row) {
    for (const std::size_t column : columns) {
      poll(step++);
      const auto number = word(row, column);
      if (!number || seen[*number]) continue;
      seen[*number] = true;
      const std::string_view cell = at(row, column);
      if (needs_point && is_simple_number(cell)) continue;
      if (std::ranges::none_of(cell, [](char c) { return c == '.' || c == ','; })) continue;
      const bool point = plain_number(cell, '.').has_value();
      const bool comma = plain_number(cell, ',').has_value();
      if (point && !comma && !needs_point) needs_point = {row, cell};
      if (comma && !point && !needs_comma) needs_comma = {row, cell};
      // The usual mark, a comma between semicolons and a point elsewhere, raises no doubt.
      const bool usual = cell.find(semicolons ? ',' : '.') != std::string_view::npos;
      if (point && comma && !usual && !doubtful) doubtful = {row, cell};
      if (point && comma && !open) open = {row, cell};
    }
  }
  if (needs_point && needs_comma) {
    fail(std::max(needs_point->row, needs_comma->row),
         fmt::format("the table mixes decimal marks: {} on line {}, but {} on line {}",
                     quote(needs_point->cell), line(needs_point->row), quote(needs_comma->cell),
                     line(needs_comma->row)));
  }
  if (doubtful && !needs_point && !needs_comma) {
    fail(doubtful->row, quote(doubtful->cell) +
                            " may have a decimal mark or grouped thousands; give --decimal point "
                            "or --decimal comma");
  }
  mark_ = needs_comma || (semicolons && !needs_point) ? ',' : '.';
  if (open && !needs_point && !needs_comma && cells_.delimiter() != ',') {
    note(fmt::format("{} is read with a decimal {}; if that groups thousands, give --decimal {}",
                     quote(open->cell), semicolons ? "comma" : "point",
                     semicolons ? "point" : "comma"));
  }
}

void Table::read_number(std::size_t row, std::size_t column, Rational& value) {
  const std::string_view cell = at(row, column);
  if ((mark_ == '.' || cell.find('.') == std::string_view::npos) && parse_short(cell, value))
    return;
  const bool simple = mark_ == '.' && is_simple_number(cell);
  const auto plain = simple ? std::nullopt : plain_number(cell, mark_);
  if (!simple && !plain) {
    const CellKind kind = kind_of(cell);
    fail(row, describe({column}) + (cell.empty() ? " is empty" : " holds " + quote(cell)) +
                  (kind == CellKind::number    ? ", which has the wrong decimal mark"
                   : kind == CellKind::missing ? ", but needs a finite number"
                                               : ", which is not a number"));
  }
  const std::string_view text = plain ? std::string_view(*plain) : cell;
  const bool minus = text.starts_with('-');
  try {
    value = parse_number(text.substr(minus ? 1 : 0));
  } catch (const Error& error) {
    fail(row, describe({column}) + ": " + error.what());
  }
  const std::size_t limbs = mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
  if (limbs > 4) {
    in_.control().poll();
    number_bytes_ += limbs * sizeof(mp_limb_t);
  }
  if (number_bytes_ > limits::number_bytes) fail(row, too_many_bytes());
  if (minus) value = -value;
}

Rational Table::distance(std::size_t row, std::size_t column) {
  Rational value;
  read_number(row, column, value);
  if (value < 0) {
    fail(row, fmt::format("{} holds {}, but a distance cannot be negative", describe({column}),
                          quote(at(row, column))));
  }
  return value;
}

std::string Table::describe(const Columns& columns) const {
  constexpr std::size_t most_names = 8;
  std::string numbers;
  std::string names;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const bool follows = i > 0 && columns[i] == columns[i - 1] + 1;
    const bool precedes = i + 1 < columns.size() && columns[i] + 1 == columns[i + 1];
    if (!follows || !precedes) {
      numbers += (i == 0 ? "" : follows ? "-" : ",") + std::to_string(columns[i] + 1);
    }
    if (i < most_names) names += (i == 0 ? "" : ", ") + quote(name(columns[i]));
    if (i == most_names) names += ", ...";
  }
  return (columns.size() == 1 ? "column " : "columns ") + numbers +
         (has_header() ? " (" + names + ")" : "");
}

void Table::report(const std::string& reading) const {
  std::string skipped;
  if (titles_ > 0) skipped = "; skipped a title of " + counted(titles_, "line");
  if (cells_.comments() > 0) skipped += "; skipped " + counted(cells_.comments(), "comment line");
  note(reading + skipped);
}

void Table::note(const std::string& remark) const { in_.note(remark); }

void Table::check_points(std::uint64_t points) const {
  const std::string excess = too_many_points(points, options.max_points);
  if (!excess.empty()) fail("the file has " + excess);
}

void Table::fail(std::size_t row, const std::string& cause) const {
  throw InputError(in_.name(), line(row), cause);
}

void Table::fail(const std::string& cause) const { throw InputError(in_.name(), 0, cause); }

}  // namespace kcover
