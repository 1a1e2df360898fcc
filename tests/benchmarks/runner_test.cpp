// Grades real solvers, and shell commands that go wrong in each way, on one pair of twins.

#include "benchmarks/runner.hpp"

#include <filesystem>

#include "core/format.hpp"
#include "core/output.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using namespace kcover::suites;
using namespace kcover::test;
namespace fs = std::filesystem;

namespace {

/// A satisfiable formula and an unsatisfiable one, small enough for any solver.
struct Suite {
  TemporaryFolder work;
  std::string folder = work.file("suite");
  std::string results = work.file("results.jsonl");
  Manifest manifest;

  explicit Suite(int variables = 3) {
    const std::string start = fmt::format("p cnf {} 4\n1 2 0\n-1 2 0\n-2 3 0\n", variables);
    write_text(work.file("yes.cnf"), start + "2 -3 0\n");
    write_text(work.file("no.cnf"), start + "-2 -3 0\n");
    manifest =
        generate(spec_of_folder(work.path(), {Construction::planar}, Gadget::compact), folder);
  }

  /// The grades on the satisfiable instance, then the other.
  std::string grades(std::string solver, const RunLimits& limits = {.seconds = 60}) {
    for (auto at = solver.find("KCOVER"); at != std::string::npos; at = solver.find("KCOVER")) {
      solver.replace(at, 6, "'" + built_file("kcover") + "'");
    }
    fs::remove(results);
    suites::run(folder, manifest, {solver, "", built_file("kcover"), limits}, results);
    const std::vector<Result> found = read_results({results});
    const std::size_t yes = manifest.instances[0].satisfiable == true ? 0 : 1;
    return fmt::format("{} {}", name(found.at(yes).grade), name(found.at(1 - yes).grade));
  }

  Outcome run_cli(std::vector<std::string> more) const {
    more.insert(more.begin(), {"suite", "run", folder});
    return run_kcover(more);
  }
};

}  // namespace

TEST_CASE("real solvers are correct, however they hand in their answer") {
  Suite suite;
  for (const char* solver : {"kcover", "cbc", "glpsol-gap0", "KCOVER solve {}",
                             "KCOVER solve {} -o -", "KCOVER solve {} -k {k} -o {out}",
                             "clasp {opb}", "cadical {cnf}", "glpsol --freemps {mps} -w {out}"}) {
    INFO(std::string(solver));
    CHECK(suite.grades(solver) == "correct correct");
  }
}

TEST_CASE("each way to go wrong has its grade") {
  Suite suite;
  CHECK(suite.grades(": {}; echo ball 1 2^9") == "wrong-optimum wrong-optimum");
  CHECK(contains(read_text(suite.results), "calls 512 optimal, but a cover costs 7"));
  CHECK(suite.grades("KCOVER solve {} -k 1 -o -") == "wrong-optimum correct");
  CHECK(suite.grades(": {}; echo s INFEASIBLE") == "wrong-optimum wrong-optimum");
  CHECK(suite.grades(": {cnf}; echo s UNSATISFIABLE") == "wrong-optimum correct");
  CHECK(suite.grades(": {}; echo s FEASIBLE; echo ball 1 2^9") == "timeout timeout");
  for (const char* text : {"echo ball 1 0", "echo ball 99 1", "echo ball 1 x", "echo hello",
                           "for c in 1 2 3 4; do echo ball $c 99; done"}) {
    CHECK(suite.grades(std::string(": {}; ") + text) == "invalid invalid");
  }
  CHECK(suite.grades(": {}; echo oops >&2; exit 1") == "crash crash");
  CHECK(contains(read_text(suite.results), "exit status 1: oops"));
  CHECK(suite.grades(": {}; kill -9 $$") == "crash crash");
  CHECK(suite.grades(": {}; tail /dev/zero", {.seconds = 20, .memory_bytes = 30'000'000}) ==
        "out-of-memory out-of-memory");
  CHECK(Suite(60).grades("cbc") == "not-representable not-representable");
  CHECK(contains(error_of([&] { suite.grades("no-such-solver {}"); }), "cannot be started"));
  CHECK(read_text(suite.results).empty());
  CHECK(contains(error_of([&] { suite.grades("cplex"); }), "is not a solver"));

  for (Entry& entry : suite.manifest.instances) entry.lower_bound = 1;
  CHECK(suite.grades("kcover") == "unconfirmed unconfirmed");
  for (Entry& entry : suite.manifest.instances) entry.lower_bound = 9;
  CHECK(contains(error_of([&] { suite.grades("kcover"); }), "the manifest is wrong"));
}

TEST_CASE("a time limit kills the solver's children too") {
  const Suite suite;
  const std::string pids = suite.work.file("pids");
  const Outcome outcome =
      suite.run_cli({"--solver", ": {}; sleep 60 & echo $! >>" + pids + "; wait", "--time-limit",
                     "0.5", "--give-up-after", "1", "--json"});
  CHECK(outcome.status == 0);
  CHECK(contains(outcome.out, R"("timeout":1,)"));
  const std::string state =
      run({"cat", fmt::format("/proc/{}/stat", std::stoi(read_text(pids)))}).out;
  CHECK((state.empty() || contains(state, ") Z ")));

  const ProcessResult spinning =
      run_limited({"sh", "-c", "while :; do :; done"}, {.cpu_seconds = 1}, "/dev/null", "");
  CHECK(spinning.end == ProcessResult::End::out_of_time);
}

TEST_CASE("a run resumes after a torn line, and refuses other damage") {
  const Suite suite;
  const std::string calls = suite.work.file("calls");
  const std::vector<std::string> words = {"--solver", ": {}; echo >>" + calls + "; echo ball 1 99",
                                          "-o", suite.results};
  CHECK(suite.run_cli(words).status == 1);
  CHECK(contains(suite.run_cli(words).err, "kept 2 results"));
  CHECK(read_text(calls).size() == 2);
  fs::resize_file(suite.results, fs::file_size(suite.results) - 30);
  CHECK(suite.run_cli(words).status == 1);
  CHECK(read_text(calls).size() == 3);
  CHECK(read_results({suite.results}).size() == 2);

  for (const std::string& text : {"garbage\n" + read_text(suite.results), std::string("notes")}) {
    write_text(suite.results, text);
    CHECK(contains(suite.run_cli(words).err, "results.jsonl:1: not valid JSON"));
    CHECK(read_text(suite.results) == text);
  }
  const Outcome missing = run({"env", "PATH=/nowhere", built_file("kcover"), "suite", "run",
                               suite.folder, "--solver", "kcover", "--solver", "highs"});
  CHECK(missing.status == 2);
  CHECK(contains(missing.err, "highs is not installed"));
  write_text(suite.folder + "/" + suite.manifest.instances[0].instance.path, "p kcover 1 0 1\n");
  CHECK(contains(suite.run_cli({"--solver", "kcover"}).err, "SHA-256"));
}

TEST_CASE("shards of a run merge into one report, in which names stay text") {
  const Suite suite;
  const std::string label = "=<script>\"x\"</script>";
  const std::string parts = suite.folder + "/results/shard-";
  for (const char* shard : {"1/2", "2/2"}) {
    suite.run_cli({"--solver", ": {}; echo ball 1 99", "--name", label, "--shard", shard});
    suite.run_cli({"--solver", "kcover", "--shard", shard});
  }
  CHECK(contains(run_kcover({"suite", "merge", parts + "1-of-2.jsonl", parts + "2-of-2.jsonl",
                             parts + "1-of-2.jsonl", "-o", suite.results})
                     .out,
                 ": 4 results"));
  const Outcome report =
      run_kcover({"suite", "report", suite.folder, "--csv", suite.work.file("all.csv")});
  CHECK(report.out.starts_with("2 wrong answers:\n"));
  CHECK(contains(read_text(suite.work.file("all.csv")), "\n\"'=<script>\"\"x\"\"</script>\","));
  const std::string page = read_text(suite.folder + "/results/report.html");
  CHECK(page == report_html(suite.manifest, read_results({suite.results})));
  CHECK(!contains(page, "<script"));
  CHECK(contains(page, "=&#60;script&#62;&#34;x&#34;"));
  CHECK(page.find("2 wrong answers") < page.find("<polyline"));
  CHECK(
      contains(Suite(4).run_cli({"--solver", "kcover", "-o", suite.results}).err, "another suite"));
}
