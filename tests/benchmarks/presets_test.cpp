// The presets whose answers rest on an argument. The benchmark has the large rungs of `hard`.

#include <algorithm>
#include <map>

#include "benchmarks/generators.hpp"
#include "benchmarks/outline.hpp"
#include "benchmarks/suites/files.hpp"
#include "kcover/solve.hpp"
#include "sat/sat.hpp"
#include "two_instances.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

const Suite& portable() {
  static const Suite suite(preset("portable"));
  return suite;
}

/// The first rung of each ladder that has twins, and a rung below it where that would take long.
Spec foot_of_hard() {
  Spec spec = preset("hard");
  std::erase_if(spec.ladders,
                [](const Ladder& l) { return only_answer(parse_family(l.family)).has_value(); });
  for (Ladder& ladder : spec.ladders) {
    ladder.variables = {ladder.group ? ladder.variables.front() : 60};
  }
  return spec;
}

const Suite& small_hard() {
  static const Suite suite(foot_of_hard());
  return suite;
}

/// Leaves out the formulas' first line, which names the version.
std::string digest_of(const Suite& suite) {
  std::string hashes;
  for (const Entry& entry : suite.manifest.instances) {
    const std::string formula = read_text(suite.folder + "/" + entry.formula.path);
    hashes += entry.instance.sha256 + sha256(formula.substr(formula.find('\n') + 1));
  }
  return sha256(hashes);
}

void check_twins(const Suite& suite) {
  std::map<std::string, Outline> outlines;
  for (const Entry& entry : suite.manifest.instances) {
    if (!entry.twin.empty()) outlines[entry.name] = outline_of(suite.graph(entry));
  }
  REQUIRE(!outlines.empty());
  for (const Entry& entry : suite.manifest.instances) {
    INFO(entry.source, " ", entry.series());
    CHECK(entry.twin.empty() == only_answer(parse_family(entry.family)).has_value());
    if (!entry.twin.empty()) CHECK((outlines.at(entry.name) == outlines.at(entry.twin)));
  }
}

}  // namespace

TEST_CASE("hard and portable have at least 60 instances, about half of each answer") {
  for (const char* name : {"hard", "portable"}) {
    std::map<bool, std::size_t> count;
    for (const Ladder& ladder : preset(name).ladders) {
      for (const bool twin : {false, true}) {
        count[only_answer(parse_family(ladder.family)).value_or(twin)] +=
            ladder.variables.size() * ladder.pairs;
      }
    }
    CHECK(std::min(count[true], count[false]) >= 30);
    CHECK(10 * std::max(count[true], count[false]) <= 11 * std::min(count[true], count[false]));
  }
}

TEST_CASE("size, degrees and the cost of one ball do not tell twins apart") {
  check_twins(portable());
  check_twins(small_hard());
}

TEST_CASE("hard has proved optima under each construction") {
  const Suite planar(Spec{.ladders = {{"counting", Construction::planar, Gadget::compact, {9}}}});
  for (const Suite* suite : {&small_hard(), &planar}) {
    CHECK(check(suite->folder, suite->manifest).empty());
    for (const Entry& entry : suite->manifest.instances) {
      CHECK(entry.optimum() == entry.budget() + (entry.satisfiable == true ? 0 : 1));
    }
  }
}

TEST_CASE("portable is proved without a solver, and solvers agree") {
  const Suite& suite = portable();
  CHECK(check(suite.folder, suite.manifest).empty());
  for (const Entry& entry : suite.manifest.instances) {
    INFO(entry.source);
    CHECK(entry.k <= 20);
    CHECK(entry.argument.has_value());
    CHECK(entry.optimum() == entry.budget() + (entry.satisfiable == true ? 0 : 1));
    if (entry.variables > 40) continue;
    CHECK(find_model(read_formula(suite.folder + "/" + entry.formula.path)).has_value() ==
          entry.satisfiable);
    if (entry.k <= 4) CHECK(solve(suite.graph(entry), entry.k).lower_bound == entry.optimum());
  }
}

TEST_CASE("each portable instance fits each format exactly") {
  std::map<std::string, const Entry*> largest;
  for (const Entry& entry : portable().manifest.instances) {
    const Entry*& known = largest.try_emplace(entry.series(), &entry).first->second;
    if (entry.points > known->points) known = &entry;
  }
  for (const auto& [series, entry] : largest) {
    for (const ExportFormat format : {ExportFormat::lp, ExportFormat::mps, ExportFormat::opb,
                                      ExportFormat::wcnf, ExportFormat::cnf}) {
      CHECK(estimate_export(portable().graph(*entry), entry->k, {format, true, entry->budget()})
                .bytes < 50e6);
    }
  }
}

TEST_CASE("check refuses an argument that does not hold") {
  const Suite& suite = portable();
  const auto fault = [&](Entry entry, const std::function<void(Entry&)>& change) {
    change(entry);
    return check(suite.folder, {.instances = {entry}}).front();
  };
  const auto first_by = [&](Argument argument) {
    return *std::ranges::find(suite.manifest.instances, argument, &Entry::argument);
  };
  const Entry yes = first_by(Argument::model);
  for (const Argument argument : {Argument::parity, Argument::counting, Argument::matching}) {
    const auto deny = [&](Entry& e) {
      e.argument = argument;
      e.satisfiable = false;
    };
    CHECK(contains(fault(yes, deny), "argument does not give"));
    const auto affirm = [](Entry& e) {
      e.argument = Argument::model;
      e.satisfiable = true;
    };
    CHECK(contains(fault(first_by(argument), affirm), "gives no model"));
  }
  CHECK(contains(fault(yes, [](Entry& e) { ++e.shuffle; }), "reduces to another instance"));
}

TEST_CASE("instances and formulas have stored hashes, with any version of CaDiCaL") {
  Spec smoke = preset("smoke");
  smoke.seed = 7;
  // As commit 76a3999 wrote it.
  CHECK(digest_of(Suite(smoke)) ==
        "18e2c6f9ff498fe3d00c70848ad0a7c7ba1be4e3edc9f0fa3b65d4a6fefb4ae5");
  CHECK(digest_of(portable()) ==
        "2a17b78aa60ab8771291e5c38a7307b9c40307f1cd0779c0b1abe3c50cd52291");
  CHECK(digest_of(small_hard()) ==
        "88eae106b7da75367e30115e468b6ca675cf57b9d0f4a380152d1f12632f84ec");
}
