// Certificates that are written out here or stored, so that no solver takes part.
#include <filesystem>

#include "core/output.hpp"
#include "kcover/check.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/support.hpp"

using namespace kcover;
using test::contains;

namespace {

/// A semicolon stands for the end of a line.
std::string lines(std::string text) {
  std::ranges::replace(text, ';', '\n');
  return text + "\n";
}

Metric plain(const std::string& text) {
  const std::string bytes = lines(text);
  LineReader in("metric", bytes);
  return parse_plain(in);
}

/// Points at 0, 1, 6 and 8. Two balls cost 3.
const char* const line_of_four = "p kcover 4 3 2; e 1 2 1; e 2 3 5; e 3 4 2";

/// `proof` follows the header. Faults name the files without their folder.
CertificateCheck checked(const Metric& metric, std::uint64_t k, const std::string& proof,
                         const std::string& cnf = "", const std::string& drat = "") {
  const TemporaryFolder folder;
  test::write_text(folder.file("certificate.txt"), "p kcover-certificate 2 " +
                                                       std::to_string(point_count(metric)) + " " +
                                                       std::to_string(k) + "\n" + lines(proof));
  if (!cnf.empty()) test::write_text(folder.file("residual-1.cnf"), lines(cnf));
  if (!drat.empty()) test::write_text(folder.file("residual-1.drat"), lines(drat));
  CertificateCheck check = check_certificate(metric, k, folder.path());
  if (!check.valid) check.fault.erase(0, folder.path().size() + 1);
  return check;
}

/// The distance of two points is `distance` or more, and not `more`, by each kind of proof.
void check_distance(const Metric& metric, const std::string& distance, const std::string& more,
                    const std::string& grid = "") {
  for (const std::string& bound : {distance, more}) {
    for (const std::string& proof :
         {"branch " + bound + " : 1 2; end", std::string("subset 1; subset 2; subset 1 2"),
          "ticks " + distance + "; prices 1:16384 2:16384; refuted"}) {
      CAPTURE(proof);
      const std::string claim = "bound " + bound + (grid.empty() ? ";" : "; grid " + grid + ";");
      CHECK(checked(metric, 1, claim + proof).valid == (bound == distance));
    }
  }
}

PointSet two_points(Norm norm, const std::vector<std::string>& coordinates) {
  PointSet set{2, static_cast<std::uint32_t>(coordinates.size() / 2), {}, norm};
  for (const std::string& number : coordinates) set.coordinates.push_back(parse_number(number));
  return set;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

}  // namespace

TEST_CASE("certificates of version 1 still check") {
  const auto stored = [](const std::string& name) {
    const std::string folder = test::project_file("tests/verify/version-1/" + name);
    const Instance instance = read_instance(folder + "/instance.kcover");
    CertificateCheck check = check_certificate(instance.graph, instance.k, folder);
    REQUIRE(check.fault == "");
    return check;
  };
  for (const char* name : {"doubling", "free-balls", "slots"}) {
    const CertificateCheck check = stored(name);
    CHECK(check.lower_bound > 0);
    CHECK(check.upper_bound == check.lower_bound);
  }
  CHECK(stored("no-cover").no_cover);
}

TEST_CASE("each kind of proof shows the optimum of each kind of metric, and no more") {
  const std::vector<Metric> metrics = {
      plain(line_of_four), plain("0 1 6 8; 1 0 5 7; 6 5 0 2; 8 7 2 0"),
      PointSet{4, 1, {0, 1, 6, 8}}, PointSet{4, 2, {0, 5, 1, 5, 6, 5, 8, 5}, Norm::ceil_2d}};
  const std::vector<std::string> proofs = {
      "branch 3 : 1 3 4; new 2 : 3 4; branch 1 : 1 2; end; end",
      "subset 4; subset 3 4; subset 2 3 4; subset 1 2 3 4",
      "ticks 1; split * 2 : 3 4; prices d1:49152 1:16384 2:16384; refuted; "
      "prices 1:99999 3:99999 4:99999; refuted",
      "pay 3 2; ticks 1; prices d1:99999 1:99999 2:99999; refuted; "
      "pay 4 2; ticks 1; prices d1:99999 1:99999 2:99999; refuted; "
      "ticks 1; prices 1:99999 3:99999 4:99999; refuted"};
  for (const Metric& metric : metrics) {
    for (const std::string& proof : proofs) {
      CAPTURE(proof);
      const CertificateCheck check = checked(metric, 2, "bound 3; ball 1 1; ball 3 2;" + proof);
      CHECK(check.fault == "");
      CHECK(check.upper_bound == 3);
      CHECK_FALSE(checked(metric, 2, "bound 3.001;" + proof).valid);
      for (auto end = proof.find(';'); end != std::string::npos; end = proof.find(';', end + 1)) {
        const std::string fault = checked(metric, 2, "bound 3;" + proof.substr(0, end)).fault;
        CHECK(fault.starts_with("certificate.txt:"));
      }
      // The steps were made for 3, and are needless for less.
      for (const char* bound : {"2.5", "2", "1/3", "0"}) {
        CHECK(checked(metric, 2, std::string("bound ") + bound + ";" + proof).fault == "");
      }
    }
  }
}

TEST_CASE("distances under each norm") {
  check_distance(two_points(Norm::manhattan, {"0.5", "7", "2", "3"}), "5.5", "5.6");
  check_distance(two_points(Norm::chebyshev, {"0.5", "7", "2", "3"}), "4", "4.1");
  check_distance(two_points(Norm::euclidean, {"0", "0", "0.3", "0.4"}), "0.5", "0.51");
  check_distance(two_points(Norm::euclidean, {"0", "0", "1", "1"}), "1.41421356237309504880",
                 "1.41421356237309504881", "1e-20");
  check_distance(two_points(Norm::euclidean, {"0", "0", "3*2^200", "2^202"}), "5*2^200", "6*2^200");
  check_distance(two_points(Norm::ceil_2d, {"0", "0", "1", "1"}), "2", "3");
  check_distance(two_points(Norm::att, {"6734", "1453", "2233", "10"}), "1495", "1496");
  check_distance(two_points(Norm::geo, {"38.24", "20.42", "39.57", "26.15"}), "509", "510");
  // In TSPLIB's doubles this gap is just under 1.5.
  check_distance(two_points(Norm::euc_2d, {"0.8", "0", "2.3", "0"}), "1", "2");
  check_distance(plain("0 7/3; 7/3 0"), "2", "2.1", "1");
  check_distance(plain("p kcover 2 3 1; e 1 2 2^126; e 2 1 2^126-1; e 1 1 0"), "2^126-1", "2^126");
}

TEST_CASE("a table is read as it stands, and a graph along its paths") {
  const std::string proof = "bound 5; branch 5 : 1 4; end";
  CHECK(checked(plain("0 1 9 9; 1 0 1 9; 9 1 0 1; 9 9 1 0"), 1, proof).fault == "");
  CHECK_FALSE(checked(plain("p kcover 4 3 1; e 1 2 1; e 2 3 1; e 3 4 1"), 1, proof).valid);
}

TEST_CASE("counted points are never expanded") {
  const Metric star = plain("p kcover 2 1 2; t 2 4000000000; e 1 2 7");
  for (const char* proof : {"witness 1 : 2; branch 2; end", "branch 7 : 2 3 4; end"}) {
    const CertificateCheck check =
        checked(star, 2, std::string("bound 7; ball 1 7; ball 4000000001 0;") + proof);
    CHECK(check.fault == "");
    CHECK_FALSE(checked(star, 2, std::string("bound 8;") + proof).valid);
  }
  CHECK(contains(checked(star, 2, "bound 7; branch 5; end").fault, "outside the range 1 to 4"));
  CHECK(contains(checked(star, 3'000'000'000, "bound 7; branch 2; end").fault, "MiB of memory"));
}

TEST_CASE("a witness set may be a ring, in any order") {
  // Two balls on the ring cost 2, and the hub takes the third.
  const Metric wheel = plain(
      "p kcover 6 10 3; e 1 2 9; e 1 3 9; e 1 4 9; e 1 5 9; e 1 6 9;"
      "e 2 3 1; e 3 4 1; e 4 5 1; e 5 6 1; e 6 2 1");
  const std::string proof = "; witness 1 : 4 2 6 3 5; branch 4; inside 3; branch 1; end; end";
  CHECK(checked(wheel, 3, "bound 2; ball 1 0; ball 3 1; ball 5 1" + proof).upper_bound == 2);
  CHECK(contains(checked(wheel, 3, "bound 3" + proof).fault, "leaves out 1 ball inside"));
}

TEST_CASE("no cover at all") {
  CHECK(checked(plain("p kcover 3 1 1; e 1 2 5"), 1, "bound 6; branch 6 : 1 3; end").no_cover);
  CHECK_FALSE(
      checked(plain("p kcover 2 1 1; e 1 2 5"), 1, "bound 5; branch 5 : 1 2; end").no_cover);
  CHECK(checked(plain("0"), 0, "bound 1; branch 1; end").no_cover);
  CHECK_FALSE(checked(plain("p kcover 0 0 0"), 0, "bound 1; ticks 1; prices; refuted").valid);
}

TEST_CASE("a malformed certificate is refused with its line") {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"", "2: the file ends before the proof does"},
      {"bound 3", "2: the file ends before the proof does"},
      {"bound -3", "2: the bound '-3' is negative"},
      {"bound 3 4", "2: unexpected '4' at the end of the line"},
      {"bound 0; end", "3: expected the end of the file, found 'end'"},
      {"bound 0; branch 1; prices", "4: expected a line of the tree, found 'prices'"},
      {"bound 3; grid 0", "3: the grid must be positive"},
      {"bound 3; witness 4 : 1", "3: this is no witness set: the hub is no neighbour of it"},
      {"bound 3; branch 5", "3: the point is '5', outside the range 1 to 4"},
      {"bound 3; branch 1; new 0 1", "4: expected a colon"},
      {"bound 3; branch 1; new 0.5 : 1", "4: the radius is no multiple of 1"},
      {"bound 3; branch 1; grow 1 0 : 1", "4: the slot is '1', outside"},
      {"bound 3; branch 1; new 0 : 1; end", "5: expected branch or residual, found 'end'"},
      {"bound 3; branch 1; end", "4: the branch of line 3 leaves out a new ball at point 1"},
      {"bound 3; pay 1 5; overpaid", "4: the file ends before the proof does"},
      {"bound 3; ticks 0", "3: the tick must be positive"},
      {"bound 2^40+1; ticks 1", "3: the room is more than 2^40 ticks"},
      {"bound 3; ticks 1; prices 1", "4: expected DEMAND:PRICE"},
      {"bound 3; ticks 1; prices d1:5", "4: the demand is '1', outside"},
      {"bound 3; ticks 1; prices 1:1152921504606846976 2:1", "4: the prices add up to more"},
      {"bound 3; ticks 1; split * 0 : 1 2 3", "4: unexpected '3'"},
      {"bound 3; subset", "3: the point is missing"}};
  for (const auto& [proof, fault] : faults) {
    const std::string expected = "certificate.txt:" + fault;
    CHECK(checked(plain(line_of_four), 2, proof).fault.substr(0, expected.size()) == expected);
  }
  const auto residual = [](const std::string& cnf, const std::string& drat) {
    return checked(plain("0"), 0, "bound 1; residual 1 1", cnf, drat).fault;
  };
  CHECK(residual("p cnf 0 1; 0", "0") == "");
  CHECK(residual("", "0").starts_with("residual-1.cnf: "));
  CHECK(residual("p cnf 0 1; 0", "").starts_with("residual-1.drat: "));
  CHECK(residual("p cnf 50000000 1; 0", "0") ==
        "residual-1.cnf:1: the residual CNF has 0 variables");
  CHECK(residual("p cnf 0 2; 0", "0").starts_with("residual-1.cnf:2: the header declares"));
  CHECK(residual("p cnf 0 1; 0", "1") == "residual-1.drat:1: the clause does not end with 0");
  CHECK(residual("p cnf 0 1; 0", "2000000000 0").starts_with("residual-1.drat:1: the variable is"));
}

TEST_CASE("deep trees need no stack, and meet the cap on memory") {
  constexpr std::size_t depth = 50'000;
  const Metric metric = plain(line_of_four);
  CHECK(checked(metric, 2, "bound 0;" + repeated("branch 1;", depth) + repeated("end;", depth))
            .fault == "");
  CHECK(checked(metric, 2,
                "bound 3; branch 1; new 0 : 1 2;" + repeated("branch 1; grow 1 0 : 1 2;", depth))
            .fault == "certificate.txt:100005: the file ends before the proof does");
  CHECK(
      contains(checked(metric, 2, "bound 3;" + repeated("pay 1 1;", depth)).fault, "ends before"));
  const PointSet many{20'000, 1, std::vector<Rational>(20'000)};
  CHECK(contains(checked(many, 2, "bound 3; ticks 1;" + repeated("split 1 1 :;", depth)).fault,
                 "the proof needs more than the limit of 512 MiB of memory"));
  CHECK(checked(many, 2, "bound 3; grid 1e-99999; branch 1").fault ==
        "certificate.txt:4: the proof needs more than the limit of 512 MiB of memory");
}

TEST_CASE("the plain reader takes nothing but a bare symmetric matrix or an instance") {
  const auto fault = [](const std::string& text) { return test::error_of([&] { plain(text); }); };
  CHECK(fault(";0 1.5;;3/2\t0") == "");
  CHECK(fault("0 1; 2 0") == "metric:2: the matrix is not symmetric in column 1");
  CHECK(fault("0 1; 1 1") == "metric:2: the distance on the diagonal is not 0");
  CHECK(fault("0 1; 1") == "metric:2: the row has 1 number, not 2");
  CHECK(fault("0 1; 1 0; 1 1") == "metric:3: the matrix has more rows than columns");
  CHECK(fault("0 1") == "metric:1: the matrix has fewer rows than columns");
  CHECK(contains(fault("0,1; 1,0"), "metric:1: the distance '0,1' is not a number"));
  CHECK(contains(fault("x y; 1 2"), "metric:1: "));
}

TEST_CASE("kcover-check on a plain matrix, and on Euclidean points") {
  const TemporaryFolder folder;
  const auto check = [&](const std::string& metric, const std::string& proof, const char* flag) {
    test::write_text(folder.file("certificate.txt"), lines("p kcover-certificate 2 2 1;" + proof));
    return test::run({test::built_file("kcover-check"),
                      test::write_text(folder.file("metric"), lines(metric)), "-k", "1",
                      "--certificate", folder.path(), flag});
  };
  const std::string proof = "bound 5; ball 1 5; branch 5 : 1 2; end";
  CHECK(check("0 5; 5 0", proof, "--plain").out == "valid: the optimum with 1 ball is 5\n");
  CHECK(check("0 4; 4 0", proof, "--plain").status == 1);
  CHECK(check("0,5; 5,0", proof, "--plain").status == 2);
  CHECK(check("x,y; 1,1; 2,2",
              "bound 1.4142135623; ball 1 1.41421356238; grid 1e-10; branch 2 : 1 2; end",
              "--metric=euclidean")
            .out ==
        "valid: the optimum with 1 ball is 1.41421356238 within a relative 1e-9, and at least "
        "1.4142135623\n");
}
