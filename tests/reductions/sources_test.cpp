// What holds for every source. A new one is tested here without a new line.
#include "reductions/sources.hpp"

#include <set>
#include <sstream>

#include "sat/sat.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/support.hpp"
#include "verify/hash.hpp"

using namespace kcover;
using test::contains;

namespace {

AnyProblem parsed(Source source, const std::string& text, std::uint64_t parameter = 1) {
  LineReader in("f", text);
  return source_of(source).read(in, {source, parameter});
}

std::string fault_of(const AnyProblem& problem, const std::string& solution) {
  const SourceProblem& source = source_of(problem);
  std::string fault;
  const std::string error = test::error_of([&] {
    LineReader in("s", solution);
    fault = source.fault(problem, source.form.read(problem, in));
  });
  return error + fault;
}

}  // namespace

TEST_CASE("each source's encoding has the answer of brute force, and its files read back") {
  Random random(1);
  for (const SourceProblem& source : sources()) {
    constexpr int rounds = 2'000;
    int yes = 0;
    for (int round = 0; round < rounds; ++round) {
      INFO(source.name, ", round ", round);
      const AnyProblem problem = test::random_problem(random, source.source, 6);
      const std::optional<Model> model = find_model(source.encode(problem, {}));
      REQUIRE(model.has_value() == test::brute_force(problem).has_value());
      if (!model) continue;
      ++yes;
      const Assignment solution = source.decode(problem, *model);
      CHECK(source.is_solution(problem, solution));
      if (round % 10 != 0) continue;
      CHECK(fault_of(problem, source.form.text(problem, solution, false)) == "");
      const std::uint64_t parameter = source.sizes(problem).parameter.value_or(1);
      CHECK(parsed(source.source, problem_text(problem), parameter) == problem);
    }
    CHECK(yes > rounds / 10);
    CHECK(yes < rounds - rounds / 10);
  }
}

// `check` holds a record's proofs against a new encoding, so a change would void stored records.
TEST_CASE("the encodings of the first eleven sources keep their clauses and numbers") {
  Random random(3);
  std::ostringstream encodings;
  for (const SourceProblem& source : sources().first(11)) {
    for (int round = 0; round < 20; ++round) {
      write_formula(encodings, source.encode(test::random_problem(random, source.source, 6), {}));
    }
  }
  CHECK(sha256(encodings.str()) ==
        "19dc2240a3ddf4ab5d2638f0f1dc49198643086a0c3a1549cc9172c28fa368f9");
}

TEST_CASE("random inputs split evenly, and reach the greatest size and parameter") {
  for (const SourceProblem& source : sources()) {
    CAPTURE(source.name);
    Random random(2);
    int yes = 0;
    std::set<std::uint64_t> sizes;
    std::set<std::pair<std::uint64_t, bool>> parameters;
    for (int round = 0; round < 120; ++round) {
      const AnyProblem problem = source.random(random, {source.source, source.scale});
      require_well_formed_problem(problem);
      CHECK(source.is_sent(problem));
      const bool answer = has_solution(problem);
      yes += answer ? 1 : 0;
      sizes.insert(source.sizes(problem).n);
      parameters.emplace(source.sizes(problem).parameter.value_or(0), answer);
    }
    CHECK(yes > 40);
    CHECK(yes < 80);
    CHECK(*sizes.rbegin() == source.scale);
    for (const bool answer : {false, true}) {
      CHECK(parameters.contains({4, answer}) == source.has_parameter);
    }
  }
}

TEST_CASE("every scale gives inputs, and each smaller input is well formed and shorter") {
  for (const SourceProblem& source : sources()) {
    CAPTURE(source.name);
    Random random(3);
    for (std::uint32_t round = 0; round < 20; ++round) {
      const AnyProblem problem = source.random(random, {source.source, 1 + round % 5});
      require_well_formed_problem(problem);
      const SourceSizes sizes = source.sizes(problem);
      CHECK(sizes.n <= 1 + round % 5);
      for (const AnyProblem& smaller : source.smaller(problem)) {
        require_well_formed_problem(smaller);
        const SourceSizes less = source.sizes(smaller);
        CHECK((less.n < sizes.n || less.parameter < sizes.parameter ||
               problem_text(smaller).size() < problem_text(problem).size()));
      }
    }
    std::set<bool> answers;
    for (const AnyProblem& tiny : source.tiny({source.source})) answers.insert(has_solution(tiny));
    CHECK(answers.size() == 2);
  }
}

TEST_CASE("a malformed file gets its line and the cause") {
  const std::tuple<Source, std::string, std::string> cases[] = {
      {Source::hitting_set, "", "no header 'p hs ELEMENTS SETS'"},
      {Source::hitting_set, "p sc 2 1\n1\n", "f:1: expected the header 'p hs"},
      {Source::hitting_set, "c x\np hs 2 2\n1\n3\n", "f:4: the element"},
      {Source::hitting_set, "p hs 2 2\n1 2 0\n", "f:2: the element"},
      {Source::set_cover, "p sc 2 2\n1\n\n",
       "f:3: the header declares 2 sets, but the file holds 1"},
      {Source::exact_cover, "p sc 2 1\n1\n2\n", "f:3: more sets"},
      {Source::multicoloured_clique, "p edge 2 0\nn 1 1\n", "vertex 2 has no colour"},
      {Source::multicoloured_clique, "p edge 2 0\nn 1 1\nn 1 2\n", "f:3: a second colour"},
      {Source::multicoloured_clique, "p edge 3 0\nn 1 1\nn 2 3\nn 3 3\n", "no vertex has colour 2"},
      {Source::multicoloured_clique, "p edge 1 1\nn 1 1\n", "it may be cut off"},
      {Source::grid_tiling, "p gt 2 3\nt 1 3 1 1\n", "f:2: the column"},
      {Source::grid_tiling, "p gt 2 3\nt 1 1 1\n", "f:2: the value B"},
      {Source::grid_tiling, "p gt 2 3\n1 1 1 1\n", "f:2: expected 't ROW"}};
  for (const auto& each : cases) {
    const std::string error = test::error_of([&] { parsed(std::get<0>(each), std::get<1>(each)); });
    CAPTURE(error);
    CHECK(contains(error, std::get<2>(each)));
  }
}

TEST_CASE("a false solution is told why, in its source's terms") {
  const std::string path = "p edge 3 2\ne 1 2\ne 2 3\n";
  const std::string sets = " 3 3\n1 2\n2 3\n3\n";
  const std::string grid =
      "p gt 2 2\nt 1 1 1 1\nt 1 2 2 1\nt 1 2 2 2\nt 2 1 1 2\nt 2 1 2 2\nt 2 2 2 2\n";
  CHECK(fault_of(parsed(Source::vertex_cover, path), "2") == "");
  CHECK(fault_of(parsed(Source::vertex_cover, path), "1") == "it holds no end of the edge 2 3");
  CHECK(fault_of(parsed(Source::vertex_cover, path), "1\n3") == "it has 2 members, more than 1");
  CHECK(fault_of(parsed(Source::independent_set, path, 2), "1\n3") == "");
  CHECK(fault_of(parsed(Source::independent_set, path, 2), "1\n1") ==
        "it has 1 member, fewer than 2");
  CHECK(fault_of(parsed(Source::clique, path, 2), "1\n3") == "vertices 1 and 3 are no neighbours");
  CHECK(fault_of(parsed(Source::colouring, path, 2), "1 1\n3 1") == "s:2: vertex 2 has no colour");
  CHECK(fault_of(parsed(Source::multicoloured_clique, path + "n 1 1\nn 2 1\nn 3 2\n"), "1\n2") ==
        "it has 2 vertices of colour 1");
  CHECK(fault_of(parsed(Source::hitting_set, "p hs" + sets, 2), "2") == "it misses set 3");
  CHECK(fault_of(parsed(Source::set_cover, "p sc" + sets, 2), "1\n2") == "");
  CHECK(fault_of(parsed(Source::exact_cover, "p sc" + sets), "1\n2") ==
        "element 2 is in 2 of its sets");
  CHECK(fault_of(parsed(Source::cnf, "p cnf 2 2\n1 0\n-2 0\n"), "v 1 0") == "clause 2 is not met");
  const AnyProblem tiling = parsed(Source::grid_tiling, grid);
  CHECK(fault_of(tiling, "1 1 1 1\n1 2 2 1\n2 1 1 2\n2 2 2 2") == "");
  CHECK(fault_of(tiling, "1 1 1 1\n1 2 2 2\n2 1 1 2\n2 2 2 2") == "the picks of row 1 differ in B");
  CHECK(fault_of(tiling, "1 1 1 1\n1 2 2 1\n2 1 2 2\n2 2 2 2") ==
        "the picks of column 1 differ in A");
  CHECK(fault_of(tiling, "1 1 1 1\n1 2 1 1\n2 1 1 1\n2 2 1 1") == "the cell 1 2 has no tile 1 1");
}

TEST_CASE("the released type of problem still goes into every function") {
  const Problem released = GraphProblem{Source::colouring, 2, {{0, 1}}, 2};
  CHECK(reduce_problem(released, {Construction::choice}).instance.k == 2);
  CHECK(
      contains(test::error_of([] { require_well_formed_problem(GraphProblem{Source::set_cover}); }),
               "it is no set system"));
}
