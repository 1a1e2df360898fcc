#include "benchmarks/suites/json_input.hpp"
#include "core/output.hpp"
#include "kcover/export.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

TEST_CASE("a solver's status counts however its blanks were changed") {
  const TemporaryFolder folder;
  const Metric metric = Graph{2, {{Point{0}, Point{1}, 0}}, {5}};
  const auto imported = [&](const std::string& text) {
    return import_solution(test::write_text(folder.file("f"), text), metric);
  };
  for (const std::string status : {"Status:     INTEGER EMPTY", "Status:\tINTEGER EMPTY"}) {
    CHECK(contains(test::error_of([&] { imported(status + "\n1 b1_1 * 0\n"); }), "no solution"));
  }
  CHECK(imported("Optimal\nb1_1 1\n  # Dual solution values\nb2_1 1\n") == Cover{{Point{0}, 5}});
}

TEST_CASE("a compressed solution is checked to its end") {
  const TemporaryFolder folder;
  const std::string path = test::write_text(folder.file("f"), "b1_0 1\n# Dual solution values\n");
  const std::string whole = test::run({"gzip", "-c", path}).out;
  test::write_text(path, whole.substr(0, whole.size() - 5));
  CHECK(contains(test::error_of([&] { import_solution(path, Graph{1}); }), "data is cut off"));
}

TEST_CASE("JSON that would be misread is refused with its cause") {
  const auto cause = [](const std::string& text) {
    return test::error_of([&] { const suites::JsonInput json(text, "f"); });
  };
  CHECK(cause(R"({"a": [{"b": 1}, {"b": 2}], "b": 3})") == "");
  CHECK(cause(R"({"a": 1, "b": {}, "a": 2})") == "f: 'a' stands twice in one object");
  CHECK(cause(std::string(1000, '[')) == "f: values nest past the limit of 100");
  CHECK(contains(cause("{\n\"a\": \"caf\xe9\"}"), "f:2: not valid JSON: a string is in a legacy"));
}
