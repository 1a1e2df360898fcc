// The three kinds of .kcover file: a graph, a table and a point set. See docs/formats.md.
#include <algorithm>
#include <charconv>
#include <unordered_map>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/readers.hpp"
#include "core/variant.hpp"

namespace kcover {
namespace {

struct WordHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view word) const {
    return std::hash<std::string_view>()(word);
  }
};

class InstanceParser {
 public:
  InstanceParser(LineReader& in, std::uint64_t max_points) : in_(in), max_points_(max_points) {}

  InstanceFile parse() {
    while (auto line = in_.next()) {
      std::string_view rest = *line;
      const std::string_view kind = take_word(rest);
      if (kind.empty() || kind[0] == 'c') continue;
      body_.empty() ? read_header(*line) : read_line(kind, rest);
    }
    if (body_.empty()) in_.fail("no header 'p kcover POINTS EDGES K' found");
    if (found_ < declared_) {
      in_.fail(fmt::format("the header declares {}, but the file holds {}; it may be cut off",
                           counted(declared_, noun()), with_commas(found_)));
    }
    return std::move(file_);
  }

  DistanceTable parse_bare() {
    DistanceTable table;
    while (const auto line = in_.next()) {
      if (trim(*line).empty()) continue;
      if (found_ == 0) {
        std::uint64_t words = 0;
        for (std::string_view rest = *line; !take_word(rest).empty();) ++words;
        table.points = declare_points(words, limits::table_points);
      }
      if (found_ == table.points) in_.fail("the matrix has more rows than columns");
      read_distances(table, *line);
      ++found_;
    }
    if (found_ < table.points) in_.fail("the matrix has fewer rows than columns");
    return table;
  }

 private:
  [[nodiscard]] const char* noun() const { return body_ == "e" ? "edge" : "row"; }

  std::uint32_t declare_points(std::uint64_t points, std::uint64_t most = UINT64_MAX) {
    const std::string excess = too_many_points(points, max_points_);
    if (!excess.empty()) in_.give_up("the instance has " + excess);
    if (points > most) in_.give_up("a table has at most " + counted(most, "point"));
    return points_ = static_cast<std::uint32_t>(declared_ = points);
  }

  void read_header(std::string_view line) {
    std::string_view rest = line;
    const std::string_view kind = take_word(rest) == "p" ? take_word(rest) : "";
    const auto whole = [&](std::string_view what, std::uint64_t least = 0,
                           std::uint64_t most = UINT64_MAX) {
      return in_.count(take_word(rest), what, least, most);
    };
    if (kind == "kcover") {
      body_ = "e";
      file_.metric = Graph{declare_points(whole("the number of points"))};
      declared_ = whole("the number of edges", 0, limits::edges);
    } else if (kind == "kcover-matrix") {
      body_ = "d";
      file_.metric =
          DistanceTable{declare_points(whole("the number of points"), limits::table_points)};
    } else if (kind == "kcover-points") {
      body_ = "x";
      file_.metric = PointSet{
          declare_points(whole("the number of points")),
          static_cast<std::uint32_t>(whole("the number of dimensions", 1, limits::dimensions))};
    } else {
      in_.fail(
          "expected the header 'p kcover POINTS EDGES K', 'p kcover-matrix POINTS K' or "
          "'p kcover-points POINTS DIMENSIONS K NORM', found " +
          quote(line));
    }
    file_.k = whole("k");
    if (auto* set = std::get_if<PointSet>(&file_.metric)) read_norm(*set, take_word(rest));
    in_.expect_end(rest);
  }

  void read_norm(PointSet& set, std::string_view word) const {
    const auto* name = std::ranges::find(norm_names, word);
    if (name == norm_names.end()) {
      in_.fail(
          "the norm must be euclidean, manhattan, chebyshev, euc_2d, ceil_2d, att, geo or "
          "great-circle, not " +
          quote(word));
    }
    set.norm = static_cast<Norm>(name - norm_names.begin());
    const bool fits = set.dimensions == 2 || (set.dimensions == 3 && set.norm == Norm::euc_2d);
    if (set.norm == Norm::great_circle && !fits) {
      in_.fail("great-circle distances need two coordinates, latitude and longitude");
    }
    if (set.norm >= Norm::euc_2d && !fits) {
      in_.fail("TSPLIB's distances need two coordinates for each point, or three for euc_2d");
    }
  }

  void read_line(std::string_view kind, std::string_view rest) {
    auto* graph = std::get_if<Graph>(&file_.metric);
    auto* table = std::get_if<DistanceTable>(&file_.metric);
    if (kind == body_) {
      if (found_ == declared_) {
        in_.fail(fmt::format("more {}s than the {} that the header declares", noun(), declared_));
      }
      graph != nullptr   ? read_edge(*graph, rest)
      : table != nullptr ? read_distances(*table, rest)
                         : read_coordinates(std::get<PointSet>(file_.metric), rest);
      ++found_;
    } else if (kind == "t" && graph != nullptr) {
      read_count(*graph, rest);
    } else if (kind == "u" && body_ != "x") {
      place_of(take_word(rest), graph != nullptr ? graph->weights : table->values, "the length");
      in_.expect_end(rest);
    } else if (kind == "b") {
      if (file_.budget) in_.fail("a second budget");
      file_.budget = in_.number(take_word(rest), "the budget");
      in_.expect_end(rest);
    } else if (kind == "g") {
      if (file_.gap) in_.fail("a second gap");
      file_.gap = in_.number(take_word(rest), "the gap");
      in_.expect_end(rest);
    } else if (kind == "o") {
      parse_variant_line(in_, rest, points_, file_.variant, variant_lines_);
      const std::string fault = contradiction_in(file_.variant);
      if (!fault.empty()) in_.fail(fault);
    } else if (kind == "l" || kind == "q") {
      const Point point = parse_point(in_, take_word(rest), points_);
      if (kind == "l" && trim(rest).empty()) in_.fail("the label is missing");
      if (!file_.labels.emplace(point, kind == "l" ? trim(rest) : unescaped(trim(rest))).second) {
        in_.fail(fmt::format("a second label for point {}", index(point) + 1));
      }
    } else if (kind == "p") {
      in_.fail("a second header; a file holds one instance");
    } else {
      in_.fail(fmt::format("a line must start with c, b, g, o, {}, not {}",
                           graph != nullptr   ? "e, l, q, t or u"
                           : table != nullptr ? "d, l, q or u"
                                              : "l, q or x",
                           quote(kind)));
    }
  }

  /// The index of a word's number in `numbers`. A word is parsed only the first time.
  std::uint32_t place_of(std::string_view word, std::vector<Rational>& numbers, const char* what) {
    if (const auto known = places_.find(word); known != places_.end()) return known->second;
    numbers.push_back(in_.number(word, what));
    return places_.emplace(word, numbers.size() - 1).first->second;
  }

  void read_edge(Graph& graph, std::string_view rest) {
    const Point from = parse_point(in_, take_word(rest), points_);
    const Point to = parse_point(in_, take_word(rest), points_);
    graph.edges.push_back({from, to, place_of(take_word(rest), graph.weights, "the weight")});
    in_.expect_end(rest);
  }

  void read_count(Graph& graph, std::string_view rest) {
    const Point point = parse_point(in_, take_word(rest), graph.points);
    const std::uint64_t count = in_.count(take_word(rest), "the count", 1, limits::counted_points);
    in_.expect_end(rest);
    if (!graph.counts.emplace(point, count).second) {
      in_.fail(fmt::format("a second count for point {}", index(point) + 1));
    }
    copies_ += count - 1;
    if (graph.points + copies_ > limits::counted_points) {
      in_.give_up(fmt::format("the counts so far make {} points, past the limit of {}",
                              with_commas(graph.points + copies_),
                              with_commas(limits::counted_points)));
    }
  }

  /// Calls `read` with each word of a row that must have so many, and with its column.
  template <class Read>
  void read_row(std::string_view rest, std::uint32_t width, const Read& read) const {
    std::uint64_t column = 0;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest), ++column) {
      if (column < width) read(word, column);
    }
    if (column == width) return;
    in_.fail(fmt::format("the row has {}, not {}", counted(column, "number"), with_commas(width)));
  }

  void read_distances(DistanceTable& table, std::string_view rest) {
    read_row(rest, points_, [&](std::string_view word, std::uint64_t column) {
      const std::uint32_t entry = place_of(word, table.values, "the distance");
      table.entries.push_back(entry);
      const Rational& value = table.values[entry];
      if (column == found_ && value != 0) in_.fail("the distance on the diagonal is not 0");
      const std::uint32_t mirror =
          column < found_ ? table.entries[column * points_ + found_] : entry;
      if (mirror != entry && table.values[mirror] != value) {
        in_.fail("the matrix is not symmetric in column " + with_commas(column + 1));
      }
    });
  }

  void read_coordinates(PointSet& set, std::string_view rest) {
    read_row(rest, set.dimensions, [&](std::string_view word, std::uint64_t axis) {
      const bool negative = word.size() > 1 && word[0] == '-';
      if (negative && word.find_first_of("+-", word.find('^')) != std::string_view::npos) {
        in_.fail("the coordinate " + quote(word) + " has a sign and an offset, which is ambiguous");
      }
      Rational& value =
          set.coordinates.emplace_back(in_.number(word.substr(negative ? 1 : 0), "the coordinate"));
      if (negative) value = -value;
      const std::string fault = set.norm == Norm::great_circle ? degrees_fault(value, axis) : "";
      if (!fault.empty()) in_.fail("the coordinate " + quote(word) + " is out of range: " + fault);
    });
  }

  /// %0A stands for the byte 0x0A, and so on.
  [[nodiscard]] std::string unescaped(std::string_view text) const {
    std::string label;
    for (; !text.empty(); text.remove_prefix(text[0] == '%' ? 3 : 1)) {
      auto byte = static_cast<unsigned char>(text[0]);
      if (byte == '%' &&
          (text.size() < 3 ||
           std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr != text.data() + 3)) {
        in_.fail("two hexadecimal digits must follow each % in the label");
      }
      label += static_cast<char>(byte);
    }
    return label;
  }

  LineReader& in_;
  std::uint64_t max_points_;
  InstanceFile file_;
  std::string_view body_;       ///< the first word of an edge or a row; empty before the header
  std::uint64_t declared_ = 0;  ///< of those lines
  std::uint64_t found_ = 0;
  std::uint32_t points_ = 0;
  std::uint64_t copies_ = 0;
  std::set<std::string> variant_lines_;
  std::unordered_map<std::string, std::uint32_t, WordHash, std::equal_to<>> places_;
};

}  // namespace

std::string too_many_points(std::uint64_t points, std::uint64_t max_points) {
  if (points > limits::points) {
    return fmt::format("{} points, past the limit of {} that --max-points can be raised to",
                       with_commas(points), with_commas(limits::points));
  }
  if (points <= max_points) return "";
  return fmt::format("{} points, past the limit of {} (--max-points {} allows it)",
                     with_commas(points), with_commas(max_points), points);
}

Point parse_point(const LineReader& in, std::string_view word, std::uint32_t points) {
  return static_cast<Point>(in.count(word, "the point", 1, points) - 1);
}

InstanceFile parse_instance_file(LineReader& in, std::uint64_t max_points) {
  return InstanceParser(in, max_points).parse();
}

bool starts_as_instance(LineReader& in) {
  std::string_view rest = in.peek_past_comments();
  return take_word(rest) == "p" && take_word(rest).starts_with("kcover");
}

DistanceTable parse_bare_matrix(LineReader& in, std::uint64_t max_points) {
  return InstanceParser(in, max_points).parse_bare();
}

}  // namespace kcover
