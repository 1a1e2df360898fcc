// Suites of metrics, and what heuristics write.

#include <algorithm>

#include "checkers/checkers.hpp"
#include "core/random.hpp"
#include "formats/fitting.hpp"
#include "two_instances.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

const std::string& houses() {
  static const std::string path = project_file("examples/houses.csv");
  return path;
}

}  // namespace

TEST_CASE("a suite of one's own metrics has certified optima under any variant") {
  const TemporaryFolder work;
  int number = 0;
  for (const std::vector<std::string>& variant :
       std::vector<std::vector<std::string>>{{},
                                             {"--power", "2", "--outliers", "1"},
                                             {"--capacity", "7"},
                                             {"--objective", "diameters"},
                                             {"--centres", "1-6", "--clients", "5-13"}}) {
    const std::string folder = work.file(std::to_string(++number));
    std::vector<std::string> words = {
        "suite", "generate", "--metrics", project_file("examples/sensors.csv"),
        "-k",    "2,3",      "-o",        folder};
    words.insert(words.end(), variant.begin(), variant.end());
    CHECK(contains(run_kcover(words).out,
                   "2 instances, 2 with a proved optimum, 2 of them by a certificate"));
    CHECK(run_kcover({"suite", "check", folder}).status == 0);
    const std::string kcover = built_file("kcover");
    const Outcome run = run_kcover({"suite", "run", folder, "--json", "--solver", "kcover",
                                    "--solver", kcover + " solve {} -o {out}", "--solver",
                                    kcover + " solve {}", "--solver", "cadical"});
    INFO(number, run.out);
    CHECK(run.status == 0);
    const std::vector<Result> results = read_results({folder + "/results/results.jsonl"});
    CHECK(std::ranges::count(results, Grade::correct, &Result::grade) == 6);
    CHECK(std::ranges::count(results, Grade::not_representable, &Result::grade) == 2);
  }
  Manifest manifest = read_manifest(work.file("2"));
  manifest.instances[0].variant = "power 3";
  manifest.instances[1].upper_bound.reset();
  ++manifest.instances[1].lower_bound;
  const std::vector<std::string> faults = check(work.file("2"), manifest);
  CHECK(contains(faults.at(0), "the variant is not"));
  CHECK(contains(faults.at(1), "the proof gives the lower bound"));
  CHECK(contains(run_kcover({"suite", "generate", "--metrics", houses(), "-o", work.file("x")}).err,
                 "give -k LIST"));
  CHECK(contains(
      run_kcover({"suite", "generate", "--preset", "smoke", "--power", "2", "-o", work.file("x")})
          .err,
      "go with --metrics"));
}

TEST_CASE(
    "at a limit on its steps, an instance keeps a cover and a certified bound, the same each "
    "time") {
  const Spec spec{.clouds = {{CloudShape::uniform, 200, 12, 3}}, .max_steps = 50'000'000};
  const Suite suite(spec);
  const Entry& entry = suite.manifest.instances.at(0);
  CHECK(entry.lower_bound < entry.upper_bound);
  CHECK(entry.proof == Entry::Proof::certificate);
  CHECK(check(suite.folder, suite.manifest).empty());
  CHECK(read_text(suite.folder + "/manifest.json") ==
        read_text(Suite(spec).folder + "/manifest.json"));
}

TEST_CASE("heuristics are graded by their gap") {
  const TemporaryFolder work;
  const std::string folder = work.file("suite");
  run_kcover({"suite", "generate", "--metrics", houses(), "-k", "4", "--power", "2", "-o", folder});
  const auto graded = [&](const std::string& solver, const std::string& seconds = "60") {
    fs::remove(work.file("r"));
    run_kcover({"suite", "run", folder, "--task", "heuristic", "--solver", solver, "--time-limit",
                seconds, "-o", work.file("r")});
    return read_results({work.file("r")}).at(0);
  };
  // The optimum is 1303. These radii are rounded both ways.
  const std::string balls =
      ": {}; printf 'ball 13 17\\nball 22 23.5372\\nball 34 17.2047\\nball 50 12.8062\\n'";
  CHECK(graded(balls).grade == Grade::correct);
  CHECK(graded(balls).cost == 1303);
  CHECK(graded(balls + "; echo o 1302.99").gap == 0);
  CHECK(graded(balls + "; echo o 1200").grade == Grade::wrong_optimum);
  CHECK(graded(balls + " | sed s/23.5372/23.5/").grade == Grade::invalid);
  const Result late = graded(": {}; echo ball 1 1303; exec sleep 60", "0.5");
  CHECK(late.grade == Grade::feasible);
  CHECK(late.gap == 1302);
  CHECK(graded(built_file("kcover") + " solve {} --clusters {labels}").cost == 1303);
  const Result gonzalez = graded(project_file("examples/gonzalez.py") + " {}");
  CHECK(gonzalez.grade == Grade::feasible);
  CHECK(gonzalez.version.starts_with("gonzalez.py sha256:"));
  CHECK(gonzalez.cost == 1754);
  CHECK(graded("one-ball").gap == doctest::Approx(1754.0 / 1303 - 1));
  CHECK(
      contains(run_kcover({"suite", "report", folder, work.file("r")}).out, "mean gap  worst gap"));
}

TEST_CASE("check takes labels, and radii that are doubles") {
  const TemporaryFolder work;
  const std::string points = write_text(work.file("points"), "x,y\n0,0\n1,1\n2,2\n9,9\n9,8\n");
  const auto check_says = [&](const std::string& text, std::vector<std::string> more) {
    more.insert(more.begin(), {"check", points, "-k", "2", "--power", "2"});
    more.push_back(write_text(work.file("file"), text));
    const Outcome outcome = run_kcover(more);
    return outcome.out.empty() ? outcome.err : outcome.out;
  };
  for (const char* labels :
       {"0\n0\n0\n1\n1\n", "a a a b b\n", "[0, 0, 0, 1, 1]\n", "[0 0 0\n 1 1]\n",
        "label\n1\n1\n1.0\n2\n2e0\n", ",0\n0,5\n1,5\n2,5\n3,1\n4,1\n",
        "point,cluster,center,distance\n1,1,2,1\n2,1,2,0\n3,1,2,1\n4,2,4,0\n5,2,4,1\n"}) {
    INFO(labels);
    CHECK(check_says(labels, {"--labels"}).starts_with("valid: cost 3 with 2 balls"));
  }
  CHECK(check_says("0\n0\n0\n1\n-1\n", {"--labels"}).starts_with("invalid: point 5 is in no ball"));
  CHECK(check_says("0\n0\n0\n1\n-1\n", {"--outliers", "1", "--labels"})
            .starts_with("valid: cost 2 "));
  CHECK(check_says("0\n0\n0\n1\n1\n", {"--objective", "diameters", "--labels"})
            .starts_with("valid: cost 9 "));
  CHECK(check_says("0\n1\n2\n3\n3\n", {"--labels"}).starts_with("invalid: it has 4 balls"));
  CHECK(contains(check_says("0\n0\n0\n0\n1\n1\n", {"--labels"}),
                 "file:6: it has 6 labels, for 5 points"));
  for (const auto& [labels, noted] : {std::pair("id,cluster\n4,1\n5,1\n1,0\n2,0\n3,0\n", true),
                                      {"id,cluster\n1,0\n2,0\n3,0\n4,1\n5,1\n", false}}) {
    const Outcome outcome =
        run_kcover({"check", points, "-k", "2", "--labels", write_text(work.file("file"), labels)});
    CHECK(contains(outcome.err, "column 1 does not count the rows") == noted);
  }

  const std::string cover = "s FEASIBLE\nball 2 1.414213562373095\nball 4 1\n";
  CHECK(contains(check_says(cover, {}),
                 "point 1 is in no ball; but no ball is short by more than 3.5e-17"));
  CHECK(check_says(cover, {"--refit"}).starts_with("valid: cost 3 "));
  CHECK(check_says("ball 2 1.41\nball 4 1\n", {"--refit"}) == "invalid: point 1 is in no ball\n");
}

TEST_CASE("under capacities, clusters get the cheapest centres of their own") {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    PointSet line{6, 1};
    while (line.coordinates.size() < 6) line.coordinates.emplace_back(random.below(30));
    const Question question{
        line,
        3,
        std::nullopt,
        {.power = 2, .centers = {{Point{0}, Point{1}, Point{2}, Point{3}}}, .capacity = 2}};
    const std::vector<std::vector<Point>> clusters = {
        {Point{0}, Point{1}}, {Point{2}, Point{3}}, {Point{4}, Point{5}}};
    std::optional<Rational> least;
    std::array centers = {0, 1, 2, 3};
    do {
      Rational sum;
      for (std::size_t at = 0; at < 3; ++at) {
        const auto to = [&](std::size_t point) -> Rational {
          return abs(line.coordinates[point] - line.coordinates[centers.at(at)]);
        };
        const Rational radius = std::max(to(2 * at), to(2 * at + 1));
        sum += radius * radius;
      }
      least = std::min(least.value_or(sum), sum);
    } while (std::next_permutation(centers.begin(), centers.end()));
    const CoverCheck checked = check_cover(question, cover_of_clusters(question, clusters));
    CHECK(checked.valid);
    CHECK(checked.cost == least);
  }
}
