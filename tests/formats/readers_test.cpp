#include "tests/support/reading.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

std::string tsplib(const std::string& type, const std::string& nodes, int dimension = 2) {
  return "NAME : t\nDIMENSION : " + std::to_string(dimension) + "\nEDGE_WEIGHT_TYPE : " + type +
         "\nNODE_COORD_SECTION\n" + nodes;
}

std::string explicit_tsplib(const std::string& layout, const std::string& weights) {
  return "TYPE: TSP (text)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " +
         layout + "\nEDGE_WEIGHT_SECTION\n" + weights + "\nDISPLAY_DATA_SECTION\n1 5 5\nEOF\n";
}

}  // namespace

TEST_CASE("a table of points reads the same however it is written") {
  check_all_read_as(
      "points | 1.5 -2 | 1234.25 0.5 | 7 30",
      {"1.5,-2\n1234.25,.5\n7,3e1",
       "\xef\xbb\xbfx,y\r\n1.5, -2\r\n\r\n1234.25, 0.5\r\n7, 30\r\n,\r\n",
       "1.5\t-2\r1234.25\t0.5\r7\t30\r",
       "1.5\t\t-2\n1234.25\t0.5\n7\t\t30\n",
       "   1.5  -2 # first\n1234.25 0.5\n  7\t+30\n",
       "x;y\n1,5;-2\n1.234,25;0,5\n7;30\n",
       "x;y\n1,5;\u22122\n1 234,25;0,5\n7;30\n",
       "sep=;\n1.5;-2\n1'234.25;0.5\n7;30\n",
       "1,5 -2\n1234,25 0,5\n7 30\n",
       "\"1,5\",-2\n\"1234,25\",\"0,5\"\n7,30\n",
       "1.5,-2\n\"1,234.25\",0.5\n7,30\n",
       "Survey 2024\n\nx y\n1.5 -2\n1234.25 0.5\n7 30\n",
       "Caf\xe9s, by place,\nx,y,\n1.5,-2,\n1234.25,0.5,\n7,30,\n",
       "# made by numpy\n3/2 -2\n1234.25 1/2\n7 30\n",
       "name,x,y\n\"A, \"\"B\"\"\",1.5,-2\n\"two\nlines\",1234.25,0.5\nRoute 66,7,30\n",
       "Report,,\n,,\nname,x,y\nA,1.5,-2\nB,1234.25,0.5\nC,7,30\n",
       "Site 12\t1.5\t-2\nSite 13\t1234.25\t0.5\nSite 14\t7\t30\n",
       ",0,1\n0,1.5,-2\n1,1234.25,0.5\n2,7,30\n",
       "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 1234.25 0.5\n\"3\" 7 30\n",
       "id,x,y,class\n17,1.5,-2,1\n4,1234.25,0.5,1\n9,7,30,2\n",
       "1 1.5 -2\n2 1234.25 0.5\n3 7 30\n",
       "3\n1.5 -2\n1234.25 0.5\n7 30\n"});
}

TEST_CASE("coordinates that resemble an index or a matrix stay coordinates") {
  CHECK(content("0 0\n1 0\n2 0\n") == "points | 0 0 | 1 0 | 2 0");
  CHECK(content("0 0 0\n1 1 1\n2 2 2\n3 3 3\n") == "points | 0 0 0 | 1 1 1 | 2 2 2 | 3 3 3");
  CHECK(content("x,y,z\n1,2,5\n2,3,7\n3,1,4\n") == "points | 1 2 5 | 2 3 7 | 3 1 4");
  CHECK(content("0 0\n3 4\n") == "points | 0 0 | 3 4");
  CHECK(content("x,y\n0,1\n1,0\n") == "points | 0 1 | 1 0");
  CHECK(content("5\n7\n") == "points | 5 | 7");
  CHECK(content("5") == "points | 5");
  CHECK(content("3,4") == "points | 3 4");
}

TEST_CASE("two columns of words, or one named weight, do not make points into edges") {
  check_all_read_as("points | 1 2 | 0 1 | 2 0",
                    {"name,height,weight,sex\nal,1,2,m\nbo,0,1,f\ncy,2,0,f\n",
                     "name,sex,height,weight\nal,m,1,2\nbo,f,0,1\ncy,f,2,0\n",
                     "height,weight,eyes,hat\n1,2,blue,red\n0,1,red,grey\n2,0,grey,blue\n",
                     "3 2\n1 1e0 2e0\n2 0e0 1e0\n3 2e0 0e0\n"});
  CHECK(content("age,size,weight,pets\n0,1,5,0\n1,2,7,1\n") == "points | 0 1 5 0 | 1 2 7 1");
  CHECK(content("2\nash 51 42\nbirch 78 43\n") == "points | 51 42 | 78 43");
}

TEST_CASE("the notes say which columns were taken and which lines were skipped") {
  CHECK(notes("Title\nid,x,y,kind\n1,2,3,a\n2,4,5,b\n") ==
        "f: 2 points with coordinates from columns 2-3 ('x', 'y'); column 1 ('id') left out as an "
        "index; column 4 ('kind') left out as text; --columns chooses others; skipped a title of 1 "
        "line");
  std::string blocks;
  std::string mixed;
  for (int row = 0; row < 20; ++row) {
    const std::string point = std::to_string(row) + ".5 " + std::to_string(row * row) + " ";
    blocks += point + std::to_string(row / 10) + "\n";
    mixed += point + std::to_string(row % 2) + "\n";
  }
  CHECK(contains(notes(blocks), "columns 1-2; column 3 left out as class numbers"));
  CHECK(contains(notes(mixed), "columns 1-3; column 3 may hold class numbers"));
}

TEST_CASE("a name that ends in a word for classes brings a note") {
  const std::string rows = "\n1.5,2,1\n3,4,2\n";
  CHECK(content("x,y,ClusterLabel" + rows) == "points | 1.5 2 | 3 4");
  CHECK(content("x,y,distance_to_target" + rows) == "points | 1.5 2 1 | 3 4 2");
  CHECK(contains(notes("x,y,true_label" + rows), "('true_label') may hold classes"));
}

TEST_CASE("options settle what the file leaves open") {
  const std::string table = "id,a,b,c\n1,2,3,4\n5,6,7,8\n";
  CHECK(content(table, {.columns = "C,1-2"}) == "points | 4 1 2 | 8 5 6");
  check_refused(table, "no column '5'", {.columns = "2-5"});
  check_refused(table, "twice", {.columns = "a,2"});
  check_refused(table, "backwards", {.columns = "3-2"});
  check_refused("1.234;2.345\n3.456;4\n", "f:1: '1.234' may have a decimal mark or grouped");
  CHECK(content("1.234;5\n", {.decimal_mark = ','}) == "points | 1234 5");
  CHECK(content("1.234;5\n", {.decimal_mark = '.'}) == "points | 1.234 5");
  CHECK(content("1,5\n2,5\n", {.decimal_mark = ','}) == "points | 1.5 | 2.5");
  CHECK(content("2019,2020\n1,7\n", {.header = true}) == "points | 1 7");
  check_refused("x,y\n1,2\n", "f:1: column 1 holds 'x'", {.header = false});
  check_refused("0 2\n2 0\n", "--metric does not apply", {.norm = Norm::manhattan});
  check_refused("p kcover 1 0 1\n", "--columns does not apply", {.columns = "1"});
}

TEST_CASE("a damaged table is refused at its place") {
  check_refused("1,2\n3,NaN\n5,6\n", "f:2: column 2 holds 'NaN', but needs a finite number");
  check_refused("nan,nan\n3,4\n5,6\n", "f:1: column 1 holds 'nan'");
  check_refused("1,inf\n3,-inf\n5,inf\n", "f:1: column 2 holds 'inf'");
  check_refused("1,2\n#N/A,4\n5,6\n", "f:2: column 1 holds '#N/A'");
  check_refused("x,y\n1,2\n3,\n5,6\n", "f:3: column 2 ('y') is empty");
  check_refused("1,2\n3,4\n5,six\n", "f:3: column 2 holds 'six', which is not a number");
  check_refused("1,2.o\n3,4\n5,6\n", "f:1: column 2 holds '2.o', where other rows have numbers");
  check_refused("a,b,w\nA,B,about 1\nB,C,2\nC,D,3\n", "f:2: column 3 holds 'about 1'");
  check_refused("a,b,w\nA,B,far\nB,C,2\nC,D,3\n", "f:2: column 3 holds 'far'");
  check_refused("name,x,y\nA,,\nB,1,2\nC,3,4\n", "f:2: column 2 holds ''");
  check_refused("name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "f:4: this row sums up the others");
  check_refused("A,1,2\nB,3,4\nGrand Total:,4,6\n", "f:3: this row sums up the others");
  check_refused("id,name,x,y\n7,A,1,2\n9,B,3,4\n,Mean,2,3\n", "f:4: this row sums up the others");
  CHECK(content("average,1,2\ngood,3,4\naverage,5,7\n") == "points | 1 2 | 3 4 | 5 7");
  check_refused("1,2\n3,4,5\n6,7\n", "f:2: this row has 3 columns, but other rows have 2");
  check_refused("1,2,3\n4,5\n6,7\n", "f:1: this row has 3 columns");
  check_refused("1,2\n3,4,5.5\n6,7,8\n", "f:1: this row has 2 columns");
  check_refused("1 2\n3 4\n5", "f:3: this row has 1 column");
  check_refused("(1,2,3)\n(4,5,6)\n", "f:1: column 1 holds '(1'");
  check_refused("1.5,2%\n3,4%\n", "f:1: column 2 holds '2%'");
  check_refused("1,5;2\n3.5;4\n", "mixes decimal marks");
  check_refused("1,2\n\"3,4\n5,6\n", "f:2: a quote opens here");
  check_refused("1,1e999999999\n", "exponent past the limit");
  check_refused("", "holds no data");
  check_refused("x,y\n", "no numbers found");
  check_refused("[[1,2,3],[4,5,6]]", "JSON");
  check_refused("c a comment\np cnf 1 1\n1 0\n", "this is a formula");
  check_refused("1.5\n2\n3\n", "--max-points 3", {.max_points = 2});
  std::string endless;
  while (endless.size() < 10'000) endless += "1,2\n";
  check_refused(endless, "f:1003: the table exceeds the limit of 2 points", {.max_points = 2});
}

TEST_CASE("numbers with a unit or a remark are neither a column of text nor a header") {
  check_refused("x,y\n1,2 km\n3,4km\n", "f:2: column 2 ('y') holds '2 km', which is not a number");
  check_refused("1,2.5f\n3,4.0f\n", "f:1: column 2 holds '2.5f'");
  check_refused("1,2-\n3,4-\n", "f:1: column 2 holds '2-'");
  check_refused("1,2 # a\n3,4 # b\n", "f:1: column 2 holds '2 # a'");
  check_refused("1.5O\n2.5\n3.5\n", "f:1: column 1 holds '1.5O'");
  check_refused("A,1.5O\nB,2.5\nC,3.5\n", "f:1: column 2 holds '1.5O'");
  check_all_read_as(
      "points | 1 25 | 3 0.4",
      {"1.0 2.5D+01\n3.0 4.0D-01\n", "1g,1,25\n2b,3,0.4\n", "1.jpg,1,25\n2.jpg,3,0.4\n",
       "2024-01-02,1,25\n2024-01-03,3,0.4\n", "12 Main St,1,25\n7 High St,3,0.4\n"});
  CHECK(content("5km,9km\n1,2\n", {.header = true}) == "points | 1 2");
}

TEST_CASE("grouped thousands never pass in silence for other numbers") {
  check_all_read_as("points | 1200 3500 | 1575 2400",
                    {"x\ty\n1 200\t3 500\n1 575\t2 400\n", "x,y\n1 200,3 500\n1 575,2 400\n",
                     "1 200\t3 500\n1575\t2 400\n"});
  const std::string open = "1 200\t35\n7 575\t24\n";
  check_refused(open, "'1 200' may be one number or two");
  CHECK(content(open, {.decimal_mark = '.'}) == "points | 1200 35 | 7575 24");
  CHECK(content("x y z\n" + open) == "points | 1 200 35 | 7 575 24");
  CHECK(content("1,5 200,25\n7,5 310,5\n") == "points | 1.5 200.25 | 7.5 310.5");
  CHECK(contains(notes("1.200\t950\n7\t3\n"), "for thousands, give --decimal comma"));
  CHECK(contains(notes("1,200;950\n7;3\n"), "for thousands, give --decimal point"));
  CHECK(!contains(notes("1.200\t9.5\n7\t3\n"), "decimal"));
}

TEST_CASE("a header is not lost") {
  check_all_read_as("points | 1 2 | 3 4.5",
                    {"# id x y\n10 1 2\n20 3 4.5\n", "# made today\n#id,x,y\n10,1,2\n20,3,4.5\n",
                     "| id | x | y |\n|---|--:|---|\n| 10 | 1 | 2 |\n| 20 | 3 | 4.5 |\n",
                     "id x y\n-- -- --\n10 1 2\n20 3 4.5\n", "# first point\n1 2\n3 4.5\n",
                     "Old towns, by size, today\n1,2\n3,4.5\n"});
  CHECK(content("# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n") == "edges | 1 2 | 1");
  check_refused("x,y\n1,5,2,5\n3,5,4,25\n", "f:1: the header has 2 names, but the rows have 4");
  check_refused("x,y,z\n1,2\n4,5\n", "f:1: the header has 3 names");
  check_refused("x,y,z\n1,2\n4,5\n", "f:1: the header has 3 names", {.header = true});
  check_refused("1 2\n-- --\n3 4\n", "f:2: column 1 holds '--'");
  check_refused("2 2\n1.5 2.5\n3.5 4.5\n", "f:1: this has more than one reading");
}

TEST_CASE(".kcover files are recognised behind any comment") {
  const std::string text = "c " + std::string(200'000, 'x') + "\np kcover 2 1 1\nb 7\ne 1 2 2^3\n";
  CHECK(content(text) == "kcover | 8");
  CHECK(test::read_text_as_metric(text).file.budget == Rational(7));
  check_refused("b 7\ne 1 2 5\ne 2 3 5\n", "f:1: expected the header 'p kcover");
}

TEST_CASE("TSPLIB's distance functions") {
  CHECK(content(tsplib("EUC_2D", "1 0 0\n2 1.5 -2e0\n")) == "tsplib | 3");
  CHECK(content(tsplib("EUC_2D", "1 0 0\n2 1 1\nEOF\n")) == "tsplib | 1");
  CHECK(content(tsplib("EXACT_2D", "1 0 0\n2 0.3 0.4\n")) == "tsplib | 0.5");
  CHECK(content(tsplib("EUC_3D", "1 0 0 0\n2 2 3 6\n")) == "tsplib | 7");
  CHECK(content(tsplib("CEIL_2D", "1 0 0\n2 1 1\n3 3 4\n", 3)) == "tsplib | 2 5 | 4");
  CHECK(content(tsplib("ATT", "1 0 0\n2 10 30\n3 10 0\n", 3)) == "tsplib | 10 4 | 10");
  CHECK(content(tsplib("MAN_2D", "1 0 0\n2 3 -4\n")) == "tsplib | 7");
  // A degree of the equator is 111.3 km, and 0.30 means half a degree.
  CHECK(content(tsplib("GEO", "1 0 0\n2 0 1\n3 0 -0.30\n", 3)) == "tsplib | 112 56 | 167");
}

TEST_CASE("every explicit TSPLIB layout") {
  check_all_read_as(
      "tsplib | 1 2 3 | 4 5 | 6",
      {explicit_tsplib("FULL_MATRIX", "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 9999"),
       explicit_tsplib("UPPER_ROW", "1 2 3\n4 5\n6"), explicit_tsplib("LOWER_COL", "1 2 3 4 5 6"),
       explicit_tsplib("LOWER_ROW", "1\n2 4\n\n3 5 6"), explicit_tsplib("UPPER_COL", "1 2 4 3 5 6"),
       explicit_tsplib("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
       explicit_tsplib("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
       explicit_tsplib("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
       explicit_tsplib("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")});
}

TEST_CASE("damaged TSPLIB files") {
  check_refused(tsplib("EUC_2D", "1 0 0\nEOF\n"), "ends before node 2");
  check_refused(tsplib("EUC_2D", "1 0 0\n2 1 1\n3 2 2\n"), "f:7: more data than DIMENSION");
  check_refused(tsplib("EUC_2D", "1 0 0\n1 1 1\n"), "f:6: a second node");
  check_refused(tsplib("EUC_2D", "1 0 0\n2 nan 1\n"), "f:6: the coordinate 'nan'");
  check_refused("DIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION 1 0 0\n2 3 4\n",
                "f:3: unexpected '1'");
  CHECK(content(tsplib("EUC_2D", "1 0 0\n# a remark\n2 3 4\n")) == "tsplib | 5");
  check_refused(tsplib("XRAY1", "1 0 0\n2 1 1\n"), "not supported");
  check_refused(tsplib("EUC_2D", "", 2'000'000'000), "past the limit");
  check_refused(explicit_tsplib("UPPER_ROW", "1 2 3 4 5"), "cut off");
  check_refused(explicit_tsplib("UPPER_ROW", "0 1 2 3 0 4 5 0 6 0"), "more distances");
  check_refused(explicit_tsplib("UPPER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"), "point 2 to itself");
  check_refused(explicit_tsplib("FULL_MATRIX", "0 1 2 3\n7 0 4 5"), "f:7: the matrix is not symm");
}
