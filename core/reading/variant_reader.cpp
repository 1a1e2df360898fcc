// The `o` lines of a .kcover file, and the flags that stand for them. See docs/variants.md.
#include <algorithm>

#include "core/limits.hpp"
#include "core/readers.hpp"
#include "core/variant.hpp"

namespace kcover {
namespace {

/// Points and ranges such as 1-20, with commas, blanks or the ends of lines between them.
std::vector<Point> parse_list(LineReader& in, std::uint32_t points) {
  std::set<Point> list;
  while (const auto line = in.next()) {
    std::string text(line->substr(0, line->find('#')));
    std::ranges::replace(text, ',', ' ');
    for (std::string_view rest = text; !trim(rest).empty();) {
      const std::string_view word = take_word(rest);
      const std::size_t dash = word.find('-', 1);
      const std::uint32_t first = index(parse_point(in, word.substr(0, dash), points));
      const std::uint32_t last = index(parse_point(in, word.substr(dash + 1), points));
      if (last < first) in.fail("the range " + quote(word) + " runs backwards");
      for (std::uint32_t point = first; point <= last; ++point) list.insert(Point{point});
    }
  }
  return {list.begin(), list.end()};
}

}  // namespace

void parse_variant_line(const LineReader& in, std::string_view rest, std::uint32_t points,
                        Variant& variant, std::set<std::string>& seen) {
  const std::string kind(take_word(rest));
  const auto only_once = [&](const std::string& what) {
    if (!seen.insert(kind).second) in.fail("a second " + what);
  };
  const auto next_point = [&] { return parse_point(in, take_word(rest), points); };
  if (kind == "power") {
    only_once("power");
    variant.power = in.count(take_word(rest), "the power", 1, limits::power);
  } else if (kind == "outliers") {
    only_once("number of outliers");
    variant.outliers = in.count(take_word(rest), "the number of outliers", 0, UINT64_MAX);
  } else if (kind == "centres" || kind == "centers" || kind == "clients") {
    auto& list = kind == "clients" ? variant.clients : variant.centers;
    if (!list) list.emplace();
    while (!trim(rest).empty()) list->push_back(next_point());
  } else if (kind == "capacity") {
    const std::uint64_t capacity = in.count(take_word(rest), "the capacity", 0, UINT64_MAX);
    if (trim(rest).empty()) {
      only_once("capacity for all centres");
      variant.capacity = capacity;
    }
    while (!trim(rest).empty()) {
      const Point point = next_point();
      if (variant.capacities.emplace(point, capacity).first->second == capacity) continue;
      in.fail("a second capacity for point " + std::to_string(index(point) + 1));
    }
  } else if (kind == "objective") {
    only_once("objective");
    const std::string_view word = take_word(rest);
    if (word != "radii" && word != "diameters") {
      in.fail("the objective must be radii or diameters, not " + quote(word));
    }
    variant.objective = word == "radii" ? Objective::radii : Objective::diameters;
  } else {
    in.fail(
        "'o' must be followed by power, centres, clients, outliers, capacity or objective, not " +
        quote(kind));
  }
  in.expect_end(rest);
}

void apply_variant_flags(const VariantFlags& flags, MetricView metric, Variant& variant) {
  if (flags.contains("--centres") && flags.contains("--centers")) {
    throw Error("--centres is given twice");
  }
  for (const auto& [flag, value] : flags) {
    const bool is_list = flag.starts_with("--c") && flag != "--capacity";
    const bool in_file = is_list && value.starts_with('@');
    if (value.empty()) throw Error(flag + ": the value is empty");
    try {
      LineReader in = in_file ? LineReader(value.substr(1)) : LineReader(flag, value);
      if (is_list) {
        (flag == "--clients" ? variant.clients : variant.centers) =
            parse_list(in, metric.written_points());
        continue;
      }
      if (flag == "--capacity") variant.capacities.clear();
      std::set<std::string> seen;
      // With no points to name, `o capacity` is for all centres.
      parse_variant_line(in, flag.substr(2) + " " + value, 0, variant, seen);
    } catch (const InputError& error) {
      const std::string text = error.what();
      throw Error((flag + ": ").append(text, in_file ? 0 : text.find(": ") + 2));
    }
  }
  if (const std::string fault = contradiction_in(variant); !fault.empty()) throw Error(fault);
}

}  // namespace kcover
