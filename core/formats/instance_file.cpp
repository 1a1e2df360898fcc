#include <algorithm>
#include <charconv>
#include <ostream>
#include <unordered_map>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"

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

  Instance parse() {
    while (auto line = in_.next()) read_line(*line);
    if (!declared_edges_) in_.fail("no header 'p kcover POINTS EDGES K' found");
    if (instance_.graph.edges.size() < *declared_edges_) {
      in_.fail(fmt::format("the header declares {}, but the file holds {}; it may be cut off",
                           counted(*declared_edges_, "edge"),
                           with_commas(instance_.graph.edges.size())));
    }
    return std::move(instance_);
  }

 private:
  void read_line(std::string_view line) {
    std::string_view rest = line;
    const std::string_view kind = take_word(rest);
    if (kind.empty() || kind[0] == 'c') return;
    if (!declared_edges_) {
      if (kind != "p" || take_word(rest) != "kcover") {
        in_.fail("expected the header 'p kcover POINTS EDGES K', found " + quote(line));
      }
      read_header(rest);
    } else if (kind == "e") {
      read_edge(rest);
    } else if (kind == "t") {
      read_count(rest);
    } else if (kind == "b") {
      if (instance_.budget) in_.fail("a second budget");
      instance_.budget = in_.number(take_word(rest), "the budget");
      in_.expect_end(rest);
    } else if (kind == "l") {
      const Point point = parse_point(in_, take_word(rest), instance_.graph.points);
      if (trim(rest).empty()) in_.fail("the label is missing");
      if (!instance_.labels.emplace(point, trim(rest)).second) {
        in_.fail(fmt::format("a second label for point {}", index(point) + 1));
      }
    } else {
      in_.fail(kind == "p" ? "a second header; a file holds one instance"
                           : "a line must start with c, b, e, l or t, not " + quote(kind));
    }
  }

  void read_header(std::string_view rest) {
    const std::uint64_t points = in_.count(take_word(rest), "the number of points", 0, UINT64_MAX);
    if (const std::string excess = too_many_points(points, max_points_); !excess.empty()) {
      in_.fail("the instance has " + excess);
    }
    instance_.graph.points = static_cast<std::uint32_t>(points);
    declared_edges_ = in_.count(take_word(rest), "the number of edges", 0, limits::edges);
    instance_.k = in_.count(take_word(rest), "k", 0, INT64_MAX);
    in_.expect_end(rest);
  }

  void read_edge(std::string_view rest) {
    Graph& graph = instance_.graph;
    if (graph.edges.size() == *declared_edges_) {
      in_.fail(fmt::format("more edges than the {} that the header declares", *declared_edges_));
    }
    const Point from = parse_point(in_, take_word(rest), graph.points);
    const Point to = parse_point(in_, take_word(rest), graph.points);
    const std::string_view word = take_word(rest);
    auto known = weights_.find(word);
    if (known == weights_.end()) {
      known = weights_.emplace(word, graph.add_weight(in_.number(word, "the weight"))).first;
    }
    in_.expect_end(rest);
    graph.edges.push_back({from, to, known->second});
  }

  void read_count(std::string_view rest) {
    Graph& graph = instance_.graph;
    const Point point = parse_point(in_, take_word(rest), graph.points);
    const std::uint64_t count = in_.count(take_word(rest), "the count", 1, limits::counted_points);
    in_.expect_end(rest);
    if (!graph.counts.emplace(point, count).second) {
      in_.fail(fmt::format("a second count for point {}", index(point) + 1));
    }
    copies_ += count - 1;
    if (graph.points + copies_ > limits::counted_points) {
      in_.fail(fmt::format("the counts so far make {} points, past the limit of {}",
                           with_commas(graph.points + copies_),
                           with_commas(limits::counted_points)));
    }
  }

  LineReader& in_;
  std::uint64_t max_points_;
  Instance instance_;
  std::uint64_t copies_ = 0;
  std::optional<std::uint64_t> declared_edges_;
  std::unordered_map<std::string, std::uint32_t, WordHash, std::equal_to<>> weights_;
};

void append_point(std::string& text, Point point) {
  char digits[16];
  text.append(digits, std::to_chars(digits, digits + sizeof digits, index(point) + 1).ptr);
  text += ' ';
}

/// As format_short, but small powers of two are written as powers too.
std::string weight_text(const Rational& weight) {
  const mpz_srcptr numerator = weight.get_num_mpz_t();
  if (weight.get_num() < 2 || mpz_popcount(numerator) != 1) return format_short(weight);
  return fmt::format("2^{}{}", mpz_scan1(numerator, 0),
                     weight.get_den() == 1 ? "" : "/" + weight.get_den().get_str());
}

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

std::string too_many_edges(std::uint64_t edges, std::uint64_t max_points) {
  const std::uint64_t allowed =
      std::clamp(max_points, default_max_points, limits::edges / limits::edges_per_point) *
      limits::edges_per_point;
  if (edges <= allowed) return "";
  if (edges > limits::edges) {
    return fmt::format("{} edges, past the limit of {}", with_commas(edges),
                       with_commas(limits::edges));
  }
  return fmt::format("{} edges, past the limit of {} (--max-points {} allows it)",
                     with_commas(edges), with_commas(allowed),
                     (edges - 1) / limits::edges_per_point + 1);
}

Point parse_point(const LineReader& in, std::string_view word, std::uint32_t points) {
  return static_cast<Point>(in.count(word, "the point", 1, points) - 1);
}

Instance parse_instance(LineReader& in, std::uint64_t max_points) {
  return InstanceParser(in, max_points).parse();
}

Instance read_instance(const std::string& path, std::uint64_t max_points, const Control& control) {
  LineReader in(path, control);
  control.progress("reading " + in.name());
  return parse_instance(in, max_points);
}

void write_instance(std::ostream& out, const Instance& instance,
                    const std::vector<std::string>& comments, const Control& control) {
  const Graph& graph = instance.graph;
  write_comments(out, comments);
  out << fmt::format("p kcover {} {} {}\n", graph.points, graph.edges.size(), instance.k);
  if (instance.budget) out << "b " << format_short(*instance.budget) << '\n';
  // Before the edges, whose number is declared, so that a file that is cut off cannot lose a count.
  for (const auto& [point, count] : graph.counts) {
    out << fmt::format("t {} {}\n", index(point) + 1, count);
  }

  std::vector<std::string> weights;
  weights.reserve(graph.weights.size());
  for (const Rational& weight : graph.weights) weights.push_back(weight_text(weight) + '\n');
  std::string text;
  for (const Edge& edge : graph.edges) {
    text += "e ";
    append_point(text, edge.from);
    append_point(text, edge.to);
    text += weights[edge.weight];
    if (text.size() >= (1 << 16)) {
      control.poll();
      out << text;
      text.clear();
    }
  }
  out << text;
  for (const auto& [point, label] : instance.labels) {
    out << "l " << index(point) + 1 << ' ' << label << '\n';
  }
}

}  // namespace kcover
