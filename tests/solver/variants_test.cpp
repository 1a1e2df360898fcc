// The variants against a search over all partitions, which shares no code with the solver.
#include <sstream>

#include "checkers/checkers.hpp"
#include "core/decimal.hpp"
#include "core/expand.hpp"
#include "core/output.hpp"
#include "core/writers.hpp"
#include "tests/support/partitions.hpp"
#include "tests/support/random_metrics.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/solve_with.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::Tiny;

namespace {

std::string text_of(const Question& question) {
  std::ostringstream out;
  write_question(out, question);
  return out.str();
}

/// Equal, or within a relative 1e-9 if the costs are irrational.
bool agrees(const Question& question, const Rational& found, const Rational& truth) {
  return abs(found - truth) <= (question.is_rounded() ? Rational(truth / 1'000'000'000) : 0);
}

void check_optimum(const Question& question, const Solution& solution,
                   const std::optional<Rational>& truth) {
  REQUIRE(solution.status == (truth ? Status::optimal : Status::infeasible));
  if (!truth) return;
  const CoverCheck check = check_cover(question, solution.cover.value());
  CHECK(check.fault == "");
  CHECK(agrees(question, check.cost, *truth));
  CHECK(agrees(question, cost_at_power(*solution.cover, question.variant.power), *truth));
  CHECK(agrees(question, solution.lower_bound, *truth));
}

/// With one part of it drawn anew.
Variant changed(Variant variant, Random& random, const Metric& metric) {
  const Variant other = test::random_variant(random, metric);
  switch (random.below(5)) {
    case 0:
      variant.power = variant.power == other.power ? 1 + variant.power % 2 : other.power;
      break;
    case 1:
      variant.clients = other.clients;
      break;
    case 2:
      variant.outliers = variant.outliers == other.outliers ? variant.outliers + 1 : other.outliers;
      break;
    case 3:
      variant.capacity = other.capacity;
      break;
    default:
      variant.objective = other.objective;
      variant.centers = other.centers;
      variant.capacities = other.capacities;
  }
  return variant;
}

/// The certificate without its cover, which another variant would mostly refuse first.
void strip_cover(const std::string& folder) {
  std::istringstream in(test::read_text(folder + "/certificate.txt"));
  std::string text;
  bool in_proof = false;
  for (std::string line; std::getline(in, line);) {
    in_proof = in_proof || line.starts_with("parts");
    if (in_proof ||
        !(line.starts_with("ball") || line.starts_with("serves") || line.starts_with("part ")))
      text += line + "\n";
  }
  test::write_text(folder + "/certificate.txt", text);
}

}  // namespace

TEST_CASE(
    "every search agrees with all partitions, and its certificate proves no more than holds") {
  Random random(19);
  const TemporaryFolder folder;
  std::map<std::string, int> finished;
  int accepted = 0;
  int refused = 0;
  for (int round = 0; round < test::scaled(2000); ++round) {
    const Metric metric = test::tiny_metric(random, round, 7);
    const std::uint64_t k = random.below(40) == 0 ? 0 : 1 + random.below(3U);
    const Question question{metric, k, std::nullopt, test::random_variant(random, metric)};
    CAPTURE(text_of(question));
    const std::optional<Rational> truth = Tiny(metric, k, question.variant).optimum();
    check_optimum(question, solve(question, {.algorithm = Algorithm::exhaustive}), truth);

    const std::vector<std::string> names = search_names();
    std::string search = names[random.below(names.size())];
    const SolveOptions options{.threads = 1, .certificate = folder.path()};
    Solution solution = solve(question, options, {}, {.search = search});
    if (solution.status != Status::optimal)
      solution = solve(question, options, {}, {.search = search = ""});
    CAPTURE(search);
    check_optimum(question, solution, truth);
    finished[search] += count_of(solution, "steps") > 0 && !question.variant.is_plain() ? 1 : 0;
    const CertificateCheck check = check_certificate(question, folder.path());
    CHECK(check.fault == "");
    CHECK(check.no_cover == !truth);
    CHECK((!truth || agrees(question, check.lower_bound, *truth)));

    strip_cover(folder.path());
    const Question other{metric, k, std::nullopt, changed(question.variant, random, metric)};
    CAPTURE(text_of(other));
    const CertificateCheck reused = check_certificate(other, folder.path());
    ++(reused.valid ? accepted : refused);
    if (const auto least = reused.valid ? Tiny(metric, k, other.variant).optimum() : std::nullopt) {
      CHECK(reused.lower_bound <= *least * (1 + (other.is_rounded() ? power_of_ten(-20) : 0)));
      CHECK_FALSE(reused.no_cover);
    }
  }
  for (const char* search : {"arcs", "slots", "prices", "subsets", "assignment"})
    CHECK(finished[search] >= test::scaled(4));
  CHECK(accepted > test::scaled(500));
  CHECK(refused > test::scaled(200));
}

TEST_CASE("a variant is decided at its optimum and just below, with a certificate") {
  Random random(20);
  const TemporaryFolder folder;
  for (int round = 0; round < test::scaled(600); ++round) {
    const Metric metric = test::tiny_metric(random, round, 7);
    Question question{metric, 1 + random.below(3U), std::nullopt,
                      test::random_variant(random, metric)};
    const std::optional<Rational> truth = Tiny(metric, question.k, question.variant).optimum();
    const bool within = truth && (*truth == 0 || random.coin());
    const Rational hair = power_of_ten(-18) * (within ? (question.is_rounded() ? 1 : 0) : -1);
    question.budget = truth.value_or(7) * (1 + hair);
    CAPTURE(text_of(question));
    const Solution solution = solve(question, {.threads = 1, .certificate = folder.path()});
    CHECK(solution.status == (within ? Status::within_budget : Status::over_budget));
    CHECK(within_budget(question, check_certificate(question, folder.path())) == within);
  }
}

TEST_CASE("the price search branches on outliers and centres as the exhaustive search would") {
  Random random(21);
  const TemporaryFolder folder;
  std::uint64_t splits = 0;
  std::uint64_t trials = 0;
  for (int round = 0; round < 60; ++round) {
    const auto weights = round % 4 == 0 ? test::Weights::long_digits : test::Weights::plain;
    const Metric metric = test::random_table(14, [&] { return test::draw(random, weights); });
    Question question{metric, 3, std::nullopt, test::random_variant(random, metric)};
    question.variant = {question.variant.power, question.variant.centers, question.variant.clients,
                        random.below(4U)};
    CAPTURE(text_of(question));
    // The thresholds make it anneal at once, and leave some rounds no candidate to branch on.
    SolveExtras extras{
        .search = "prices",
        .thresholds = {
            {"first_annealing", 1}, {"third_radius", 0}, {"candidates_tried", round % 3}}};
    if (round % 5 < 2) extras.thresholds.merge(eager_trials());
    const Solution solution =
        solve(question, {.threads = 1, .certificate = folder.path()}, {}, extras);
    check_optimum(question, solution,
                  solve(question, {.algorithm = Algorithm::exhaustive}).lower_bound);
    CHECK(check_certificate(question, folder.path()).lower_bound == solution.lower_bound);
    splits += count_of(solution, "splits");
    trials += count_of(solution, "trial_splits");
  }
  CHECK(trials > 5);
  CHECK(splits > 20);
}

TEST_CASE("the list of covers holds each minimal cover within the budget once") {
  Random random(22);
  std::size_t listed = 0;
  for (int round = 0; round < test::scaled(1500); ++round) {
    const Metric metric = test::tiny_metric(random, round, 5);
    Question question{metric, 1 + random.below(3U), std::nullopt,
                      test::random_variant(random, metric)};
    const Graph* graph = question.metric.graph;
    if (question.is_rounded() || (graph != nullptr && has_copies(*graph))) continue;
    const Tiny tiny(metric, question.k, question.variant);
    const Rational budget = tiny.optimum().value_or(1) * fraction(2 + random.below(3U), 2);
    question.budget = budget;
    CAPTURE(text_of(question));
    const bool suits_slots = !question.variant.assigns() && question.variant.outliers == 0;
    const std::string search = suits_slots && random.coin() ? "slots" : "";
    const Solution solution =
        solve(question, {.threads = 1, .covers = 1000}, {}, {.search = search});
    std::set<std::map<std::uint32_t, Rational>> covers;
    std::set<std::set<std::vector<std::uint32_t>>> partitions;
    for (const Cover& cover : solution.covers) {
      CHECK(check_cover(question, cover).fault == "");
      std::map<std::uint32_t, Rational> balls;
      std::set<std::vector<std::uint32_t>> parts;
      for (const Ball& ball : cover) {
        balls[index(ball.center)] = cost_at_power({ball}, question.variant.power);
        std::vector<std::uint32_t> part;
        for (const Point member : ball.members.value_or(std::vector<Point>{}))
          part.push_back(index(member));
        parts.insert(part);
      }
      covers.insert(balls);
      partitions.insert(parts);
    }
    const bool has_parts = question.variant.objective == Objective::diameters;
    CHECK(solution.all_covers);
    CHECK(solution.covers.size() == (has_parts ? partitions.size() : covers.size()));
    CHECK((has_parts ? partitions == tiny.partitions(budget)
                     : covers == tiny.minimal_covers(budget)));
    listed += solution.covers.size();
    if (solution.covers.size() < 2) continue;
    const Solution fewer = solve(question, {.threads = 1, .covers = solution.covers.size() - 1});
    CHECK(fewer.covers.size() + 1 == solution.covers.size());
    CHECK_FALSE(fewer.all_covers);
  }
  CHECK(listed > test::scaled(1000));
}

TEST_CASE("the paper's algorithms refuse a variant") {
  const Graph graph{2, {{Point{0}, Point{1}, 0}}, {1}};
  for (const Algorithm algorithm : {Algorithm::randomized, Algorithm::qptas}) {
    CHECK(test::contains(
        test::error_of([&] { solve(graph, 1, {.algorithm = algorithm, .variant = {.power = 2}}); }),
        "knows only the plain problem, and not this variant: power 2"));
  }
}
