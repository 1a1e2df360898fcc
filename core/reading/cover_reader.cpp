#include "core/readers.hpp"

namespace kcover {

Rational cost(const Cover& cover) {
  Rational sum;
  for (const Ball& ball : cover) sum += ball.radius;
  return sum;
}

Cover parse_cover(LineReader& in, std::uint32_t points) {
  Cover cover;
  while (const auto line = in.next()) {
    std::string_view rest = *line;
    const std::string_view kind = take_word(rest);
    if (kind.empty() || kind[0] == 'c') continue;
    if (kind != "ball") in.fail("expected 'ball CENTRE RADIUS', found " + quote(*line));
    const auto center = static_cast<Point>(in.count(take_word(rest), "the centre", 1, points) - 1);
    cover.push_back({center, in.number(take_word(rest), "the radius")});
    in.expect_end(rest);
  }
  return cover;
}

}  // namespace kcover
