#include <algorithm>
#include <filesystem>

#include "core/output.hpp"
#include "kcover/formula.hpp"
#include "process/process.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;
using test::run_kcover;
namespace fs = std::filesystem;

namespace {

struct Files {
  TemporaryFolder folder;
  std::string example = test::project_file("examples/six-variables.cnf");
  std::string unsatisfiable =
      test::write_text(folder.file("u.cnf"), "p cnf 2 3\n1 2 0\n1 -2 0\n-1 0\n");
  std::string wide =
      test::write_text(folder.file("w.cnf"), "p cnf 4 4\n1 2 3 4 0 -1 0 -2 0 -4 0\n");
  std::string instance = folder.file("x.kcover");
  std::string map = folder.file("x.map");
  std::string cover = folder.file("x.cover");
};

/// Checks the exit status, and that the output or the errors hold each of `parts`.
test::Outcome expect(const std::vector<std::string>& arguments, int status,
                     const std::vector<std::string>& parts = {}) {
  test::Outcome outcome = run_kcover(arguments);
  INFO(arguments[0], " printed: ", outcome.out, outcome.err);
  CHECK(outcome.status == status);
  for (const std::string& part : parts) {
    CAPTURE(part);
    CHECK(contains(outcome.out + outcome.err, part));
  }
  return outcome;
}

std::string reducer(const std::string& name) {
  return "'" + test::project_file("examples/reducers/" + name) + "' {in} {out}";
}

}  // namespace

TEST_CASE_FIXTURE(Files, "reduce, solve, check and lift give a model of the original formula") {
  for (const char* construction : {"planar", "doubling"}) {
    expect({"reduce", wide, "--to", construction, "--shuffle", "5", "--map", map, "-o", instance},
           0, {"note: transformed", "paper gadget"});
    CHECK(test::read_text(instance).starts_with("p kcover"));
    CHECK(!contains(test::read_text(instance), "\nl "));
    expect({"solve", instance, "--budget", "file", "-o", cover}, 10);
    expect({"check", instance, cover}, 0, {"valid: cost 31", "within the budget"});
    CHECK(expect({"lift", map, cover}, 0).out == "v -1 -2 3 -4 0\n");
    expect({"lift", map, cover, "--json"}, 0, {R"({"model":[-1,-2,3,-4]})"});
    expect({"check", instance, cover, "-k", "4"}, 1, {"5 balls, but k is 4"});
  }
  test::write_text(cover, "ball 1 2^9\n");
  expect({"check", instance, cover}, 0, {"over the budget"});
  expect({"lift", map, cover}, 1, {"over the budget of 31"});
}

TEST_CASE_FIXTURE(Files, "check names a point that is left out, in any input format") {
  expect({"reduce", example, "--to", "planar", "-o", instance}, 0);
  expect({"check", instance, test::write_text(cover, "ball 1 0\n")}, 1,
         {"point 2 is in no ball; its label is -x1"});
  const std::string points = test::write_text(folder.file("p.csv"), "x,y\n0,0\n3,4\n9,9\n");
  expect({"check", points, test::write_text(cover, "ball 1 5\n"), "-k", "2", "--json"}, 1,
         {R"("valid":false)", R"("uncovered":3)"});
  expect({"check", points, test::write_text(cover, "ball 1 5.5\nball 3 0\n"), "-k", "2", "--json"},
         0, {R"("cost":"5.5")"});
  expect({"check", points, cover}, 2, {"-k"});
}

TEST_CASE_FIXTURE(Files, "reduce builds nothing in a dry run, and loses nothing when it refuses") {
  expect({"reduce", example, "--to", "doubling", "--dry-run", "--json", "-o", instance}, 0,
         {R"("gadget":"paper","points":750,"edges":2214,"k":6,"budget":"63")"});
  expect({"reduce", wide, "--to", "doubling", "--strict", "-o", instance}, 2,
         {"clause 1 has 4 literals"});
  expect({"reduce", example, "--to", "planar", "--max-points", "9", "-o", instance}, 2,
         {"--max-points"});
  expect({"reduce", example, "--to", "planar", "--map", folder.file("no/m"), "-o", instance}, 2);
  expect({"reduce", example, "--to", "planar", "--map", instance, "-o", instance}, 2);
  CHECK(!fs::exists(instance));
  expect({"reduce", wide, "--to", "planar", "-o", wide}, 2, {"overwritten"});
  CHECK(read_formula(wide).variables == 4);
  CHECK(expect({"reduce", example, "--to", "planar", "-o", "-"}, 0).out.ends_with("l 16 C4\n"));
}

TEST_CASE_FIXTURE(Files, "a formula that is not planar is refused with its cause, or transformed") {
  const std::string crossed = test::write_text(
      folder.file("c.cnf"), "p cnf 4 5\n4 0\n1 2 3 0\n1 2 -3 0\n-1 -2 3 0\n-1 2 -3 0\n");
  expect({"reduce", crossed, "--to", "planar", "--strict", "--dry-run"}, 2,
         {"but clauses ", "K3,3"});
  expect({"reduce", crossed, "--to", "planar", "--max-points", "25", "-o", instance}, 2,
         {"more than 4 variables", "--max-points"});
  expect({"reduce", crossed, "--to", "planar", "--max-points", "25", "--dry-run"}, 0,
         {"transformed to literal-planar", "allows it"});
}

TEST_CASE_FIXTURE(Files, "verify reports each formula, and goes on after a bad one") {
  expect({"verify", example}, 0, {"planar", "doubling", "cover costs 63", "verdict   agree"});
  const test::Outcome several =
      expect({"verify", "--json", example, folder.file("none.cnf"), unsatisfiable}, 2,
             {R"("verdict":"agree","satisfiable":true)", R"("within_budget":true,"cost":"63")",
              R"("verdict":"agree","satisfiable":false)", "none.cnf: cannot open"});
  CHECK(std::count(several.out.begin(), several.out.end(), '\n') == 3);
}

TEST_CASE_FIXTURE(Files, "verify claims nothing for what it did not run") {
  expect({"verify", example, "--max-points", "60"}, 0, {"doubling  skipped"});
  expect({"verify", example, "--max-points", "60", "--to", "doubling"}, 2, {"--max-points"});
  expect({"verify", example, "--max-points", "9", "--json"}, 2, {R"("verdict":"unknown")"});
  expect({"verify", example, "--time-limit", "0", "--json"}, 3, {R"("verdict":"unknown")"});
  expect({"verify"}, 2, {"needs a formula"});
  expect({"verify", example, "--vars", "3"}, 2, {"need --random"});
  expect({"verify", example, "--random", "1"}, 2, {"takes no files"});
}

TEST_CASE_FIXTURE(Files, "verify --instance goes by the instance's own k and budget") {
  const std::string path = "p kcover 3 2 1\ne 1 2 5\ne 2 3 5\n";
  test::write_text(instance, path + "b 5\n");
  expect({"verify", example, "--instance", instance}, 0, {"k = 1, budget 5"});
  expect({"verify", unsatisfiable, "--instance", instance}, 1,
         {"unsatisfiable, yet this ball costs 5 <= 5"});
  test::write_text(instance, path + "b 4.99\n");
  expect({"verify", unsatisfiable, "--instance", instance}, 0);
  expect({"verify", example, "--instance", instance, "--json"}, 1, {R"("verdict":"mismatch")"});
  expect({"verify", example, "--instance", test::write_text(instance, path)}, 2,
         {"x.kcover: no budget"});
}

TEST_CASE_FIXTURE(Files,
                  "the example reducers: one passes, and the other's fault can be replayed") {
  const std::string odd = folder.file("a b'$(c)\"");
  fs::create_directory(odd);
  CHECK(test::run({"env", "TMPDIR=" + odd, test::built_file("kcover"), "verify", "--random", "30",
                   "--case-limit", "600", "--reducer", reducer("correct.sh")})
            .status == 0);

  const std::string found = folder.file("x.cnf");
  expect({"verify", "--random", "1000", "--case-limit", "600", "--reducer", reducer("wrong.sh"),
          "-o", found},
         1, {"unsatisfiable, yet", "guard of", "shrunk until"});
  expect({"check", instance, cover}, 0, {"within the budget"});
  expect({"verify", found, "--instance", instance}, 1);
  expect({"verify", "--random", "1", "--reducer", "false {in}", "-o", found, "--json"}, 2,
         {R"("verdict":"unknown")", R"("fault":"crash")"});
}

TEST_CASE_FIXTURE(Files, "verify --certificate leaves proofs that check accepts") {
  const std::string proofs = folder.file("proofs");
  expect({"verify", example, unsatisfiable, "--certificate", proofs}, 0, {"written and checked"});
  CHECK(read_formula(proofs + "/u/formula.cnf") == read_formula(unsatisfiable));
  CHECK(test::read_text(proofs + "/u/formula.drat").ends_with("0\n"));
  CHECK(test::read_text(proofs + "/six-variables/formula.model").starts_with("v "));
  CHECK(!fs::exists(proofs + "/six-variables/formula.drat"));
  for (const std::string construction : {"planar", "doubling"}) {
    const std::string no = fs::path(proofs) / "u" / construction;
    const std::string yes = fs::path(proofs) / "six-variables" / construction;
    expect({"check", no + "/instance.kcover", "--certificate", no}, 0, {"over the budget of 3"});
    expect({"check", yes + "/instance.kcover", "--certificate", yes, "--json"}, 0,
           {R"("cost":"63")", R"("within_budget":true)"});
    expect({"check", yes + "/instance.kcover", "--certificate", no}, 1, {"invalid"});
  }
  expect({"verify", example, "--certificate", proofs}, 2, {"new or empty folder"});
  expect({"check", proofs + "/u/planar/instance.kcover"}, 2, {"either"});
}

TEST_CASE_FIXTURE(Files, "a choice instance goes through every command, with counts or without") {
  for (const std::string form : {"--strict", "--counted"}) {
    expect({"reduce", wide, "--to", "choice", "--group", "3", form, "--shuffle", "5", "--map", map,
            "-o", instance},
           0, {"groups of 3: 19 points", "k = 2, budget 3"});
    CHECK(contains(test::read_text(instance), "\nt ") == (form == "--counted"));
    expect({"solve", instance, "--budget", "file", "-o", cover}, 10);
    expect({"check", instance, cover}, 0, {"valid: cost 3"});
    CHECK(expect({"lift", map, cover}, 0).out == "v -1 -2 3 -4 0\n");
    expect({"inspect", instance, "--json"}, 0, {R"("points":19)"});
    expect({"draw", instance, "--cover", cover, "-o", "-"}, 0, {"constraint"});
  }
  expect({"verify", example, unsatisfiable, "--to", "choice", "--group", "2"}, 0,
         {"groups of 2", "2 agree"});
}

TEST_CASE_FIXTURE(Files, "a cover lifts to a colouring or a dominating set of the graph") {
  const auto lifted = [&](std::vector<std::string> arguments, const std::string& form) {
    arguments.insert(arguments.begin(), {"reduce", "--shuffle", "1", "--map", map, "-o", instance});
    expect(arguments, 0);
    expect({"solve", instance, "--budget", "file", "-o", cover}, 10);
    return expect({"lift", map, form, cover}, 0).out;
  };
  const std::string path =
      test::write_text(folder.file("g.col"), "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n");
  const std::string colours = lifted({path, "--from", "coloring", "--colors", "2"}, "--");
  CHECK((colours == "1 1\n2 2\n3 1\n" || colours == "1 2\n2 1\n3 2\n"));
  CHECK(lifted({path, "--from", "domination", "--size", "1"}, "--") == "2\n");
  const std::string named = test::write_text(folder.file("g.csv"), "from,to\nb,a\nb,c\n");
  CHECK(lifted({named, "--from", "domination", "--size", "1"}, "--json") ==
        "{\"vertices\":[1],\"names\":[\"b\"]}\n");
  expect({"lift", map, test::write_text(cover, "ball 1 2\n")}, 1, {"no dominating set"});
}

TEST_CASE_FIXTURE(Files, "verify answers for graphs, and refuses what makes no sense for them") {
  const std::string loop = test::write_text(folder.file("l.col"), "p edge 2 2\ne 1 2\ne 2 2\n");
  expect({"verify", loop, "--from", "colouring", "--colours", "3"}, 0, {"not colourable", "agree"});
  const std::string proofs = folder.file("proofs");
  expect({"verify", loop, "--from", "domination", "--size", "1", "--json", "--certificate", proofs},
         0, {R"("satisfiable":true)", R"("certified":true)"});
  expect({"check", proofs + "/choice/instance.kcover", "--certificate", proofs + "/choice"}, 0);
  const std::string zero = test::write_text(folder.file("z.col"), "p edge 2 1\ne 0 1\n");
  expect({"verify", zero, "--from", "colouring", "--colours", "2"}, 2, {"z.col:2:"});
  expect({"verify", loop}, 2, {"l.col:1:", "give --from"});
  expect({"verify", loop, "--from", "colouring"}, 2, {"needs --colours"});
  expect({"verify", loop, "--from", "colouring", "--colours", "0"}, 2, {"at least 1"});
  expect({"verify", loop, "--size", "1"}, 2, {"needs --from domination"});
  expect({"verify", loop, "--from", "domination", "--size", "1", "--to", "planar"}, 2,
         {"does not start from domination"});
  expect({"verify", example, "--group", "2"}, 2, {"--to choice"});
  expect({"reduce", example, "--dry-run"}, 2, {"--to is required"});
}

TEST_CASE_FIXTURE(Files, "verify counts the guards of a planar instance that would not fit") {
  expect({"verify", example, "--max-points", "30", "--to", "planar"}, 0,
         {"43 points (counted: 22 written)", "agree"});
  const std::string proofs = folder.file("proofs");
  expect({"verify", example, unsatisfiable, "--to", "planar", "--counted", "--certificate", proofs},
         0, {"written and checked", "2 agree"});
  for (const std::string run : {"/six-variables/planar", "/u/planar"}) {
    const std::string kept = proofs + run + "/instance.kcover";
    CHECK(contains(test::read_text(kept), "\nt "));
    expect({"check", kept, "--certificate", proofs + run}, 0);
  }
  expect({"reduce", example, "--max-points", "30", "--to", "planar", "-o", instance}, 2,
         {"--counted writes it with 22 points"});
}

TEST_CASE_FIXTURE(Files, "an outside reducer runs on given files, and gets certificates") {
  const std::string proofs = folder.file("proofs");
  expect({"verify", example, unsatisfiable, "--reducer", reducer("by-clause.sh"), "--certificate",
          proofs},
         0, {"k = 4, budget 15", "written and checked", "2 agree"});
  expect({"check", proofs + "/u/instance/instance.kcover", "--certificate", proofs + "/u/instance"},
         0, {"over the budget of 7"});
  const std::string fatal =
      test::write_text(folder.file("f.cnf"), "p cnf 3 4\n3 -1 -2 0 2 3 0 1 0 -1 0\n%\n0\n");
  expect({"verify", fatal, example, "--reducer", reducer("wrong.sh")}, 1, {"1 agree, 1 mismatch"});
  expect({"verify", example, "--reducer", "false {in}"}, 2,
         {"six-variables.cnf: the reducer ended"});
  const std::string crossed = test::write_text(
      folder.file("c.cnf"), "p cnf 3 4\n1 2 3 0\n1 2 -3 0\n-1 -2 3 0\n-1 2 -3 0\n");
  expect({"verify", crossed, "--reducer", reducer("correct.sh"), "--expect", "planar"}, 1,
         {"not planar"});
}

TEST_CASE("a reducer with a level for each clause leaves no formula undecided") {
  expect({"verify", "--random", "10", "--vars", "4", "--case-limit", "600", "--reducer",
          reducer("by-clause.sh")},
         0, {"agree: 266 tiny and 10 random formulas"});
}

TEST_CASE_FIXTURE(Files, "verify --random saves the formulas that it leaves undecided") {
  const std::vector<std::string> command = {
      "verify", "--random", "0", "--to", "choice", "--max-points", "8", "-o", folder.file("x.cnf")};
  expect(command, 3, {"undecided formulas in " + folder.file("undecided/")});
  expect(command, 3, {"undecided-2/"});
  const std::string saved = fs::directory_iterator(folder.file("undecided"))->path();
  expect({"verify", saved, "--to", "choice", "--max-points", "8"}, 2);
  expect({"verify", saved, "--to", "choice"}, 0);
}

TEST_CASE_FIXTURE(Files, "verify says each error once") {
  const auto times = [](const std::string& text, const std::string& part) {
    return text.find(part) == std::string::npos ? 0 : text.find(part) == text.rfind(part) ? 1 : 2;
  };
  const std::string huge = test::write_text(folder.file("h.cnf"), "p cnf 50000000 0\n");
  CHECK(times(expect({"verify", huge}, 2).err, "50,000,000 variables") == 1);
  const test::Outcome full = test::run({"sh", "-c", R"("$0" verify "$1" "$2" >/dev/full)",
                                        test::built_file("kcover"), example, wide});
  CHECK(full.status == 2);
  CHECK(times(full.err, "cannot write") == 1);
}
