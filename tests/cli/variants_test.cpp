// The variants from the command line: flags, files, reports and refusals.
#include <sstream>

#include "core/output.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

namespace {

struct Line {
  /// Runs kcover. A word that starts with a percent sign names a file of the folder.
  [[nodiscard]] test::Outcome kcover(const std::string& command) const {
    std::vector<std::string> words;
    std::istringstream in(command);
    for (std::string word; in >> word;) {
      const std::size_t mark = word.find('%');
      words.push_back(mark == std::string::npos
                          ? word
                          : word.substr(0, mark) + folder.file(word.substr(mark + 1)));
    }
    return test::run_kcover(words);
  }
  void save(const std::string& name, const std::string& text) const {
    test::write_text(folder.file(name), text);
  }
  [[nodiscard]] std::string first_line(const std::string& command) const {
    const std::string out = kcover(command).out;
    return out.substr(0, out.find('\n'));
  }

  TemporaryFolder folder;
  /// Five points at 0, 1, 2, 6 and 20.
  std::string edges = "e 1 2 1\ne 2 3 1\ne 3 4 4\ne 4 5 14\n";
  std::string path = test::write_text(folder.file("line"), "p kcover 5 4 2\n" + edges);
};

}  // namespace

TEST_CASE_FIXTURE(Line, "a variant comes from flags or from the file, and a flag wins") {
  CHECK(first_line("solve %line --power 2") == "optimal: cost 16 with 2 balls (power 2)");
  CHECK(first_line("solve %line --outliers 1") == "optimal: cost 1 with 2 balls (1 outlier)");
  CHECK(first_line("solve %line --objective diameters") ==
        "optimal: cost 6 with 2 parts (diameters)");
  CHECK(first_line("solve %line --capacity 3") == "optimal: cost 15 with 2 balls (capacity 3)");
  save("list", "# the centres\n1\n4-5\n");
  CHECK(first_line("solve %line --centers @%list --clients 2,3") ==
        "optimal: cost 2 with 1 ball (3 centres, 2 clients)");
  save("own", "p kcover 5 4 2\no power 3\no outliers 2\n" + edges);
  CHECK(first_line("solve %own --outliers 0") == "optimal: cost 64 with 2 balls (power 3)");
  CHECK(contains(kcover("export %line --format kcover --power 2 --capacity 3 -o -").out,
                 "o power 2\no capacity 3\n"));
  CHECK(contains(kcover("export %own --format matrix -o -").err,
                 "and not the variant: power 3, 2 outliers"));
}

TEST_CASE_FIXTURE(Line, "a point in a flag's list stands for its copies, in every command") {
  const std::string star = "t 2 3\ne 1 2 5\n";
  save("star", "p kcover 2 1 2\n" + star);
  save("own", "p kcover 2 1 2\no clients 2\n" + star);
  CHECK(first_line("solve %star --clients 2").starts_with("optimal: cost 5 "));
  for (const std::string command : {"export --format lp -o -", "inspect"}) {
    const test::Outcome by_flag = kcover(command + " %star --clients 2");
    CHECK(by_flag.status == 0);
    CHECK(by_flag.out == kcover(command + " %own").out);
    CHECK(contains(kcover(command + " %star --clients 3").err, "--clients: the point"));
  }
  CHECK(contains(kcover("inspect %star --clients 2").out, "3 clients"));
  CHECK(contains(kcover("draw %star --clients 2 -o -").out, "4 points, k = 2, 3 clients<"));
}

TEST_CASE_FIXTURE(Line, "too few centres or too little capacity is infeasible, and proved") {
  save("none", "");
  for (const std::string flags :
       {" --capacity 2", " --centres @%none", " --objective diameters --capacity 2"}) {
    const test::Outcome outcome = kcover("solve %line --certificate %proof" + flags);
    CHECK(outcome.status == 0);
    CHECK(outcome.out.starts_with("infeasible: "));
    CHECK(first_line("check %proof").starts_with("valid: there is no cover by 2 "));
    CHECK(first_line("check %proof").ends_with(", under the instance's variant"));
    CHECK(kcover("check %line --certificate %proof").status == 1);
  }
}

TEST_CASE_FIXTURE(Line, "a bad variant is refused with its place and cause") {
  const std::vector<std::pair<std::string, std::string>> flags = {
      {"--power 0", "--power: the power"},
      {"--centres 1-6", "--centres: the point"},
      {"--clients 4-2", "--clients: the range '4-2' runs backwards"},
      {"--centres 1 --objective diameters", "centres do not go with diameters"},
      {"--power 2 --algorithm qptas", "knows only the plain problem"},
      {"--covers 2", "--covers needs"}};
  for (const auto& [words, cause] : flags) {
    const test::Outcome outcome = kcover("solve %line " + words);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, cause), outcome.err);
  }
  save("list", "1\n2 x\n");
  CHECK(contains(kcover("solve %line --clients @%list").err, "list:2: the point"));
  save("bad", "p kcover 5 4 2\no objective diameters\no centres 1\n" + edges);
  CHECK(contains(kcover("solve %bad").err, "bad:3: parts have no centres"));
  save("long", "p kcover 2 1 1\no power 100000\ne 1 2 2^100\n");
  CHECK(contains(kcover("solve %long").err, "a cost would exceed the limit"));
}

TEST_CASE_FIXTURE(Line, "check holds a cover to every part of the variant") {
  const std::vector<std::array<std::string, 3>> cases = {
      {"ball 3 4\nball 5 0\n", "--power 3", "valid: cost 64 with 2 balls, which cover 5 points"},
      {"ball 3 4\nball 5 0\n", "--centres 1-3",
       "invalid: ball 2 lies at point 5, which is no centre"},
      {"ball 2 1\n", "--outliers 1",
       "invalid: point 4 is in no ball, and is one of over 1 outlier"},
      {"ball 3 4\nball 5 0\n", "--capacity 9", "invalid: point 1 is served by no ball"},
      {"ball 3 4\nserves 3 1 2 3 4\n", "--capacity 3",
       "invalid: ball 1 has 4 clients, but its capacity is 3"},
      {"ball 3 1\nserves 3 1\n", "--capacity 3",
       "invalid: ball 1 does not hold point 1, which it serves"},
      {"ball 3 4\nball 3 4\n", "--capacity 3", "invalid: ball 2 is the second at its centre"},
      {"part 1 2 3 4\npart 5\n", "--objective diameters",
       "valid: cost 6 with 2 parts, which cover 5 points"},
      {"part 1 2\npart 2 3 4 5\n", "--objective diameters", "invalid: point 2 is listed twice"},
      {"part 1 2 3 4 5\n", "", "invalid: part 1 does not suit the objective, which is radii"},
      {"ball 3 sqrt(400)\n", "",
       "invalid: the radius of ball 1 is a root, but the distances are not Euclidean"}};
  for (const auto& [cover, flags, verdict] : cases) {
    save("cover", cover);
    CHECK(first_line("check %line %cover " + flags) == verdict);
  }
}

TEST_CASE_FIXTURE(Line, "an even power makes Euclidean costs exact, in every output") {
  save("p.csv", "x,y\n0,0\n1,1\n2,0\n9,9\n");
  const std::string json =
      kcover("solve %p.csv -k 2 --power 2 --json -o %cover --clusters %csv").out;
  CHECK(json.starts_with(R"({"status":"optimal","cost":"2","lower_bound":"2")"));
  CHECK(contains(json, R"("squared_radius":"2")"));
  CHECK(contains(json, R"("rounded":false)"));
  CHECK(contains(test::read_text(folder.file("cover")), "ball 2 sqrt(2)\n"));
  CHECK_FALSE(contains(test::read_text(folder.file("csv")), ",,"));
  CHECK(first_line("check %p.csv %cover -k 2 --power 2").starts_with("valid: cost 2 with"));
  CHECK(test::run({test::built_file("kcover-check"), folder.file("p.csv"), folder.file("cover"),
                   "-k", "2", "--power", "4"})
            .out.starts_with("valid: cost 4 with"));
  CHECK(kcover("solve %p.csv -k 2 --power 2 --budget 1.99999999999999999999").status == 20);
  CHECK(contains(kcover("draw %p.csv --cover %cover --power 2 -o -").out, "2 balls, cost 2<"));
}

TEST_CASE_FIXTURE(Line, "clusters and pictures follow the assignment") {
  CHECK(kcover("solve %line --capacity 3 --clients 2-5 -o %cover --clusters %csv").status == 0);
  CHECK(test::read_text(folder.file("csv"))
            .starts_with("point,cluster,center,distance\n1,,,\n2,1,3,1\n"));
  save("parts", "part 1 2 3\npart 4\n");
  const std::string picture =
      kcover("draw %line --cover %parts --objective diameters --outliers 1 -o -").out;
  CHECK(contains(picture, "2 parts, cost 2"));
  CHECK(contains(picture, ">1 outlier<"));
  CHECK(contains(kcover("draw %line --cover %parts -o -").err, "give --objective diameters"));
}

TEST_CASE_FIXTURE(Line, "a table of centres against clients need not be square") {
  save("t.csv", "site,a,b,c\nnorth,1,9,2\nsouth,8,3,7\n");
  const std::string solve = "solve %t.csv --input-format centres-by-clients -k 2";
  CHECK(kcover(solve).out ==
        "optimal: cost 5 with 2 balls (2 centres, 3 clients)\n  centre  radius  label\n       1    "
        "   2  north\n       2       3  south\n");
  CHECK(first_line(solve + " --centres 2").starts_with("optimal: cost 8 "));
  CHECK(contains(kcover(solve + " --centres 3").err, "only the rows can be centres"));
  for (const char* numbered :
       {"site,1,2,3\nnorth,1,9,2\nsouth,8,3,7\n", ",1,2,3\n1,1,9,2\n2,8,3,7\n",
        "site,7,8,9\n101,1,9,2\n102,8,3,7\n"}) {
    save("t.csv", numbered);
    CHECK(contains(kcover(solve).err, "error: " + folder.file("t.csv:1: ")));
    CHECK(first_line(solve + " --header yes").starts_with("optimal: cost 5 "));
  }
  save("t.csv", "site,a,b,c\nnorth,1,9,2\nsouth,8,-3,7\n");
  CHECK(contains(kcover(solve).err, "t.csv:3: "));
  save("t.csv", "site,a,b,c\nnorth,1,9,2\nsouth,8,3,7\nTotal,9,12,9\n");
  CHECK(contains(kcover(solve).err, "t.csv:4: this row sums up the others"));
}

TEST_CASE_FIXTURE(Line, "--covers lists a gadget's assignments, and says whether that is all") {
  save("f.cnf", "p cnf 3 2\n1 2 0\n-2 3 0\n");  // four models
  REQUIRE(kcover("reduce %f.cnf --to planar --gadget compact -o %gadget").status == 0);
  const test::Outcome all = kcover("solve %gadget --budget file --covers 9");
  CHECK(all.status == 10);
  CHECK(all.out.ends_with("\n4 minimal covers, and there is no other\n"));
  CHECK(kcover("solve %gadget --budget file --covers 3")
            .out.ends_with("\n3 minimal covers; there may be more\n"));
  CHECK(contains(kcover("solve %line --budget 3 --covers 3 --json").out,
                 R"("covers":[],"all_covers":true)"));
}

TEST_CASE_FIXTURE(Line, "--covers tells square roots from a budget that is very close to them") {
  save("square", "p kcover-points 4 2 1 euclidean\nx 0 0\nx 1 1\nx 1 0\nx 0 1\n");
  CHECK(kcover("solve %square --budget 1.41421356237309505 --covers 9")
            .out.ends_with("\n4 minimal covers, and there is no other\n"));
}
