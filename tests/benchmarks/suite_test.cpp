// Generating, merging and checking suites, through the program as a user would.

#include "benchmarks/suite.hpp"

#include <filesystem>
#include <map>
#include <set>

#include "benchmarks/suites/files.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "process/process.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using namespace kcover::suites;
using namespace kcover::test;
namespace fs = std::filesystem;

namespace {

/// Every file and folder below `folder`, the hidden ones included.
std::map<std::string, std::string> tree(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    files[entry.path().lexically_relative(folder)] =
        entry.is_directory() ? "" : read_text(entry.path());
  }
  return files;
}

Outcome generate_smoke(const std::string& folder, std::vector<std::string> more = {}) {
  more.insert(more.begin(),
              {"suite", "generate", "--preset", "smoke", "--seed", "7", "-o", folder});
  return run_kcover(more);
}

/// Built once, and never changed.
const std::string& smoke() {
  static const TemporaryFolder folder;
  static const Outcome built = generate_smoke(folder.path(), {"--threads", "1"});
  REQUIRE(built.status == 0);
  return folder.path();
}

bool is_smoke(const std::string& folder) { return tree(folder) == tree(smoke()); }

Outcome shell(const std::string& script, const std::string& folder) {
  return run(shell_command(script, {{"{kcover}", built_file("kcover")}, {"{dir}", folder}}));
}

void replace_in(const std::string& path, const std::string& from, const std::string& to) {
  std::string text = read_text(path);
  REQUIRE(contains(text, from));
  test::write_text(path, text.replace(text.find(from), from.size(), to));
}

}  // namespace

TEST_CASE("smoke has all four gadgets, certified optima and true hashes") {
  const Manifest manifest = read_manifest(smoke());
  CHECK(manifest.complete());
  std::set<std::string> series;
  for (const Entry& entry : manifest.instances) {
    series.insert(entry.series());
    REQUIRE(entry.optimum());
    CHECK(entry.proof == Entry::Proof::certificate);
    CHECK((entry.optimum() == entry.budget()) == (entry.satisfiable == true));
    CHECK(run({"sha256sum", smoke() + "/" + entry.instance.path}).out.substr(0, 64) ==
          entry.instance.sha256);
    CHECK(contains(read_text(smoke() + "/suite.solu"),
                   fmt::format("=opt= {} {}\n", entry.name, format_plain(entry.lower_bound))));
  }
  CHECK(series.size() == 4);
  const Outcome checked = run_kcover({"suite", "check", smoke()});
  CHECK(checked.status == 0);
  CHECK(checked.out.starts_with("valid: "));
}

TEST_CASE("twins agree in sizes and weights, and neither order nor text tells them apart") {
  const Manifest manifest = read_manifest(smoke());
  const auto weights = [](const Entry& entry) {
    const Graph graph = read_instance(smoke() + "/" + entry.instance.path).graph;
    std::multiset<Rational> all;
    for (const Edge& edge : graph.edges) all.insert(graph.weights[edge.weight]);
    return all;
  };
  const auto degrees = [](const Entry& entry) {
    std::map<Literal, int> counts;
    for (const Clause& clause : read_formula(smoke() + "/" + entry.formula.path).clauses) {
      for (const Literal literal : clause) ++counts[literal];
    }
    std::multiset<int> all;
    for (const auto& [literal, count] : counts) all.insert(count);
    return all;
  };
  std::set<bool> earlier_twin;
  for (const Entry& entry : manifest.instances) {
    const Entry& twin = manifest.instances.at(std::stoul(entry.twin.substr(2)) - 1);
    CHECK(twin.twin == entry.name);
    CHECK(twin.satisfiable != entry.satisfiable);
    CHECK(twin.points == entry.points);
    CHECK(twin.shuffle != entry.shuffle);
    CHECK(twin.edges == entry.edges);
    CHECK(twin.k == entry.k);
    CHECK((degrees(twin) == degrees(entry)));
    if (entry.family != "planar") CHECK((weights(twin) == weights(entry)));
    if (entry.name < twin.name) earlier_twin.insert(entry.satisfiable == true);
    const std::string text = read_text(smoke() + "/" + entry.instance.path);
    CHECK(text.starts_with("p kcover"));
    CHECK(!contains(text, "\nc "));
    CHECK(!contains(text, "\nl "));
  }
  CHECK(earlier_twin.size() == 2);
}

TEST_CASE("threads, shards and GNU Parallel give the same bytes") {
  const TemporaryFolder work;
  CHECK(generate_smoke(work.file("a"), {"--shard", "1/2", "--threads", "3"}).status == 0);
  CHECK(contains(generate_smoke(work.file("b"), {"--shard", "2/2"}).out, "incomplete"));
  CHECK(2 * read_manifest(work.file("a")).instances.size() == read_manifest(smoke()).planned);
  CHECK(
      run_kcover({"suite", "merge", work.file("b"), work.file("a"), "-o", work.file("c")}).status ==
      0);
  CHECK(is_smoke(work.file("c")));

  CHECK(shell("export PARALLEL_HOME={dir}; parallel -j3 {kcover} suite generate --preset smoke "
              "--seed 7 --shard {}/3 -o {dir}/d ::: 1 2 3",
              work.path())
            .status == 0);
  CHECK(is_smoke(work.file("d")));

  run_kcover({"suite", "generate", "--preset", "smoke", "--shard", "1/9", "-o", work.file("e")});
  const Outcome mixed =
      run_kcover({"suite", "merge", work.file("a"), work.file("e"), "-o", work.file("f")});
  CHECK(contains(mixed.err, "not of one suite"));
  CHECK(!fs::exists(work.file("f")));
  for (const char* shard : {"0/2", "3/2", "1/0", "1", "1/2x", ""}) {
    CHECK(contains(error_of([&] { parse_shard(shard); }), "from 1 to N"));
  }
}

TEST_CASE("a run that is killed, or cannot write, resumes to the same bytes") {
  const TemporaryFolder work;
  const std::string command =
      "{kcover} suite generate --preset smoke --seed 7 --threads 1 -o {dir}";
  const Outcome killed =
      shell(command + " & until [ -e {dir}/records/kc0002.json ]; do :; done; kill -9 $!; wait $!",
            work.file("a"));
  CHECK(killed.status == 137);
  CHECK(!fs::exists(work.file("a/manifest.json")));
  const std::string advice = run_kcover({"suite", "check", work.file("a")}).err;
  CHECK(contains(advice, "To resume"));
  CHECK(!contains(advice, "merge"));
  CHECK(contains(generate_smoke(work.file("a")).err, "of an earlier run"));
  CHECK(is_smoke(work.file("a")));

  // A limit on the size of files fails a write as a full disk does.
  const Outcome full = shell("trap '' XFSZ; ulimit -f 64; " + command, work.file("b"));
  CHECK(full.status == 2);
  CHECK(contains(full.err, "cannot write"));
  CHECK(generate_smoke(work.file("b")).status == 0);
  CHECK(is_smoke(work.file("b")));
}

TEST_CASE("damage is reported, and generate mends it") {
  const TemporaryFolder work;
  fs::copy(smoke(), work.path(), fs::copy_options::recursive);
  const auto check_says = [&](int status, const std::string& text) {
    const Outcome outcome = run_kcover({"suite", "check", work.path()});
    INFO(outcome.out, outcome.err);
    CHECK(outcome.status == status);
    CHECK(contains(outcome.out + outcome.err, text));
  };
  replace_in(work.file("manifest.json"), "instances/kc0001", "../kc0001");
  check_says(2, "not a path within the suite");
  replace_in(work.file("manifest.json"), "\"version\":1", "\"version\":2");
  check_says(2, "not version 2");
  fs::resize_file(work.file("manifest.json"), 900);
  check_says(2, "not valid JSON");
  CHECK(run_kcover({"suite", "merge", work.path(), "-o", work.path()}).status == 0);
  CHECK(is_smoke(work.path()));

  replace_in(work.file("instances/kc0001.kcover"), "\ne ", "\ne  ");
  fs::remove(work.file("covers/kc0002.cover"));
  test::write_text(work.file("certificates/kc0003/extra"), "");
  replace_in(work.file("suite.solu"), "=opt=", "=best=");
  check_says(1, "4 faults");
  test::write_text(work.file("records/kc0004.json"), "");
  fs::resize_file(work.file("suite.json"), 20);
  CHECK(generate_smoke(work.path()).status == 0);
  CHECK(is_smoke(work.path()));
}

TEST_CASE("check refuses false claims whose hashes are right") {
  const Manifest manifest = read_manifest(smoke());
  const Entry sat = *std::ranges::find(manifest.instances, true, &Entry::satisfiable);
  const Entry unsat = manifest.instances.at(std::stoul(sat.twin.substr(2)) - 1);
  const auto fault = [&](Entry entry, const std::function<void(Entry&)>& change) {
    change(entry);
    return check(smoke(), {.instances = {entry}}).front();
  };
  CHECK(contains(fault(unsat, [&](Entry& e) { e.cover = sat.cover; }), "cover is not valid"));
  CHECK(contains(fault(sat, [&](Entry& e) { e.upper_bound = 5; }), "the cover costs"));
  CHECK(contains(fault(sat, [&](Entry& e) { e.satisfiable = false; }), "the other answer"));
  CHECK(contains(fault(sat, [&](Entry& e) { ++e.edges; }), "sizes"));
  CHECK(contains(fault(unsat, [&](Entry& e) { e.certificate = sat.certificate; }), "certificate"));
  for (const auto proof :
       {Entry::Proof::certificate, Entry::Proof::search, Entry::Proof::theorem}) {
    const auto overstate = [&](Entry& e) {
      e.proof = proof;
      e.upper_bound.reset();
      ++e.lower_bound;
    };
    CHECK(contains(fault(unsat, overstate), "the proof gives the lower bound"));
  }
}

TEST_CASE("a folder that is not this suite is left alone") {
  const TemporaryFolder work;
  test::write_text(work.file("thesis.tex"), "years of work");
  const Outcome refused = generate_smoke(work.path());
  CHECK(refused.status == 2);
  CHECK(contains(refused.err, "not this suite"));
  CHECK(tree(work.path()).size() == 1);
  const auto before = tree(smoke());
  CHECK(contains(run_kcover({"suite", "generate", "--preset", "smoke", "-o", smoke()}).err,
                 "another suite"));
  CHECK((tree(smoke()) == before));
}

TEST_CASE("a user's formulas, with and without time to solve them") {
  const TemporaryFolder work;
  fs::create_directory(work.file("in"));
  test::write_text(work.file("in/=sum(1),\"x\".cnf"), "p cnf 2 2\n1 2 0\n-1 2 0\n");
  test::write_text(work.file("in/no.CNF"), "p cnf 3 4\n1 2 0\n-1 2 0\n-2 3 0\n-2 -3 0\n");
  test::write_text(work.file("in/empty.cnf"), "p cnf 0 0\n");
  test::write_text(work.file("in/notes.txt"), "not a formula");
  const Spec spec = spec_of_folder(work.file("in"), {Construction::doubling}, Gadget::automatic);

  const Manifest solved = generate(spec, work.file("a"));
  CHECK(solved.skipped.size() == 1);
  std::set<std::optional<Rational>> optima;
  for (const Entry& entry : solved.instances) optima.insert(entry.optimum());
  CHECK((optima == std::set<std::optional<Rational>>{3, 8}));
  CHECK(contains(read_text(work.file("a/manifest.csv")), R"(,"'=sum(1),""x"".cnf",)"));
  CHECK(check(work.file("a"), read_manifest(work.file("a"))).empty());

  for (const Entry& entry : generate(spec, work.file("b"), {.solve_seconds = 0}).instances) {
    CHECK(!entry.optimum());
    CHECK(entry.lower_bound == entry.budget());
  }
  CHECK(contains(read_text(work.file("b/manifest.json")), R"("optimum":null,"lower_bound":"7")"));
  CHECK(check(work.file("b"), read_manifest(work.file("b"))).empty());

  test::write_text(work.file("in/bad.cnf"), "p cnf 1 1\nx 0\n");
  const Outcome bad =
      run_kcover({"suite", "generate", "--formulas", work.file("in"), "-o", work.file("c")});
  CHECK(contains(bad.err, "bad.cnf:2"));
  CHECK(!fs::exists(work.file("c")));
}

TEST_CASE("a spec file reads back, and its mistakes are named") {
  const TemporaryFolder work;
  for (const std::string& name : preset_names()) {
    const std::string text = spec_text(preset(name));
    CHECK(spec_text(read_spec(test::write_text(work.file("spec"), text))) == text);
  }
  std::size_t standard = 0;
  for (const Ladder& ladder : preset("standard").ladders) {
    standard += 2 * ladder.variables.size() * ladder.pairs;
  }
  CHECK(standard >= 200);
  const auto error = [&](const std::string& ladder) {
    test::write_text(work.file("spec"),
                     "{\"ladders\": [\n{\"construction\": \"planar\", " + ladder + "}]}");
    return error_of([&] { read_spec(work.file("spec")); });
  };
  CHECK(contains(error(R"("family": "flat")"), "ladders[0].family: expected one of planar"));
  CHECK(contains(error(R"("family": "planar", "sizes": [10])"), "'sizes' is none of"));
  CHECK(contains(error(R"("family": "planar", "variables": [10, 1])"), "variables[1]: "));
  CHECK(contains(error(R"("family": "planar", "variables": [])"), "0 instances"));
  CHECK(contains(error(R"("family": planar)"), "spec:2: not valid JSON"));
}

TEST_CASE("CaDiCaL's variables do not change a suite") {
  const TemporaryFolder work;
  CHECK(shell("CADICAL_PHASE=0 CADICAL_SEED=5 CADICAL_ELIM=0 CADICAL_LUCKY=0 {kcover} suite "
              "generate --preset smoke --seed 7 -o {dir}",
              work.path())
            .status == 0);
  CHECK(is_smoke(work.path()));
}

TEST_CASE("a suite and results that commit 76a3999 wrote open whole") {
  const std::string folder = project_file("tests/benchmarks/suite-0.1.0");
  const TemporaryFolder work;
  CHECK(run_kcover({"suite", "check", folder}).out.starts_with("valid: 2 instances"));
  CHECK(run_kcover({"suite", "merge", folder, "-o", work.file("copy")}).status == 0);
  CHECK(read_text(work.file("copy/manifest.json")) == read_text(folder + "/manifest.json"));
  const Outcome report =
      run_kcover({"suite", "report", folder, "--json", "--html", work.file("page")});
  CHECK(contains(report.out, R"("solver":"cadical {cnf}","settings":"60 s","correct":2,)"));
  CHECK(contains(report.out, R"("task":"decision")"));
  CHECK(contains(report.out, R"("task":"optimisation","par2":120.0})"));
  fs::copy(folder + "/results", work.file("copy/results"));
  CHECK(contains(run_kcover({"suite", "run", work.file("copy"), "--solver", "kcover"}).err,
                 "kept 2 results"));
}

TEST_CASE("a suite and results that commit 634883c wrote open whole") {
  const std::string folder = project_file("tests/benchmarks/suite-634883c");
  const TemporaryFolder work;
  CHECK(run_kcover({"suite", "check", folder}).out.starts_with("valid: 4 instances"));
  CHECK(run_kcover({"suite", "merge", folder, "-o", work.file("copy")}).status == 0);
  CHECK(read_text(work.file("copy/manifest.json")) == read_text(folder + "/manifest.json"));
  fs::copy(folder + "/results", work.file("copy/results"));
  CHECK(contains(run_kcover({"suite", "run", work.file("copy"), "--solver", "kcover"}).err,
                 "kept 4 results"));

  const suites::Manifest before = suites::read_manifest(folder);
  fs::remove(work.file("copy/records/kc0001.json"));
  const std::string spec =
      test::write_text(work.file("spec"), R"({"name": "kept", "seed": 1, "ladders": [
      {"family": "planar", "construction": "planar", "variables": [8]},
      {"family": "xor", "construction": "choice", "group": 2, "variables": [6]}]})");
  CHECK(contains(run_kcover({"suite", "generate", "--spec", spec, "-o", work.file("copy")}).err,
                 "kept 3 instances"));
  const suites::Manifest after = suites::read_manifest(work.file("copy"));
  CHECK(after.id == before.id);
  CHECK(after.instances.at(0).instance.sha256 == before.instances.at(0).instance.sha256);
}

TEST_CASE("a suite's certificates hold no second copy of their instances") {
  int certificates = 0;
  for (const auto& entry : fs::directory_iterator(smoke() + "/certificates")) {
    certificates += fs::exists(entry.path() / "certificate.txt") ? 1 : 0;
    CHECK_FALSE(fs::exists(entry.path() / "instance.kcover"));
  }
  CHECK(certificates > 0);
}

TEST_CASE("an export comes in shards, resumes, and lists what it cannot write") {
  const TemporaryFolder work;
  const auto export_to = [&](const std::string& folder, std::vector<std::string> more) {
    more.insert(more.begin(), {"suite", "export", smoke(), "--format", "lp", "--nested",
                               "--max-megabytes", "2", "-o", work.file(folder)});
    return run_kcover(more);
  };
  CHECK(contains(export_to("a", {}).out, "could not be written"));
  CHECK(contains(export_to("b", {"--shard", "1/2"}).out, "8 left to other shards"));
  CHECK(export_to("b", {"--shard", "2/2"}).status == 0);
  CHECK((tree(work.file("a")) == tree(work.file("b"))));
  const std::string skipped = read_text(work.file("a/lp-skipped.csv"));
  CHECK(contains(skipped, "2^53"));
  for (const Entry& entry : read_manifest(smoke()).instances) {
    const bool written = fs::exists(work.file("a/" + entry.name + ".lp"));
    CHECK(contains(skipped, entry.name) == !written);
    CHECK(contains(read_text(work.file("a/lp.solu")), entry.name) == written);
    if (written && entry.k == 8) test::write_text(work.file("b/" + entry.name + ".lp"), "cut off");
  }
  CHECK(contains(export_to("b", {}).err, "of an earlier run"));
  CHECK((tree(work.file("a")) == tree(work.file("b"))));
  CHECK(contains(export_to("a", {"--round"}).err, "other options"));
  CHECK(contains(export_to("", {}).err, "no export"));
}

TEST_CASE("an export's answers are in its own scale") {
  const TemporaryFolder work;
  fs::create_directory(work.file("in"));
  test::write_text(work.file("in/f.cnf"), "p cnf 3 2\n1 2 0\n-2 3 0\n");
  generate(spec_of_folder(work.file("in"), {Construction::doubling}, Gadget::paper),
           work.file("s"));
  for (const char* format : {"opb", "cnf"}) {
    CHECK(run_kcover({"suite", "export", work.file("s"), "--format", format, "--nested", "-o",
                      work.file("out")})
              .status == 0);
  }
  // The steps between guards are 1, 2/4 and 4/9.
  CHECK(contains(read_text(work.file("out/kc0001.opb")), "radii times 18."));
  CHECK(contains(read_text(work.file("out/kc0001.opb")), " #equal= 0 intsize= "));
  CHECK(read_text(work.file("out/opb.solu")) == "=opt= kc0001 126\n");
  CHECK(read_text(work.file("out/cnf.solu")) == "=feas= kc0001\n");
}
