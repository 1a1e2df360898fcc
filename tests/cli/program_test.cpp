#include <iterator>
#include <sstream>

#include "core/output.hpp"
#include "process/process.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;
using test::run_kcover;

namespace {

using Words = std::vector<std::string>;

/// The commands that the manual has a section for, such as {"suite", "run"}.
std::vector<Words> all_commands() {
  std::vector<Words> commands;
  std::istringstream page(run_kcover({"manual", "markdown"}).out);
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("## kcover ")) continue;
    std::istringstream words(line.substr(10));
    commands.emplace_back(std::istream_iterator<std::string>(words),
                          std::istream_iterator<std::string>());
  }
  return commands;
}

/// What a terminal shows when kcover is given a file that does not exist.
std::string error_on_terminal(const std::string& environment) {
  const std::string command =
      "env -u NO_COLOR TERM=xterm " + environment + " \"$KCOVER\" solve /none";
  return test::run({"env", "SHELL=/bin/sh", "KCOVER=" + test::built_file("kcover"), "script", "-qc",
                    command, "/dev/null"})
      .out;
}

}  // namespace

TEST_CASE("every --help has an example of its own command") {
  std::vector<Words> commands = all_commands();
  REQUIRE(commands.size() >= 16);
  commands.insert(commands.end(), {{}, {"suite"}});
  for (Words words : commands) {
    std::string example = "Example:\n  kcover ";
    for (const std::string& word : words) example += word + " ";
    words.emplace_back("--help");
    const test::Outcome help = run_kcover(words);
    CAPTURE(example);
    CHECK(help.status == 0);
    CHECK(contains(help.out, example));
  }
}

TEST_CASE("docs/commands.md is the program's own manual") {
  INFO("to renew it: build/kcover manual markdown > docs/commands.md");
  CHECK(run_kcover({"manual", "markdown"}).out ==
        test::read_text(test::project_file("docs/commands.md")));
}

TEST_CASE("a mistyped command or flag gets a suggestion") {
  const auto refusal = [](const Words& words) {
    const test::Outcome outcome = run_kcover(words);
    CHECK(outcome.status == 2);
    CHECK(outcome.out == "");
    return outcome.err;
  };
  CHECK(contains(refusal({"verfy", "f.cnf"}), "did you mean 'verify'?"));
  CHECK(contains(refusal({"suite", "genrate"}), "did you mean 'generate'?"));
  CHECK(contains(refusal({"solve", "x", "--buget=3"}), "did you mean '--budget'?"));
  CHECK(
      contains(refusal({"solve", "x", "-k", "2", "--time", "1"}), "did you mean '--time-limit'?"));
  CHECK_FALSE(contains(refusal({"frobnicate"}), "did you mean"));
}

TEST_CASE("colour appears only on a terminal, and never with NO_COLOR") {
  CHECK_FALSE(contains(run_kcover({"solve", "/none"}).err, "\x1b"));
  if (!on_path("script")) return test::skip("script is not installed");
  CHECK(contains(error_on_terminal(""), "\x1b[1;31merror: "));
  CHECK(contains(error_on_terminal("NO_COLOR=1"), "kcover: error: /none"));
}

TEST_CASE("bash completes commands, flags and choices") {
  const TemporaryFolder folder;
  const std::string file = test::write_text(folder.file("c"), run_kcover({"manual", "bash"}).out);
  const auto completed = [&](const Words& typed) {
    Words command = {"bash", "-c", R"(source "$0"; COMP_WORDS=(kcover "$@"); COMP_CWORD=$#
      _kcover kcover "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}")",
                     file};
    command.insert(command.end(), typed.begin(), typed.end());
    return test::run(command).out;
  };
  CHECK(completed({"ver"}) == "verify\n");
  CHECK(completed({"suite", "run", "--solv"}) == "--solver\n");
  CHECK(completed({"reduce", "f.cnf", "--to", ""}) == "planar doubling choice\n");
}

TEST_CASE("kcover-check holds neither the solver nor CaDiCaL, and accepts their certificate") {
  const std::string whole = test::read_text(test::built_file("kcover"));
  const std::string checker = test::read_text(test::built_file("kcover-check"));
  for (const char* symbol : {"_ZN7CaDiCaL", "_ZN6kcover5solve", "_ZN6kcover6reduce"}) {
    CAPTURE(symbol);
    CHECK(contains(whole, symbol));
    CHECK_FALSE(contains(checker, symbol));
  }
  const TemporaryFolder folder;
  const std::string instance = folder.file("x.kcover");
  run_kcover({"reduce", test::project_file("examples/six-variables.cnf"), "--to", "planar", "-o",
              instance});
  run_kcover({"solve", instance, "--certificate", folder.file("proof")});
  const test::Outcome checked = test::run(
      {test::built_file("kcover-check"), instance, "--certificate", folder.file("proof")});
  CHECK(checked.status == 0);
  CHECK(contains(checked.out, "the optimum with 6 balls is 63"));
}
