#include "checkers/plain.hpp"

#include <unordered_map>

#include "core/output.hpp"
#include "core/parsers.hpp"

namespace kcover {
namespace {

DistanceTable parse_matrix(LineReader& in, std::uint64_t max_points) {
  DistanceTable table;
  std::unordered_map<std::string, std::uint32_t> places;  // of the words, in table.values
  std::uint32_t row = 0;
  while (auto rest = in.next()) {
    if (trim(*rest).empty()) continue;
    if (row > 0 && row == table.points) in.fail("the matrix has more rows than columns");
    std::uint32_t column = 0;
    for (auto word = take_word(*rest); !word.empty(); word = take_word(*rest), ++column) {
      const auto [place, is_new] = places.try_emplace(std::string(word), table.values.size());
      if (is_new) table.values.push_back(in.number(word, "the distance"));
      table.entries.push_back(place->second);
      const Rational& value = table.values[place->second];
      if (column == row && value != 0) in.fail("the distance on the diagonal is not 0");
      if (column < row && value != table.at(Point{column}, Point{row})) {
        in.fail("the matrix is not symmetric in column " + with_commas(column + 1));
      }
    }
    if (row++ == 0) table.points = column;
    if (column != table.points) in.fail("the first row has " + counted(table.points, "number"));
    if (const auto excess = too_many_points(column, max_points); !excess.empty()) {
      in.fail("the matrix has " + excess);
    }
  }
  if (row != table.points) in.fail("the matrix has fewer rows than columns");
  return table;
}

}  // namespace

MetricFile parse_plain(LineReader& in, std::uint64_t max_points) {
  // No line of an instance starts with a digit, and a matrix starts with its diagonal.
  const std::string_view head = in.peek(4096);
  const std::size_t start = head.find_first_not_of(" \t\r\n");
  if (start != std::string_view::npos && head[start] >= '0' && head[start] <= '9') {
    return {parse_matrix(in, max_points), MetricFormat::matrix};
  }
  Instance instance = parse_instance(in, max_points);
  return {std::move(instance.graph), MetricFormat::kcover, instance.k, std::move(instance.budget),
          std::move(instance.labels)};
}

}  // namespace kcover
