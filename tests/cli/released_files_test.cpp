// files-0.1.0 holds what that release wrote. Each line of its commands.txt names a file, and then
// the arguments that made it. The covers are those of `solve`, and proofs/ is that of `verify`.
#include <filesystem>
#include <sstream>

#include "core/output.hpp"
#include "kcover/control.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::run_kcover;

namespace {

std::string released(const std::string& name) {
  return test::project_file("tests/cli/files-0.1.0/" + name);
}

std::string with_this_version(std::string text) {
  const std::size_t at = text.find("kcover 0.1.0");
  return at == std::string::npos ? text : text.replace(at + 7, 5, version());
}

}  // namespace

TEST_CASE("reduce and generate write the bytes that 0.1.0 wrote") {
  const TemporaryFolder folder;
  std::istringstream lines(test::read_text(released("commands.txt")));
  int files = 0;
  for (std::string file, rest; lines >> file && std::getline(lines, rest); ++files) {
    CAPTURE(file);
    std::istringstream words(rest);
    std::vector<std::string> arguments;
    for (std::string word; words >> word;) {
      arguments.push_back(word.ends_with(".cnf") ? released(word) : word);
    }
    const bool reduces = arguments[0] == "reduce";
    if (reduces) arguments.insert(arguments.end(), {"--map", folder.file("map")});
    arguments.insert(arguments.end(), {"-o", "-"});
    CHECK(run_kcover(arguments).out == with_this_version(test::read_text(released(file))));
    if (!reduces) continue;
    const std::string map = std::filesystem::path(file).replace_extension("map");
    CHECK(test::read_text(folder.file("map")) == test::read_text(released(map)));
  }
  CHECK(files == 9);
}

TEST_CASE("the instances, covers, maps and certificates of 0.1.0 open and hold") {
  for (const std::string name :
       {"planar-paper", "planar-compact", "planar-wide", "doubling-compact"}) {
    CAPTURE(name);
    const std::string cover = released(name + ".cover");
    CHECK(run_kcover({"check", released(name + ".kcover"), cover}).status == 0);
    CHECK(run_kcover({"lift", released(name + ".map"), cover}).out.starts_with("v "));
  }
  for (const std::string run : {"proofs/planar", "proofs/doubling"}) {
    const test::Outcome outcome =
        run_kcover({"check", released(run + "/instance.kcover"), "--certificate", released(run)});
    CHECK(outcome.status == 0);
    CHECK(test::contains(outcome.out, "over the budget of 1"));
  }
}
