#include "core/text.hpp"

#include "core/output.hpp"
#include "core/wording.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

TEST_CASE("a cell that a spreadsheet would run gets an apostrophe, and a number does not") {
  CHECK(csv_row({"=1+1", "+A1", "-2+3", "@SUM(A1)", " \t=1"}) ==
        "\"'=1+1\",\"'+A1\",\"'-2+3\",\"'@SUM(A1)\",\"' \t=1\"\n");
  CHECK(csv_row({"-1.5", "a=b", "", "B\u00e9ziers"}) == "-1.5,a=b,,B\u00e9ziers\n");
  CHECK(csv_row({"a;=1", "say \"x\"", "\x1b[2J"}) == "\"a;=1\",\"say \"\"x\"\"\",\\x1b[2J\n");
}

TEST_CASE("control characters reach neither a terminal nor markup") {
  CHECK(terminal_text("a\x1b[2J\r\a\x7f") == "a\\x1b[2J\\x0d\\x07\\u007f");
  CHECK(terminal_text("\xc2\x9b \x9b \xc0\x9b") == "\\u009b \\x9b \\xc0\\x9b");
  CHECK(terminal_text("\u00e9\t\u6771\n") == "\u00e9\t\u6771\n");
  CHECK(markup_text("<a b='&\">\x1b") == "&lt;a b=&#39;&amp;&quot;&gt;\ufffd");
}

TEST_CASE("labels stay text in all that solve writes") {
  const TemporaryFolder folder;
  const std::string table =
      test::write_text(folder.file("f"), "name,x,y\n=1+1,0,0.5\nb\x1b[2J,9,0.5\n");
  const test::Outcome solved =
      test::run_kcover({"solve", table, "-k", "2", "--clusters", folder.file("clusters")});
  CHECK(contains(solved.out, "b\\x1b[2J"));
  const std::string clusters = test::read_text(folder.file("clusters"));
  CHECK(contains(clusters, ",\"'=1+1\"\n"));
  CHECK(!contains(solved.out + solved.err + clusters, "\x1b"));
}
