// From results to a selection, a package and a paper's figures.

#include <algorithm>

#include "benchmarks/suites/folder.hpp"
#include "core/random.hpp"
#include "two_instances.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

/// Four instances, with k = 2 and k = 3.
const Suite& ladder() {
  static const Suite suite(
      Spec{.name = "mine",
           .seed = 5,
           .ladders = {{"control", Construction::choice, Gadget::compact, {6, 9}, 1, 3}}});
  return suite;
}

/// The solver takes `factor` times k seconds, and times out at 10.
std::vector<Result> timed(const std::string& solver, double factor) {
  std::vector<Result> results;
  for (const Entry& entry : ladder().manifest.instances) {
    const double seconds = std::min(factor * static_cast<double>(entry.k), 10.0);
    results.push_back({.suite = ladder().manifest.id,
                       .solver = solver,
                       .instance = entry.name,
                       .grade = seconds < 10 ? Grade::correct : Grade::timeout,
                       .seconds = seconds,
                       .time_limit = 10});
  }
  return results;
}

}  // namespace

TEST_CASE("two runs under one name are both kept, and a repeated file counts once") {
  const TemporaryFolder work;
  const std::string one = write_text(work.file("1.jsonl"), results_text(timed("s", 1)));
  const std::string other = write_text(work.file("2.jsonl"), results_text(timed("s", 2)));
  for (int again = 0; again < 2; ++again) {
    CHECK(contains(
        run_kcover({"suite", "merge", one, other, one, "-o", work.file("all.jsonl.gz")}).out,
        ": 8 results"));
  }
  const Outcome report =
      run_kcover({"suite", "report", ladder().folder, work.file("all.jsonl.gz"), "--json",
                  "--figures", work.file("figures"), "--compare", "s #1", "s #2"});
  CHECK(contains(report.err, "several versions or runs"));
  CHECK(contains(report.out, R"("par2":2.5})"));
  CHECK(contains(report.out, R"("par2":5.0})"));
  CHECK(contains(read_text(work.file("figures/compare.tex")), "s \\#1 & 4 & 0 & 4 \\\\\n"));
  CHECK(contains(read_text(work.file("figures/optimisation-families.tex")),
                 "answer no & 2 & 2 & 2 & 2"));
  CHECK(contains(read_text(work.file("figures/optimisation-cactus.svg")), ">s #2</text>"));
  CHECK(contains(run_kcover({"suite", "report", ladder().folder, one, "--compare", "s", "t"}).err,
                 "solver called 't'"));
}

TEST_CASE("PAR-2 does not charge what --max-k left out") {
  std::vector<Result> results = timed("s", 1);
  std::erase_if(results, [](const Result& result) { return result.seconds > 2; });
  CHECK(contains(report_json(ladder().manifest, results, ""), R"("par2":11.0})"));
  for (Result& result : results) result.max_k = 2;
  CHECK(contains(report_json(ladder().manifest, results, ""), R"("par2":2.0})"));
}

TEST_CASE("a selection is a suite, and results follow an instance both ways") {
  const TemporaryFolder work;
  const std::string results = write_text(work.file("r"), results_text(timed("s", 4)));
  const auto selected = [&](const std::string& folder, std::vector<std::string> more) {
    more.insert(more.begin(), {"suite", "select", ladder().folder, "--results", results, "-o",
                               work.file(folder)});
    return run_kcover(more);
  };
  CHECK(contains(selected("slow", {"--solver", "s", "--slower-than", "9"}).out, "2 of 4"));
  CHECK(contains(selected("fast", {"--solver", "s", "--faster-than", "9", "--count", "1"}).out,
                 "1 of 4"));
  CHECK(read_manifest(work.file("fast")).instances.at(0).k == 2);
  CHECK(contains(selected("none", {"--solver", "s", "--slower-than", "60"}).err,
                 "too early to tell"));
  CHECK(contains(selected("none", {"--family", "xor"}).err, "no family 'xor'"));
  CHECK(run_kcover({"suite", "check", work.file("slow")}).status == 0);
  CHECK(contains(run_kcover({"suite", "report", work.file("slow"), "--json"}).out,
                 R"("timeout":2,)"));

  run_kcover({"suite", "run", work.file("slow"), "--solver", "kcover", "-o", results});
  CHECK(contains(ladder().run_cli({"--solver", "kcover", "-o", results}).err, "kept 2 results"));
  const Result result = read_results({results}).at(0);
  CHECK(result.version == "kcover " + std::string(version()));
  CHECK(result.date.ends_with('Z'));
  CHECK(contains(result.machine, " GB, "));
}

TEST_CASE(
    "a package has named, compressed files that their headers rebuild, and its answers apart") {
  for (const std::string format : {"cnf", "opb"}) {
    const TemporaryFolder work;
    std::vector<std::string> words = {"suite",     "export", ladder().folder, "--format", format,
                                      "--package", "-o",     work.path()};
    if (format == "opb") words.insert(words.end(), {"--decision", "--old-header"});
    CHECK(run_kcover(words).status == 0);
    CHECK(std::distance(fs::directory_iterator(work.file("instances")), {}) == 4);
    for (const Entry& entry : ladder().manifest.instances) {
      const std::string name = fmt::format("kcover-control-choice-v{}-n{}-k{}-s5-{}",
                                           entry.variables, entry.points, entry.k, entry.name);
      CHECK(contains(read_text(work.file("answers/" + format + ".solu")),
                     (entry.satisfiable == true ? "=feas= " : "=inf= ") + name + "\n"));
      const Outcome solved = test::run(
          shell_command("cd {dir} && xz -dc instances/{file} >packed && PATH={build}:$PATH sh -c "
                        "\"$(sed -n 's/^.   kcover export/kcover export/p' packed)\" && "
                        "xz -dc {file} >rebuilt && ! diff packed rebuilt | grep -v -e '^< [c*] ' "
                        "-e '^[0-9]' && clasp -q packed",
                        {{"{dir}", work.path()},
                         {"{build}", built_file("")},
                         {"{file}", fmt::format("{}.{}.xz", name, format)}}));
      CHECK(contains(solved.out,
                     entry.satisfiable == true ? "\ns SATISFIABLE" : "\ns UNSATISFIABLE"));
    }
    CHECK(contains(read_text(work.file("description.tex")),
                   "control/choice & 4 & 2 & 2 & 2 to 3 & "));
  }
}

TEST_CASE("a package without an instance is an error") {
  const TemporaryFolder work;
  const Outcome outcome = run_kcover({"suite", "export", ladder().folder, "--format", "cnf",
                                      "--package", "--max-megabytes", "0", "-o", work.path()});
  CHECK(outcome.status == 2);
  CHECK(contains(outcome.err, "no instance could be written, so there is no package; "));
  CHECK_FALSE(fs::exists(work.file("description.tex")));
}

TEST_CASE("an output is compressed as its name says") {
  const TemporaryFolder work;
  Random random(1);
  std::string text;
  while (text.size() < 400'000) text += std::to_string(random.next());
  for (const auto& [file, program] :
       {std::pair("a.gz", "gzip"), {"a.xz", "xz"}, {"a.bz2", "bzip2"}}) {
    CHECK((test::run({program, "-dc", write_text(work.file(file), text)}).out == text));
  }
}

TEST_CASE("ladders of each source have both answers, and the least planar twins exist") {
  Spec spec = preset("sources");
  for (Ladder& each : spec.ladders) each.variables.resize(1);
  spec.ladders.push_back({.family = "planar", .variables = {6, 7}});
  const TemporaryFolder work;
  const Suite suite(read_spec(write_text(work.file("spec"), spec_text(spec))));
  CHECK(check(suite.folder, suite.manifest).empty());
  std::map<std::string, int> balance;
  for (const Entry& entry : suite.manifest.instances)
    balance[entry.family] += entry.optimum() == entry.budget() ? 1 : -1;
  CHECK(balance.size() == 11);
  for (const auto& sum : balance) CHECK(sum.second == 0);
  for (const Entry& entry : suite.manifest.instances) {
    CHECK(model_for(entry, ExportFormat::lp, {}, false).nested == (entry.family != "planar"));
  }
}
