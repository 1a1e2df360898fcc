#include "core/output.hpp"
#include "core/random.hpp"
#include "kcover/check.hpp"
#include "kcover/solve.hpp"
#include "tests/support/reading.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

const MetricOptions on_globe{.norm = Norm::great_circle};

std::string kilometres(const std::string& table) {
  return distance_text(read_text_as_metric(table, on_globe).file.metric, 1, 2);
}

}  // namespace

TEST_CASE("great-circle distances are kilometres, rounded up to a millimetre") {
  // The radius times pi is 20015.114442036 km, and a degree is 111.195080234 km.
  CHECK(kilometres("90,0\n-90,0\n") == "20015.114443");
  CHECK(kilometres("10,20\n-10,-160\n") == "20015.114443");
  CHECK(kilometres("0,179.5\n0,-179.5\n") == "111.195081");
  CHECK(kilometres("0,359.5\n0,0.5\n") == "111.195081");
  CHECK(kilometres("50,8\n50.00000001,8\n") == "0.000002");
  CHECK(kilometres("50.5,8\n50.5,8\n") == "0");
}

TEST_CASE("the header says which column is the latitude") {
  CHECK(kilometres("Longitude,height,Latitude\n120,7,60\n120,9,61\n") == "111.195081");
  CHECK(contains(notes("lat,lng\n1.5,2\n3,4\n"), "give --metric great-circle"));
  CHECK(
      !contains(read_text_as_metric("lat,lng\n1.5,2\n", {.norm = Norm::euclidean}).notes, "great"));
  check_refused("1.5,2\n120,60\n", "f:2: column 1 holds '120', but a latitude lies between",
                on_globe);
  check_refused("1.5,2,3\n", "needs latitude and longitude", on_globe);
  CHECK(content("p kcover-points 2 2 1 great-circle\nx 0 1\nx 0 2\n") == "kcover | 111.195081");
  check_refused("p kcover-points 1 2 1 great-circle\nx 0 -361\n", "f:2: the coordinate '-361'");
  check_refused("p kcover-points 1 3 1 great-circle\n", "f:1: great-circle distances need two");
  CHECK(contains(error_of([] {
                   solve(PointSet{1, 2, {91, 0}, Norm::great_circle}, 1);
                 }),
                 "a latitude"));
}

TEST_CASE("a header's longitude is never taken for the latitude") {
  const std::string rows = "\n0,60\n10,60\n";
  const std::string expected = kilometres("60,0\n60,10\n");
  CHECK(expected.starts_with("555.44"));
  for (const std::string header :
       {"stop_lon,stop_lat", "Longitude (deg),Latitude (deg)", "LONG_DD,LAT_DD", "geo.lng,geo.lat",
        "lon1,lat1", "stopLon,stopLat", "GPSLongitude,GPSLatitude", "LON_CENTROID,LAT_CENTROID"}) {
    CHECK(kilometres(header + rows) == expected);
  }
  MetricOptions chosen = on_globe;
  chosen.columns = "2,1";
  for (const std::string header :
       {"X,Y", "reclong,reclat", "longitude,latitude\ndegrees_east,degrees_north"}) {
    check_refused(header + rows, "is the latitude; give both with --columns", on_globe);
    CHECK(distance_text(read_text_as_metric(header + rows, chosen).file.metric, 1, 2) == expected);
  }
}

TEST_CASE("a name that only has the word lat or long is no angle beside other columns") {
  const std::string rows = "\n0,60,1.5,2.5\n10,60,3.5,9.5\n";
  for (const std::string header :
       {"GPSLongitude,GPSLatitude,LatError,LonError", "stop_lon,stop_lat,HowLong,LongTermMean",
        "Longitude (deg),Latitude (deg),depth,lat_error"}) {
    CHECK(kilometres(header + rows) == kilometres("60,0\n60,10\n"));
  }
  for (const std::string header :
       {"x,y,LatError,LonError", "x,Latitude,HowLong,depth", "from_lon,from_lat,to_lon,to_lat",
        "LatDeg,LatMin,LonDeg,LonMin"}) {
    check_refused(header + rows, "choose two with --columns", on_globe);
  }
}

TEST_CASE("the checkers find the solver's great-circle distances, to the millimetre") {
  Random random(1);
  const auto places = [&](std::uint32_t count) {
    PointSet set{.points = count, .dimensions = 2, .norm = Norm::great_circle};
    for (std::uint32_t at = 0; at < 2 * count; ++at) {
      const long most = at % 2 == 0 ? 90'000 : 180'000;
      set.coordinates.emplace_back(Rational(static_cast<long>(random.below(2 * most)) - most) /
                                   1000);
    }
    return Metric(set);
  };
  const Rational millimetre(1, 1'000'000);
  for (int round = 0; round < 2000; ++round) {
    const Metric pair = places(2);
    const Rational distance = Distances(pair).between(Point{0}, Point{1}).value_or(0);
    CHECK(check_cover(pair, 1, {{Point{1}, distance}}).valid);
    CHECK(!check_cover(pair, 1, {{Point{1}, distance - millimetre}}).valid);
  }
  const Metric metric = places(25);
  const TemporaryFolder folder;
  const Solution solution = solve(metric, 3, {.certificate = folder.path()});
  const CertificateCheck check = check_certificate(metric, 3, folder.path());
  CHECK(check.valid);
  CHECK(check.lower_bound == cost(solution.cover.value_or(Cover{})));
}
