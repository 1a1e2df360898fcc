// Files that earlier releases wrote. Both called themselves 0.1.0: files-0.1.0 is from commit
// 76a3999. Each line of a commands.txt names a file, and then the arguments that made it. The
// covers are those of `solve`, and proofs/ is from `solve` and `verify`.
#include <algorithm>
#include <filesystem>
#include <sstream>

#include "core/output.hpp"
#include "kcover/control.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::run_kcover;

namespace {

struct Release {
  std::string folder;

  std::string operator()(const std::string& name) const {
    return test::project_file("tests/cli/" + folder + "/" + name);
  }
};

Release first() { return {"files-0.1.0"}; }
Release second() { return {"files-634883c"}; }

std::string with_this_version(std::string text) {
  const std::size_t at = text.find("kcover 0.1.0");
  return at == std::string::npos ? text : text.replace(at + 7, 5, version());
}

/// Returns the number of commands.
int repeat_commands(const Release& released) {
  const TemporaryFolder folder;
  std::istringstream lines(test::read_text(released("commands.txt")));
  int files = 0;
  for (std::string file, rest; lines >> file && std::getline(lines, rest); ++files) {
    CAPTURE(file);
    std::istringstream words(rest);
    std::vector<std::string> arguments;
    for (std::string word; words >> word;) {
      arguments.push_back(test::contains(word, ".") ? released(word) : word);
    }
    const bool reduces = arguments[0] == "reduce";
    if (reduces) arguments.insert(arguments.end(), {"--map", folder.file("map")});
    arguments.insert(arguments.end(), {"-o", "-"});
    CHECK(run_kcover(arguments).out == with_this_version(test::read_text(released(file))));
    if (!reduces) continue;
    const std::string map = std::filesystem::path(file).replace_extension("map");
    CHECK(test::read_text(folder.file("map")) == test::read_text(released(map)));
  }
  return files;
}

/// What `lift` prints for a cover that `check` accepts.
std::string lifted(const Release& released, const std::string& name) {
  CAPTURE(name);
  const std::string cover = released(name + ".cover");
  CHECK(run_kcover({"check", released(name + ".kcover"), cover}).status == 0);
  return run_kcover({"lift", released(name + ".map"), cover}).out;
}

}  // namespace

TEST_CASE("reduce, generate and export write the bytes that they wrote before") {
  CHECK(repeat_commands(first()) == 9);
  CHECK(repeat_commands(second()) == 10);
}

TEST_CASE("released instances, covers and maps open and hold") {
  for (const char* name : {"planar-paper", "planar-compact", "planar-wide", "doubling-compact"}) {
    CHECK(lifted(first(), name).starts_with("v "));
  }
  for (const char* name : {"counted", "choice"}) CHECK(lifted(second(), name).starts_with("v "));
  CHECK(std::ranges::count(lifted(second(), "colouring"), '\n') == 4);
  CHECK(lifted(second(), "domination") == "3\n");
}

TEST_CASE("released certificates hold, with both checkers") {
  for (const std::string& run : {first()("proofs/planar"), first()("proofs/doubling")}) {
    const test::Outcome outcome =
        run_kcover({"check", run + "/instance.kcover", "--certificate", run});
    CHECK(outcome.status == 0);
    CHECK(test::contains(outcome.out, "over the budget of 1"));
    CHECK(run_kcover({"check", run}).out == outcome.out);
  }
  const std::string checker = test::built_file("kcover-check");
  CHECK(test::run({checker, second()("proofs/verify/choice"), "--expect", "over-budget"}).status ==
        0);
  for (const std::filesystem::path input :
       {"trees.csv", "table.txt", "arcs.gr", "counted.kcover"}) {
    CAPTURE(input.string());
    std::vector<std::string> words = {checker,         second()(input),
                                      "--expect",      "optimal",
                                      "--certificate", second()("proofs" / input.stem())};
    if (input.extension() != ".kcover") words.emplace_back("-k2");
    CHECK(test::run(words).status == 0);
    words[0] = "check";
    CHECK(run_kcover(words).status == 0);
  }
}
