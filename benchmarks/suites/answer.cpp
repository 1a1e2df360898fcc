// A solver's output is its log as well, so a line counts only if all of it has the right form.

#include <algorithm>
#include <cctype>
#include <utility>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "suites/attempt.hpp"
#include "suites/json_input.hpp"

namespace kcover::suites {
namespace {

std::optional<Claim> claim_named(std::string_view word) {
  std::string lower(word);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (lower == "optimal" || lower == "optimum") return Claim::optimal;
  if (lower == "infeasible" || lower == "unsatisfiable" || lower == "over-budget") {
    return Claim::infeasible;
  }
  if (lower == "feasible" || lower == "satisfiable" || lower == "within-budget") {
    return Claim::feasible;
  }
  if (lower == "unknown") return Claim::unknown;
  return std::nullopt;
}

/// Nothing unless the line is JSON with a list of balls.
std::optional<Answer> read_json(std::string_view line, const LineReader& in, std::uint32_t points) {
  std::optional<JsonInput> json;
  std::vector<JsonInput> balls;
  try {
    balls = json.emplace(line, in.name(), in.line())["balls"].items();
  } catch (const InputError&) {
    return std::nullopt;
  }
  Answer answer{Claim::optimal};
  if (json->has("status")) {
    answer.claim = claim_named((*json)["status"].text()).value_or(Claim::feasible);
  }
  for (const JsonInput& ball : balls) {
    if (!answer.cover) answer.cover.emplace();
    answer.cover->push_back(
        {static_cast<Point>(ball["center"].count(1, points) - 1), ball["radius"].number()});
  }
  return answer;
}

/// Whether the text is this many words, each with nothing but the characters of a number.
bool is_numbers(std::string_view text, int count) {
  for (; count > 0; --count) {
    const std::string_view word = take_word(text);
    if (word.find_first_of("0123456789") == std::string_view::npos ||
        word.find_first_not_of("0123456789.+-*/^eE") != std::string_view::npos) {
      return false;
    }
  }
  return trim(text).empty();
}

/// Whether this follows the status in the first line that `kcover solve` prints.
bool is_summary(std::string_view rest) {
  return (rest.starts_with(" cost ") && rest.find(" with ") != std::string_view::npos) ||
         rest.starts_with(" no cover ") ||
         rest.find(" cannot hold every point") != std::string_view::npos;
}

}  // namespace

Answer read_answer(const std::string& path, std::uint32_t points, const Control& control) {
  LineReader in(path, control);
  Answer answer;
  bool in_table = false;
  bool new_cover = true;
  while (const auto line = in.next()) {
    std::string_view rest = *line;
    const std::string_view kind = take_word(rest);
    in_table = in_table && is_numbers(*line, 2);
    if (kind.starts_with('{') && line->find("\"balls\"") != std::string_view::npos) {
      if (auto whole = read_json(*line, in, points)) return std::move(*whole);
    } else if (in_table || (kind == "ball" && is_numbers(rest, 2))) {
      if (new_cover) answer.earlier = std::exchange(answer.cover, std::nullopt);
      if (!answer.cover) answer.cover.emplace();
      new_cover = false;
      const std::string_view center = in_table ? kind : take_word(rest);
      answer.cover->push_back({static_cast<Point>(in.count(center, "the centre", 1, points) - 1),
                               in.number(take_word(rest), "the radius")});
    } else if (kind == "ball" && answer.remark.empty()) {
      answer.remark =
          fmt::format("line {} is not 'ball CENTRE RADIUS': {}", in.line(), quote(*line));
    } else if (kind == "o" && is_numbers(rest, 1)) {
      new_cover = true;
    } else if (kind == "s") {
      answer.claim = claim_named(take_word(rest)).value_or(answer.claim);
    } else if (kind.ends_with(':') && is_summary(rest)) {
      answer.claim = claim_named(kind.substr(0, kind.size() - 1)).value_or(answer.claim);
    } else {
      in_table = kind == "centre" && trim(rest) == "radius";
    }
  }
  return answer;
}

}  // namespace kcover::suites
