#include <ostream>
#include <set>

#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/output.hpp"
#include "core/parsers.hpp"
#include "kcover/reduce.hpp"

namespace kcover {
namespace {

constexpr std::uint64_t map_version = 1;

class MapParser {
 public:
  explicit MapParser(LineReader& in) : in_(in) {}

  ReductionMap parse() {
    std::string_view header = line("p", "the header 'p kcover-map VERSION POINTS LEVELS ...'");
    if (const std::string_view format = take_word(header); format != "kcover-map") {
      in_.fail("expected 'p kcover-map', as `kcover reduce --map` writes, found " + quote(format));
    }
    const std::uint64_t found = in_.count(take_word(header), "the version", 0, UINT64_MAX);
    if (found != map_version) {
      in_.fail(fmt::format("the map has version {}; this kcover reads {}", found, map_version));
    }
    map_.points = count(header, "the number of points", limits::points);
    const std::uint32_t levels = count(header, "the number of levels", map_.points / 2);
    map_.original.variables = count(header, "the number of variables", levels);
    const std::uint32_t clauses = count(header, "the number of clauses", limits::edges);
    in_.expect_end(header);

    for (std::uint32_t variable = 1; variable <= levels; ++variable) read_level(variable);
    for (std::uint32_t clause = 1; clause <= clauses; ++clause) {
      const std::string_view rest = line("f", fmt::format("clause {} as 'f LITERALS 0'", clause));
      map_.original.clauses.push_back(parse_literals(in_, rest, map_.original.variables));
    }
    if (const auto extra = next()) in_.fail("unexpected " + quote(*extra) + " after the map's end");
    return std::move(map_);
  }

 private:
  std::optional<std::string_view> next() {
    while (const auto text = in_.next()) {
      const std::string_view rest = trim(*text);
      if (!rest.empty() && rest[0] != 'c') return rest;
    }
    return std::nullopt;
  }

  /// The rest of the next line, which must start with `kind`.
  std::string_view line(std::string_view kind, const std::string& expected) {
    const auto text = next();
    if (!text) in_.fail("expected " + expected + ", but the file ends; it may be cut off");
    std::string_view rest = *text;
    if (take_word(rest) != kind) in_.fail("expected " + expected + ", found " + quote(*text));
    return rest;
  }

  std::uint32_t count(std::string_view& rest, std::string_view what, std::uint64_t most) const {
    return static_cast<std::uint32_t>(in_.count(take_word(rest), what, 0, most));
  }

  void read_level(std::uint32_t variable) {
    std::string_view rest = line("v", fmt::format("'v {} POINT POINT'", variable));
    if (count(rest, "the variable", UINT32_MAX) != variable) {
      in_.fail(fmt::format("expected variable {}; variables stand in order", variable));
    }
    for (int sign = 0; sign < 2; ++sign) {
      const Point point = parse_point(in_, take_word(rest), map_.points);
      if (!taken_.insert(point).second) {
        in_.fail(fmt::format("point {} stands for two literals", index(point) + 1));
      }
      map_.literal_points.push_back(point);
    }
    in_.expect_end(rest);
  }

  LineReader& in_;
  ReductionMap map_;
  std::set<Point> taken_;
};

}  // namespace

ReductionMap read_map(const std::string& path, const Control& control) {
  LineReader in(path, control);
  return MapParser(in).parse();
}

void write_map(std::ostream& out, const ReductionMap& map) {
  const std::size_t levels = map.literal_points.size() / 2;
  out << fmt::format("p kcover-map {} {} {} {} {}\n", map_version, map.points, levels,
                     map.original.variables, map.original.clauses.size());
  for (std::size_t level = 0; level < levels; ++level) {
    out << fmt::format("v {} {} {}\n", level + 1, index(map.literal_points[2 * level]) + 1,
                       index(map.literal_points[2 * level + 1]) + 1);
  }
  for (const Clause& clause : map.original.clauses) {
    out << 'f';
    for (const Literal literal : clause) out << ' ' << literal.dimacs();
    out << " 0\n";
  }
}

}  // namespace kcover
