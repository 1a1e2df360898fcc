#include "vertex_names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "cell_number.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "formats/metric_parser.hpp"

namespace kcover {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

/// Nothing if the text is not UTF-8.
std::optional<std::string> mapped(std::string_view text, int flags) {
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(flags | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
  if (size < 0) return std::nullopt;
  return std::string(bytes, bytes + size);
}

/// Unicode's form NFC. Names that agree in it are the same text, by that standard.
std::string composed(std::string_view name) {
  return is_ascii(name) ? std::string(name) : mapped(name, 0).value_or(std::string(name));
}

/// Without the differences of case, width, invisible characters, and Latin-1 against UTF-8.
std::string folded(std::string_view name) {
  if (is_ascii(name)) return lower_case(name);
  constexpr int flags = UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE;
  if (auto text = mapped(name, flags)) return *text;
  std::string recoded;
  for (const unsigned char byte : name) {
    if (byte >= 0x80) recoded += static_cast<char>(0xc0 | byte >> 6);
    recoded += static_cast<char>(byte < 0x80 ? byte : byte & 0xbf);
  }
  return mapped(recoded, flags).value_or(recoded);
}

}  // namespace

Point VertexNames::add(std::string_view name, std::uint64_t line) {
  const std::uint32_t number = names_.add(name);
  if (number == lines_.size()) lines_.push_back(line);
  return Point{number};
}

std::string VertexNames::settle(MetricFile& file, std::optional<std::uint64_t> declared) {
  Numbers numbers;
  for (std::uint32_t name = 0; name < names_.size(); ++name) {
    in_.control().poll(name);
    numbers.push_back(spelled_number(names_[name]));
  }
  const bool numbered =
      !numbers.empty() && std::ranges::count(numbers, std::optional<std::uint64_t>()) == 0;
  check_spellings(numbers, numbered);
  const std::vector<Point> points =
      numbered ? order_numbers(numbers, declared, file) : order_names(file);
  auto& graph = std::get<Graph>(file.metric);
  for (Edge& edge : graph.edges) {
    edge.from = points[index(edge.from)];
    edge.to = points[index(edge.to)];
  }
  if (numbered) {
    return file.labels.empty()
               ? ""
               : "; points count from 1 in the order of the vertex numbers that occur";
  }
  question_lookalikes(points, file);
  const std::string remark = "; points count from 1 in the order in which their names first occur";
  const std::uint64_t named = graph.points;
  if (declared.value_or(named) == named) return named == 0 ? "" : remark;
  if (declared < named) {
    const auto extra = std::ranges::find(points, static_cast<Point>(declared.value_or(0)));
    const auto name = static_cast<std::uint32_t>(extra - points.begin());
    fail(name, fmt::format("vertex {} is past the {} that the file declares", quote(names_[name]),
                           declared.value_or(0)));
  }
  check_points(declared.value_or(0));
  graph.points = static_cast<std::uint32_t>(declared.value_or(0));
  return fmt::format("{}, and end with the {} that the file declares but no edge touches", remark,
                     with_commas(graph.points - named));
}

/// The first two names that spell one number.
std::optional<std::pair<std::uint32_t, std::uint32_t>> VertexNames::spelled_twice(
    const Numbers& numbers) const {
  std::unordered_map<std::uint64_t, std::uint32_t> spellings;
  for (std::uint32_t name = 0; name < names_.size(); ++name) {
    in_.control().poll(name);
    if (const auto number = numbers[name]) {
      const auto [known, is_new] = spellings.emplace(*number, name);
      if (!is_new) return std::pair(known->second, name);
    }
  }
  return std::nullopt;
}

/// "2.00" beside "2" may be one vertex or two, and "NA" among numbers is none.
void VertexNames::check_spellings(const Numbers& numbers, bool all_numbers) const {
  bool plain = all_numbers;
  for (std::uint32_t name = 0; plain && name < names_.size(); ++name) {
    plain = whole_number(names_[name]).has_value();
  }
  if (plain || std::ranges::none_of(numbers, [](auto one) { return one.has_value(); })) return;
  if (const auto twice = spelled_twice(numbers)) {
    fail(twice->second, fmt::format("{} and {} may be one vertex or two; spell one vertex one way",
                                    quote(names_[twice->first]), quote(names_[twice->second])));
  }
  for (std::uint32_t name = 0; name < names_.size(); ++name) {
    if (!numbers[name] && kind_of(names_[name]) == CellKind::missing)
      fail(name, quote(names_[name]) + " stands where a vertex is needed");
  }
}

std::vector<Point> VertexNames::order_numbers(const Numbers& numbers,
                                              std::optional<std::uint64_t> declared,
                                              MetricFile& file) const {
  std::vector<std::uint64_t> sorted;
  for (const auto& number : numbers) sorted.push_back(number.value_or(0));
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  if (const auto twice = sorted.size() < numbers.size() ? spelled_twice(numbers) : std::nullopt) {
    in_.note(fmt::format("{} and {} are one number, and so one vertex", quote(names_[twice->first]),
                         quote(names_[twice->second])));
  }
  if (declared == sorted.size()) declared.reset();  // all occur, so they may have gaps
  const std::uint64_t count = declared.value_or(sorted.size());
  const std::uint64_t first = sorted.front() == 0 ? 0 : 1;
  check_points(count);
  std::get<Graph>(file.metric).points = static_cast<std::uint32_t>(count);

  std::vector<Point> points;
  for (std::uint32_t name = 0; name < numbers.size(); ++name) {
    const std::uint64_t number = numbers[name].value_or(0);
    const std::uint64_t place =
        declared ? number - first : std::ranges::lower_bound(sorted, number) - sorted.begin();
    if (place >= count) {
      fail(name, fmt::format("vertex {} is past the {} that the file declares", number, count));
    }
    points.push_back(static_cast<Point>(place));
  }
  if (first == 1 && (declared || sorted.back() == count)) return points;
  // Declared vertices without edges get labels too, unless that would far outweigh the file.
  const bool all = declared && count <= 2 * sorted.size() + 10'000;
  for (std::uint64_t at = 0; at < (all ? count : sorted.size()); ++at) {
    const std::uint64_t number = all ? at : sorted[at];
    file.labels.emplace_hint(file.labels.end(), static_cast<Point>(declared ? number : at),
                             std::to_string(number));
  }
  return points;
}

std::vector<Point> VertexNames::order_names(MetricFile& file) const {
  Words texts(Words::Sharing::always);
  std::vector<Point> points;
  for (std::uint32_t name = 0; name < names_.size(); ++name) {
    in_.control().poll(name);
    const Point point{texts.add(composed(names_[name]))};
    points.push_back(point);
    if (index(point) == file.labels.size()) {
      file.labels.emplace_hint(file.labels.end(), point, names_[name]);
    } else if (name == texts.size()) {  // the first such name
      in_.note(fmt::format("{} and {} are one name in two Unicode forms, and so one vertex",
                           quote(file.labels[point]), quote(names_[name])));
    }
  }
  check_points(texts.size());
  std::get<Graph>(file.metric).points = texts.size();
  return points;
}

void VertexNames::question_lookalikes(const std::vector<Point>& points,
                                      const MetricFile& file) const {
  Words folds(Words::Sharing::always);
  std::vector<std::uint32_t> firsts;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> alike;
  for (std::uint32_t name = 0; name < names_.size(); ++name) {
    in_.control().poll(name);
    const std::uint32_t fold = folds.add(folded(names_[name]));
    if (fold == firsts.size()) firsts.push_back(name);
    if (points[firsts[fold]] != points[name]) alike.emplace_back(firsts[fold], name);
  }
  if (alike.empty()) return;

  const auto& graph = std::get<Graph>(file.metric);
  boost::disjoint_sets_with_storage<> parts(graph.points);
  for (const Edge& edge : graph.edges) parts.union_set(index(edge.from), index(edge.to));
  const auto cut = std::ranges::find_if(alike, [&](const auto& pair) {
    return parts.find_set(index(points[pair.first])) != parts.find_set(index(points[pair.second]));
  });
  const auto [one, other] = cut == alike.end() ? alike.front() : *cut;
  const std::string doubt = fmt::format(
      "{} on line {} and {} differ only in letter case or Unicode form{}; if they are one vertex, "
      "spell it one way",
      quote(names_[one]), lines_[one], quote(names_[other]),
      cut == alike.end() ? "" : ", and no path joins them");
  if (cut != alike.end() && !options_.format) {
    fail(other, fmt::format("{}, and if they are two, give --input-format {}", doubt,
                            format_name(file.format)));
  }
  in_.note(doubt + " (they are read as two)");
}

void VertexNames::check_points(std::uint64_t points) const {
  const std::string excess = too_many_points(points, options_.max_points);
  if (!excess.empty()) throw InputError(in_.name(), 0, "the file has " + excess);
}

void VertexNames::fail(std::uint32_t name, const std::string& cause) const {
  throw InputError(in_.name(), lines_[name], cause);
}

}  // namespace kcover
