// What `glpsol --write` gives: a line "j COLUMN VALUE" for each variable.

#include "solutions/solution.hpp"

namespace kcover::exports {

bool read_glpk_raw(std::string_view line, Reading& reading) {
  if (take_word(line) != "j") return false;
  if (reading.among_log && line.find_first_not_of("0123456789.e+- \t") != std::string_view::npos) {
    return false;
  }
  const std::uint64_t column = reading.in.count(take_word(line), "the column", 1, UINT64_MAX);
  reading.values.set(column, take_word(line));
  return true;
}

}  // namespace kcover::exports
