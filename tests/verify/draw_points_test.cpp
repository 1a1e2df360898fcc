#include "verify/draw_points.hpp"

#include <sstream>

#include "tests/support/reading.hpp"

using namespace kcover;
using test::contains;

namespace {

std::string picture(const std::string& table, Norm norm, const std::optional<Cover>& cover) {
  std::ostringstream out;
  draw_points(out, test::read_text_as_metric(table, {.norm = norm}).file, cover, "caption");
  return out.str();
}

}  // namespace

TEST_CASE("a picture has each ball to scale, in the shape of its norm") {
  const std::string table = "a<b,0,0\nc,3,4\nd,10,0\n";
  const Cover cover{{Point{0}, 5}};
  const std::string round = picture(table, Norm::euclidean, cover);
  CHECK(contains(round, R"(class="ball" cx="0" cy="256" r="320")"));
  CHECK(contains(round, "1 point in no ball"));
  CHECK(contains(round, "a&lt;b"));
  const std::string diamond = picture(table, Norm::manhattan, cover);
  CHECK(contains(diamond, "<polygon"));
  CHECK(contains(diamond, "2 points in no ball"));
  CHECK(contains(picture(table, Norm::chebyshev, cover), R"(width="640" height="640")"));
  CHECK(!contains(picture(table, Norm::euclidean, {}), "in no ball"));
}

TEST_CASE("odd point sets still give finite pictures") {
  for (const char* table : {"7\n", "1e400,0\n-1e400,1e-400\n", "1.5,2,3,4\n1.5,2,5,6\n"}) {
    const std::string text = picture(table, Norm::euclidean, Cover{{Point{0}, power_of_two(5000)}});
    CHECK(contains(text, "</svg>"));
    CHECK(!contains(text, "nan"));
    CHECK(!contains(text, "\"inf"));
  }
}
