#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <sstream>

#include "core/output.hpp"
#include "core/random.hpp"
#include "kcover/reduce.hpp"
#include "reductions/planar.hpp"
#include "tests/support/support.hpp"
#include "verify/draw.hpp"
#include "verify/draw/arrange.hpp"
#include "verify/draw/svg.hpp"

using namespace kcover;
using test::contains;
using test::run_kcover;

namespace {

using Segment = std::array<draw::Place, 2>;

std::string example() { return test::project_file("examples/six-variables.cnf"); }

int count_of(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// Pairs that cross, or of which one has an end inside the other.
int clashes(const std::vector<Segment>& segments) {
  const auto side = [](const Segment& line, draw::Place at) {
    const auto area =
        (line[1].x - line[0].x) * (at.y - line[0].y) - (line[1].y - line[0].y) * (at.x - line[0].x);
    return (area > 0 ? 1 : 0) - (area < 0 ? 1 : 0);
  };
  const auto inside = [&](const Segment& line, draw::Place at) {
    return side(line, at) == 0 &&
           (line[0].x - at.x) * (line[1].x - at.x) + (line[0].y - at.y) * (line[1].y - at.y) < 0;
  };
  int count = 0;
  for (const Segment& one : segments) {
    for (const Segment& other : segments) {
      const bool cross = side(one, other[0]) * side(one, other[1]) < 0 &&
                         side(other, one[0]) * side(other, one[1]) < 0;
      count += cross || inside(one, other[0]) || inside(one, other[1]) ? 1 : 0;
    }
  }
  return count;
}

std::vector<Segment> edges_in(const std::string& picture) {
  std::vector<Segment> segments;
  std::istringstream lines(picture);
  for (std::string line; std::getline(lines, line);) {
    if (!contains(line, "class=\"edge\"")) continue;
    const auto value = [&](const std::string& name) {
      return static_cast<std::int64_t>(16 * std::stod(line.substr(line.find(name) + 4)));
    };
    segments.push_back({{{value("x1="), value("y1=")}, {value("x2="), value("y2=")}}});
  }
  return segments;
}

std::string picture_of(const Instance& instance, const DrawOptions& options = {}) {
  std::ostringstream out;
  draw_graph(out, instance.graph, instance.labels, options);
  return out.str();
}

}  // namespace

TEST_CASE("a planar graph is arranged without crossings, whatever its shape") {
  Random random(1);
  for (const std::uint32_t vertices : {2, 3, 5, 8, 12, 20}) {
    PlainGraph graph{vertices, {}};
    for (std::uint32_t tries = vertices * (vertices % 4 == 0 ? 8 : 1); tries > 0; --tries) {
      const auto [low, high] = std::minmax({random.below(vertices), random.below(vertices)});
      if (low == high || std::ranges::count(graph.edges, std::array{low, high}) > 0) continue;
      graph.edges.push_back({low, high});
      if (!embed(graph)) graph.edges.pop_back();
    }
    const std::vector<draw::Place> places = draw::arrange(graph, vertices, {});
    std::vector<Segment> segments;
    for (const auto& [from, to] : graph.edges) segments.push_back({places[from], places[to]});
    CHECK(clashes(segments) == 0);
    std::set<std::pair<std::int64_t, std::int64_t>> spots;
    for (const draw::Place place : places) spots.emplace(place.x, place.y);
    CHECK(spots.size() == vertices);
  }
}

TEST_CASE("the picture tells roles apart, folds guards and marks what is uncovered") {
  const Reduction reduction =
      reduce(read_formula(example()), {.construction = Construction::planar, .shuffle = 1});
  Cover cover = cover_of_model(reduction, Model(6, false));
  cover.erase(cover.begin());  // the ball at -x1 alone holds its level and clause 1
  const std::string picture = picture_of(reduction.instance, {.cover = cover});
  CHECK(count_of(picture, "class=\"literal") == 12);
  CHECK(count_of(picture, "class=\"clause") == 4);
  CHECK(count_of(picture, "<title>7 guards</title>") == 6);
  CHECK(count_of(picture, " uncovered\"") == 4);
  CHECK(contains(picture, ">10 uncovered points<"));
  CHECK(contains(picture, ">5 balls, cost 62<"));
  for (std::size_t ball = 0; ball < 5; ++ball) CHECK(contains(picture, svg::ball_colour(ball)));
  CHECK(edges_in(picture).size() == 30);
  CHECK(clashes(edges_in(picture)) == 0);

  const Instance doubling = reduce(read_formula(example())).instance;
  CHECK(contains(picture_of(doubling), "<title>289 guards</title>"));
  CHECK(contains(picture_of({}), "</svg>"));
}

TEST_CASE("the picture of a shuffled choice instance tells hubs, constraints and guards apart") {
  const GraphProblem path{Source::colouring, 4, {{0, 1}, {1, 2}, {2, 3}}, 3};
  const std::string picture = picture_of(
      reduce_problem(path, {.construction = Construction::choice, .shuffle = 1}).instance);
  CHECK(count_of(picture, "class=\"hub") == 4 * 3);
  CHECK(count_of(picture, "class=\"constraint") == 3 * 3);
  CHECK(count_of(picture, "class=\"guard") == 2 + 3 + 1 + 1);
  CHECK(contains(picture, "<title>5 guards</title>"));
}

TEST_CASE("labels stay text") {
  Instance instance{.graph = {2, {{Point{0}, Point{1}, 0}}, {1}}};
  instance.labels = {{Point{0}, "<script>&\"</script>"}, {Point{1}, "a\x01\xff\xed\xa0\x80é"}};
  const std::string picture = picture_of(instance, {.caption = "]]><b>"});
  CHECK(contains(picture, ">&lt;script&gt;&amp;&quot;&lt;/script&gt;</text>"));
  CHECK(contains(picture, ">a\ufffd\ufffd\ufffd\ufffd\ufffdé</text>"));
  CHECK(!contains(picture, "<script"));
  CHECK(!contains(picture, "<b>"));
}

TEST_CASE("generate, transform, inspect and draw work together") {
  const TemporaryFolder folder;
  const std::string formula = folder.file("f");
  const std::string planar = folder.file("g");
  const std::string instance = folder.file("x");
  CHECK(run_kcover({"generate", "parity", "--vars", "6", "--answer", "unsat", "-o", formula,
                    "--twin", folder.file("twin")})
            .out == "parity formula: 6 variables, 16 clauses, unsatisfiable\n");
  CHECK(contains(run_kcover({"inspect", folder.file("twin"), "--json"}).out,
                 R"("clauses":16,"max_width":3,"max_occurrences":8,"planar":false)"));
  CHECK(
      contains(run_kcover({"transform", formula, "--to", "3sat", "-o", planar}).out, "unchanged"));
  run_kcover({"transform", formula, "--to", "bounded", "-o", planar});
  CHECK(contains(run_kcover({"inspect", planar, "--json"}).out, R"("max_occurrences":5)"));
  run_kcover({"transform", formula, "--to", "planar", "-o", planar});
  CHECK(contains(run_kcover({"inspect", planar, "--json"}).out, R"("literal_planar":true)"));

  run_kcover({"reduce", example(), "--to", "planar", "-o", instance});
  const std::string report =
      run_kcover({"inspect", instance, "--json", "--witness", folder.file("w")}).out;
  CHECK(contains(report, R"("points":58,"edges":102,"k":6,"budget":"63","planar":true)"));
  CHECK(contains(report, R"("sampled":false,"balls":796,"packing":11,"cover":11)"));
  CHECK(count_of(test::read_text(folder.file("w")), "\nv ") == 58);
  CHECK(contains(run_kcover({"inspect", instance, "--all-balls", "0"}).out, "(sampled"));
  CHECK(contains(run_kcover({"draw", instance, "-o", "-"}).out, "x: 58 points, k = 6"));
}

TEST_CASE("a refusal has status 2, names the cause and leaves no file") {
  const TemporaryFolder folder;
  const std::string out = folder.file("out");
  const std::string points = test::write_text(folder.file("p.csv"), "x,y\n0,0\n1,2\n");
  const std::string graph = test::write_text(folder.file("g"), "p kcover 30000 0 1\n");
  const std::string cover = test::write_text(folder.file("c"), "ball 0 1\n");
  const std::map<std::string, std::vector<std::string>> cases{
      {"multiple of 3", {"generate", "parity", "--vars", "10", "-o", out}},
      {"missing/t",
       {"generate", "planar", "--vars", "10", "-o", out, "--twin", folder.file("missing/t")}},
      {"--max-vars", {"transform", example(), "--to", "planar", "--max-vars", "5", "-o", out}},
      {"has no edges", {"inspect", points, "--witness", out}},
      {"30,000 marks", {"draw", graph, "-o", out}},
      {"c:1:", {"draw", graph, "--cover", cover, "-o", out}}};
  for (const auto& [cause, arguments] : cases) {
    const test::Outcome outcome = run_kcover(arguments);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 2);
    CHECK(contains(outcome.err, cause));
    CHECK(!std::filesystem::exists(out));
  }
}
