// Reads a solver's solution back as a cover. In the textbook model and the nested one alike, a
// centre's ball is the largest whose variable is true, so the reader need not know which it was.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "exports/model.hpp"

namespace kcover {
namespace exports {
namespace {

template <class Number>
std::optional<Number> parse_whole(std::string_view word) {
  Number value{};
  const auto [end, status] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (status != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

/// How the status lines of CBC, HiGHS, GLPK and the competitions begin. The first match counts.
constexpr std::array<std::pair<std::string_view, Claim>, 19> status_lines = {{
    {"Optimal", Claim::optimal},
    {"Infeasible", Claim::infeasible},
    {"Integer infeasible", Claim::infeasible},
    {"Stopped on", Claim::feasible},
    {"Status: INTEGER OPTIMAL", Claim::optimal},
    {"Status: INTEGER NON-OPTIMAL", Claim::feasible},
    {"Status: INTEGER EMPTY", Claim::infeasible},
    {"Status: INTEGER UNDEFINED", Claim::none},
    {"c Status: INTEGER OPTIMAL", Claim::optimal},
    {"c Status: INTEGER NON-OPTIMAL", Claim::feasible},
    {"c Status: INTEGER EMPTY", Claim::infeasible},
    {"c Status: INTEGER UNDEFINED", Claim::none},
    {"s OPTIMUM FOUND", Claim::optimal},
    {"s SATISFIABLE", Claim::feasible},
    {"s UNSATISFIABLE", Claim::infeasible},
    {"s UNKNOWN", Claim::none},
    {"SAT", Claim::feasible},
    {"UNSAT", Claim::infeasible},
    {"Time limit reached", Claim::feasible},
}};

/// The line's first words, with one space between them.
std::string opening_of(std::string_view line) {
  std::string words(take_word(line));
  for (int more = 0; more < 4 && !trim(line).empty(); ++more) (words += ' ') += take_word(line);
  return words;
}

class SolutionReader {
 public:
  SolutionReader(const std::string& path, const Metric& metric, const Control& control)
      : in_(path, control), points_(point_count(metric)), source_(metric, control) {}

  SolutionFile read() {
    while (const auto line = in_.next()) {
      const std::string opening = opening_of(*line);
      if (opening == "# Dual solution values") break;
      if (claim_ || !read_status(opening, *line)) read_values(trim(*line));
    }
    while (in_.next()) {  // a compressed file's checksum comes last
    }
    if (pending_) in_.fail("the file ends before the value of its last variable");
    if (!has_values_ || claim_ == Claim::none || claim_ == Claim::infeasible) {
      return {claim_ == Claim::infeasible ? Claim::infeasible : Claim::none};
    }
    return {claim_.value_or(Claim::feasible), cover()};
  }

 private:
  struct Name {
    std::uint32_t center = 0;
    std::uint32_t rank = 0;
  };

  bool read_status(std::string_view opening, std::string_view line) {
    for (const auto& [start, claim] : status_lines) {
      if (!opening.starts_with(start)) continue;
      claim_ = line.find("no integer solution") == std::string_view::npos ? claim : Claim::none;
      bare_literals_ = opening == "SAT";
      return true;
    }
    return false;
  }

  void read_values(std::string_view line) {
    if (claim_ == Claim::none || claim_ == Claim::infeasible) return;
    std::string_view rest = line;
    const std::string_view kind = take_word(rest);
    if (kind == "c" || kind.starts_with('#')) return;
    if (kind == "v" || bare_literals_) return read_literals(kind == "v" ? rest : line);
    if (kind == "j") {  // glpsol --write
      const std::uint64_t column = in_.count(take_word(rest), "the column", 1, UINT64_MAX);
      return set(column, read_value(take_word(rest)));
    }
    for (std::string_view word = kind; !word.empty(); word = take_word(rest)) {
      if (!pending_) {
        pending_ = parse_name(word);
      } else if (word != "*") {  // GLPK marks integers so, and breaks the line after a long name
        has_values_ = true;
        if (read_value(word)) choose(pending_->center, pending_->rank);
        pending_.reset();
        return;
      }
    }
  }

  [[nodiscard]] std::optional<Name> parse_name(std::string_view word) const {
    const std::size_t gap = word.find('_');
    if (word[0] != 'b' || gap == std::string_view::npos) return std::nullopt;
    const auto center = parse_whole<std::uint64_t>(word.substr(1, gap - 1));
    const auto rank = parse_whole<std::uint64_t>(word.substr(gap + 1));
    if (!center || !rank) return std::nullopt;
    if (*center < 1 || *center > points_ || *rank >= points_) {
      in_.fail(quote(word) + " is no variable of this instance's model");
    }
    return Name{static_cast<std::uint32_t>(*center - 1), static_cast<std::uint32_t>(*rank)};
  }

  [[nodiscard]] bool read_value(std::string_view word) const {
    const double value = parse_whole<double>(word).value_or(-1);
    if (std::abs(value) < 1e-3) return false;
    if (std::abs(value - 1) < 1e-3) return true;
    in_.fail("a variable has the value " + quote(word) + ", which is neither 0 nor 1");
  }

  void read_literals(std::string_view rest) {
    rest = trim(rest);
    if (!has_literals_ && !rest.empty() && rest.find_first_not_of("01") == std::string_view::npos) {
      for (std::size_t at = 0; at < rest.size(); ++at) set(at + 1, rest[at] == '1');
      return;
    }
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      has_literals_ = true;
      const bool negative = word[0] == '-' || word[0] == '~';
      word.remove_prefix(negative ? 1 : 0);
      word.remove_prefix(word.starts_with('x') ? 1 : 0);
      const std::uint64_t variable = in_.count(word, "the variable", 0, UINT64_MAX);
      if (variable > 0) set(variable, !negative);
    }
  }

  /// A later value replaces an earlier one: some solvers print each solution that they find.
  void set(std::uint64_t variable, bool value) {
    has_values_ = true;
    if (value) {
      numbered_.insert(variable);
    } else {
      numbered_.erase(variable);
    }
  }

  void choose(std::uint32_t center, std::uint32_t rank) {
    largest_[center] = std::max(largest_[center], rank);
  }

  Cover cover() {
    auto variable = numbered_.begin();
    std::uint64_t first = 1;
    for (std::uint32_t center = 0; center < points_ && variable != numbered_.end(); ++center) {
      const std::uint64_t end = first + source_.at(center).count();
      for (; variable != numbered_.end() && *variable < end; ++variable) {
        choose(center, static_cast<std::uint32_t>(*variable - first));
      }
      first = end;
    }
    Cover balls;
    for (const auto& [center, rank] : largest_) {
      const std::vector<Rational> radii = source_.at(center).radii;
      if (rank >= radii.size()) {
        throw InputError(
            in_.name(), 0,
            fmt::format("'b{}_{}' is no variable of this instance's model", center + 1, rank));
      }
      balls.push_back({Point{center}, radii[rank]});
    }
    return balls;
  }

  LineReader in_;
  std::uint32_t points_;
  BallSource source_;
  std::optional<Claim> claim_;
  std::optional<Name> pending_;  ///< a name that still lacks its value
  bool has_values_ = false;
  bool has_literals_ = false;
  bool bare_literals_ = false;
  std::set<std::uint64_t> numbered_;
  std::map<std::uint32_t, std::uint32_t> largest_;
};

}  // namespace

SolutionFile read_solution_file(const std::string& path, const Metric& metric,
                                const Control& control) {
  return SolutionReader(path, metric, control).read();
}

}  // namespace exports

Cover import_solution(const std::string& path, const Metric& metric, const Control& control) {
  exports::SolutionFile file = exports::read_solution_file(path, metric, control);
  if (file.cover) return std::move(*file.cover);
  throw InputError(path, 0,
                   file.claim == Claim::infeasible
                       ? "the solver says that the model has no solution"
                       : "found no solution: expected variables such as 'b7_2 1', or 'v' lines");
}

}  // namespace kcover
