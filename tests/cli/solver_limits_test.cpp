// What `solve` does when memory, disk or patience runs out. The best cover and bound survive.
#include <csignal>
#include <filesystem>

#include "benchmarks/cliffs.hpp"
#include "core/output.hpp"
#include "core/writers.hpp"
#include "process/process.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;
using test::run_kcover;

namespace {

struct Folder {
  [[nodiscard]] std::string with(const std::string& text) const {
    return test::write_text(folder.file("x.kcover"), text);
  }
  [[nodiscard]] std::string with(const cliffs::Input& input) const {
    write_file(folder.file("x.kcover"), [&](std::ostream& out) {
      write_question(out, {input.metric, input.k, input.budget});
    });
    return folder.file("x.kcover");
  }
  /// Runs a shell script in which {kcover} is the program, {in} the instance and {proof} a folder.
  [[nodiscard]] test::Outcome shell(const std::string& script) const {
    return test::run(shell_command(script, {{"{kcover}", test::built_file("kcover")},
                                            {"{in}", folder.file("x.kcover")},
                                            {"{proof}", folder.file("proof")}}));
  }
  [[nodiscard]] std::ptrdiff_t entries() const {
    return std::distance(std::filesystem::directory_iterator(folder.path()), {});
  }

  TemporaryFolder folder;
  Random random{1};
};

}  // namespace

TEST_CASE_FIXTURE(Folder, "a cover that is too large to list is refused at once") {
  const auto refused = run_kcover({"solve", with("p kcover 1 0 20000000\nt 1 20000000\n")});
  CHECK(refused.status == 2);
  CHECK(contains(refused.err,
                 "20,000,000 balls, which exceeds the limit of 1,000,000 (--max-points 200000000"));
  const std::string smaller = with("p kcover 1 0 30\nt 1 30\n");
  CHECK(run_kcover({"solve", smaller, "--max-points", "299"}).status == 2);
  CHECK(run_kcover({"solve", smaller, "--max-points", "300"}).status == 0);

  // Here a search finds the cover, and no other goes on to look for it.
  const auto found =
      run_kcover({"solve", with("p kcover 4 2 2000001\ne 1 2 5\ne 3 4 1\nt 2 1999999\n")});
  CHECK(found.status == 3);
  CHECK(found.out.starts_with("feasible: cost 6 with 2 balls"));
  CHECK(contains(found.err, "(--max-points 20000010 allows it)"));

  const std::string apart = with("p kcover 1 0 100000000\nt 1 4000000000\n");
  CHECK(run_kcover({"solve", apart}).out.starts_with("infeasible"));
  const auto unproved = run_kcover({"solve", apart, "--certificate", folder.file("proof")});
  CHECK(unproved.out.starts_with("infeasible"));
  CHECK(contains(unproved.err, "no certificate was written"));
  const std::string star = with("p kcover 2 1 100000000\nt 1 4000000000\ne 1 2 7\n");
  CHECK(run_kcover({"solve", star}).out.starts_with("optimal: cost 7 with 1 ball"));
}

TEST_CASE_FIXTURE(Folder, "the copies that the solver keeps follow --max-points") {
  const std::string both = with("p kcover 2 1 20\nt 1 30\nt 2 30\ne 1 2 1\n");
  const auto refused = run_kcover({"solve", both, "--max-points", "41"});
  CHECK(refused.status == 2);
  CHECK(contains(refused.err, "--max-points 42"));
  CHECK(run_kcover({"solve", both, "--max-points", "42"}).out.starts_with("optimal: cost 2 "));
}

TEST_CASE_FIXTURE(Folder, "a solver that gives up keeps its cover, and does not exit with 0") {
  const auto run = run_kcover({"solve", with({cliffs::noise(60, random), 6}), "--search", "prices",
                               "--tune", "ball_table_bytes=3000", "-o", folder.file("cover")});
  CHECK(run.status == 3);
  CHECK(run.out.starts_with("feasible"));
  CHECK(contains(run.err, "gave up; prices: its table of balls would exceed ball_table_bytes"));
  CHECK(run_kcover({"check", folder.file("x.kcover"), folder.file("cover")}).status == 0);
}

TEST_CASE_FIXTURE(Folder, "a full disk loses the certificate, and not the answer") {
  (void)with(cliffs::clique_in_radii(4, 16, false, random));
  const auto run = shell("ulimit -f 20; {kcover} solve {in} --budget file --certificate {proof}");
  CHECK(run.out.starts_with("over-budget"));
  CHECK(contains(run.err, "cannot write: File too large"));
  CHECK(run.status == 2);
  CHECK(entries() == 1);
}

TEST_CASE_FIXTURE(Folder, "running out of memory leaves the best cover") {
  if (shell("ulimit -v 150000; {kcover} --version").status != 0) {
    return test::skip("a sanitizer needs more address space than the limit gives");
  }
  (void)with({cliffs::uniform_points(20'000, 2, 1'000'000, random), 200});
  const auto run = shell("ulimit -v 150000; {kcover} solve {in} --threads 1 --search prices");
  CHECK(run.status == 3);
  CHECK(run.out.starts_with("feasible: cost"));
  CHECK(contains(run.err, "out of memory"));
}

TEST_CASE_FIXTURE(Folder, "a killed search leaves no file") {
  (void)with({cliffs::noise(200, random), 10});
  const auto run = shell("timeout -s KILL 1 {kcover} solve {in} --certificate {proof}");
  CHECK(run.status == 128 + SIGKILL);
  CHECK(entries() == 1);
}

TEST_CASE_FIXTURE(Folder, "--search and --tune say what is wrong") {
  const std::string table = with({cliffs::noise(30, random), 3});
  const auto error = [&](const std::string& flag, const std::string& value) {
    const auto run = run_kcover({"solve", table, flag, value});
    CHECK(run.status == 2);
    return run.err;
  };
  CHECK(contains(error("--search", "guess"), "slots"));
  CHECK(contains(error("--tune", "head_start"), "expected NAME=VALUE"));
  CHECK(contains(error("--tune", "help=1"), "favourite_share=8"));
  CHECK(contains(error("--tune", "favourite_share=0"), "a whole number from 1 to 1000"));
  const auto unsuited = run_kcover({"solve", table, "--search", "arcs"});
  CHECK(unsuited.status == 3);
  CHECK(contains(unsuited.err, "--search arcs does not suit this instance"));
}
