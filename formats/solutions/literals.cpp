// The `v` lines of SAT, MaxSAT and pseudo-Boolean solvers, as literals or as one string of bits,
// and MiniSat's bare literals after a line "SAT".

#include "solutions/solution.hpp"

namespace kcover::exports {
namespace {

void read_words(std::string_view rest, Reading& reading) {
  if (reading.among_log && rest.find_first_not_of("0123456789x~- \t") != std::string_view::npos) {
    return;
  }
  if (!reading.has_literals && !rest.empty() &&
      rest.find_first_not_of("01") == std::string_view::npos) {
    for (std::size_t at = 0; at < rest.size(); ++at) reading.values.set(at + 1, rest.substr(at, 1));
    return;
  }
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    reading.has_literals = true;
    const bool negative = word[0] == '-' || word[0] == '~';
    word.remove_prefix(negative ? 1 : 0);
    word.remove_prefix(word.starts_with('x') ? 1 : 0);
    const std::uint64_t variable = reading.in.count(word, "the variable", 0, UINT64_MAX);
    if (variable > 0) reading.values.set(variable, negative ? "0" : "1");
  }
}

}  // namespace

bool read_literals(std::string_view line, Reading& reading) {
  const bool bare = line == "SAT";
  if (!bare && take_word(line) != "v") return false;
  if (!bare) read_words(trim(line), reading);
  while (const auto next = bare ? reading.in.next() : std::nullopt) {
    std::string_view rest = *next;
    const std::string_view kind = take_word(rest);
    if (kind != "c" && !kind.starts_with('#'))
      read_words(trim(kind == "v" ? rest : *next), reading);
  }
  return true;
}

}  // namespace kcover::exports
