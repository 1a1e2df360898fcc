#include "core/format.hpp"
#include "tests/support/reading.hpp"

using namespace kcover;
using namespace kcover::test;

namespace {

std::string graphml(const std::string& keys, const std::string& graph) {
  return "<?xml version='1.0'?>\n<graphml>\n" + keys + "<graph edgedefault='undirected'>\n" +
         graph + "</graph></graphml>\n";
}

const std::string three_nodes = "<node id='a'/><node id='b'/><node id='c'/>\n";

}  // namespace

TEST_CASE("edge lists") {
  check_all_read_as("edges | 5 7.5 | 2.5",
                    {"1 2 5\n2 3 2.5\n", "0,1,5\n1,2,2.5\n2,0,9\n", "a b 5\nb c 2.5\n",
                     "weight,to,from\n5,10,20\n2.5,20,30\n", "3 2\n1 2 5\n3 2 2.5\n",
                     "Source;Target;Type;Weight\nx;y;road;5\ny;z;rail;2,5\n"});
  CHECK(content("1 2 5\n3 4 1\n") == "edges | 5 apart apart | apart apart | 1");
  CHECK(content("3 1\n1 2 5\n1 2 6\n", {.format = MetricFormat::edges, .header = true}) ==
        "edges | 5");
  CHECK(content("a b\nb c\n", {.format = MetricFormat::edges}) == "edges | 1 2 | 1");
  CHECK(test::read_text_as_metric("0 1 5\n1 2 3\n").file.labels.at(Point{0}) == "0");
  check_refused("1 3 5\n2 1 4\n3 2 8\n", "f:1: this has more than one reading");
  check_refused("source,target,weight\n1,2,\n2,3,\n", "f:2: column 3 ('weight') is empty");
  check_refused("source,target,weight\n,b,1\n,c,2\n", "f:2: column 1 ('source') is empty");
  check_refused("from,to,weight\n1,2,5\n2,NA,1\n", "f:3: 'NA' stands where a vertex is needed");
  check_refused("from,to,weight\n1,2,5\n2.00,3,4\n", "f:3: '2' and '2.00' may be one vertex");
  CHECK(content("from,to,weight\nZA,NA,5\nNA,AO,1\n") == "edges | 5 6 | 1");
  CHECK(content("from,to,weight\ns,1,5\n1,t,1\n") == "edges | 5 6 | 1");
  CHECK(content("source,target\na,b\nb,c\n", {.format = MetricFormat::edges}) == "edges | 1 2 | 1");
  CHECK(content("source,target\na,b\n") == "edges | 1");
  CHECK(contains(notes("from,to\n01,2\n1,3\n"), "'01' and '1' are one number, and so one vertex"));
  CHECK(content("source,target,PAID\na,b,101\nb,c,102\n") == "edges | 101 203 | 102");
  check_refused("1 2 5\n2 3 -1\n", "f:2: column 3 holds '-1'");
}

TEST_CASE("pmed files") {
  const std::string text = " 3 3 2 \n 1 2 5 \n 2 3 1\n 2 1 9\n";
  CHECK(content(text) == "pmed | 9 10 | 1");
  CHECK(test::read_text_as_metric(text).file.k == 2);
  check_refused("3 3 1\n1 2 5\n2 3 1\n", "declares 3 edges, but the file holds 2; it may be cut");
  check_refused("3 2 2\n1 2 5\n2 4 1\n", "f:3: a vertex must be a whole number from 1 to 3");
  check_refused("4000000000 1 1\n1 2 5\n", "past the limit");
}

TEST_CASE("DIMACS graphs") {
  const std::string text = "c roads\np sp 4 4\na 1 2 5\na 2 1 3\na 3 2 1\na 4 4 7\n";
  CHECK(content(text) == "gr | 3 4 apart | 1 apart | apart");
  CHECK(contains(notes(text), "1 one-way arc with"));
  CHECK(contains(notes(text), "1 pair of unequal arcs"));
  check_refused("p sp 2 2\na 1 2 5\n", "cut off");
  check_refused("p sp 2 1\na 1 2 5\na 2 1 5\n", "f:3: more arcs");
  check_refused("p sp 2 1\na 1 2 -5\n", "f:2: the weight '-5' is negative");
  check_refused("p sp 4000000000 1\n", "past the limit");
  check_refused("a 1 2 5\na 2 3 5\n", "f:1: expected the header 'p sp");
}

TEST_CASE("edge lists that look like points") {
  check_all_read_as("edges | 2 5 9 | 3 7 | 4",
                    {",source,target,weight\n0,a,b,2\n1,b,c,3\n2,c,d,4\n",
                     "from,to,year,length\n1,2,1999,2\n2,3,2001,3\n3,4,2004,4\n",
                     "0 a b 2\n1 b c 3\n2 c d 4\n", "4\n1 2 2\n2 3 3\n3 4 4\n"});
  CHECK(content("4 3\n1 2\n2 3\n3 4\n") == "edges | 1 2 3 | 1 2 | 1");
  CHECK(content(",source,target\n0,1,2\n1,2,3\n2,3,4\n") == "edges | 1 2 3 | 1 2 | 1");
  const std::string floats = "0.0e+00 1.0e+00 2.0e+00\n1.0e+00 2.0e+00 3.0e+00\n";
  CHECK(contains(notes(floats), "give --input-format edges"));
  CHECK(content(floats, {.format = MetricFormat::edges}) == "edges | 2 5 | 3");
  CHECK(content("0 1\n1 2\n2 3\n") == "points | 0 1 | 1 2 | 2 3");
  CHECK(contains(notes("0 1\n1 2\n2 3\n"), "give --input-format edges"));
  CHECK(!contains(notes("0.5 1\n1 2\n2 3\n"), "edges"));
}

TEST_CASE("edges between names need no weights, and counts go with any names") {
  check_all_read_as("edges | 1 2 3 | 1 2 | 1",
                    {"a b\nb c\nc d\n", ",V1,V2\n0,a,b\n1,b,c\n2,c,d\n", "4 3\na b\nb c\nc d\n",
                     "4 3\n10 20\n20 30\n30 40\n", "4 3\n10 20 1\n20 30 1\n30 40 1\n"});
  CHECK(content("hub a\nhub b\n") == "edges | 1 1 | 2");
  check_refused("a b\nb c 2\nc d 3\n", "the first row may be an edge that lacks its weight");
  const std::string titled = "parent child\na b\nb c\n";
  check_refused(titled, "(it is isolated), give --input-format edges --header yes");
  CHECK(content(titled, {.header = true}) == "edges | 1 2 | 1");
}

TEST_CASE("names that look alike do not cut a graph in silence") {
  const std::string forms = "from,to,weight\na,B\u00e9,2\nBe\u0301,c,3\n";
  CHECK(content(forms) == "edges | 2 5 | 3");
  CHECK(contains(notes(forms), "one name in two Unicode forms"));
  for (const std::string other : {"\u00c9t\u00e9", "\xe9t\xe9", "\u00e9\u00adt\u00e9"}) {
    check_refused("from,to,weight\na,\u00e9t\u00e9,2\n" + other + ",c,3\n", "no path joins them");
  }
  const std::string cases = "from,to,weight\na,b,2\nB,c,3\n";
  check_refused(cases, "f:3: 'b' on line 2 and 'B' differ only in letter case");
  CHECK(content(cases, {.format = MetricFormat::edges}) ==
        "edges | 2 apart apart | apart apart | 3");
  CHECK(contains(notes("from,to,weight\na,b,2\nb,A,3\n"), "they are read as two"));
}

TEST_CASE("DIMACS colouring files, PACE graphs and STP files") {
  CHECK(content("c x\np edge 4 2\ne 1 2\ne 3 2\n") == "col | 1 2 apart | 1 apart | apart");
  CHECK(content("p ds 3 2\n1 2\nc x\n2 3\n") == "pace | 1 2 | 1");
  CHECK(content("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 2\nE 2 3 3\nEND\nEOF\n") ==
        "stp | 2 5 | 3");
  check_refused("p tw 3 2\n1 2\n", "cut off");
  check_refused("p edge 3 1\ne 1 4\n", "f:2:");
  check_refused("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 2\n", "cut off");
}

TEST_CASE("METIS graphs") {
  check_all_read_as("metis | 2 5 | 3", {"3 2 1\n2 2\n1 2 3 3\n2 3\n",
                                        "% x\n3 2 011 2\n7 7 2 2\n8 8 1 2 3 3\n% y\n9 9 2 3\n"});
  CHECK(content("4 2\n3\n\n1 4\n3\n") == "metis | apart 1 2 | apart apart | 1");
  CHECK(content("4 4\n2 4\n1 3\n2 4\n1 3\n") == "metis | 1 2 1 | 1 2 | 1");
  check_refused("4 3\n2\n1 3\n2 4\n1\n", "does not list it in turn");
  check_refused("3 2 1\n2 2\n1 2 3 3\n2 4\n", "another weight");
}

TEST_CASE("Pajek networks") {
  check_all_read_as("pajek | 2 5 | 3",
                    {"*Vertices 3\n1 \"a b\" 0.1 0.2\n*Edges\n1 2 2 c Red\n2 3 3\n",
                     "*Network n\n*vertices 3\n*arcs\n1 2 2\n2 1 4\n*edges\n2 3 3\n",
                     "*Vertices 3\n*Matrix\n0 2 0\n2 0 3\n0 3 0\n"});
  CHECK(content("*Vertices 3\n*Edgeslist\n2 1 3\n") == "pajek | 1 2 | 1");
  CHECK(read_text_as_metric("*Vertices 1\n1 \"a b\"\n*Edges\n").file.labels.at(Point{0}) == "a b");
  check_refused("*Vertices 3\n1 a\n", "cut off");
}

TEST_CASE("KONECT networks and sparse Matrix Market files") {
  CHECK(content("% sym posweighted\n% 2 3 3\n1 2 2 1999\n2 3 3 2001\n") == "konect | 2 5 | 3");
  CHECK(content("% sym positive\n% 2 3 3\n1 2 2 1999\n2 3 3 2001\n") == "konect | 1 2 | 1");
  const std::string titled = "Friends\n# saved today\n% sym positive\n1 2 7\n2 3 9\n";
  CHECK(content(titled) == "konect | 1 2 | 1");
  CHECK(contains(notes(titled), "f:3: the lines above this one are skipped"));
  CHECK(content("% bip unweighted\n1 1\n2 1\n") == "konect | 1 2 | 1");
  check_refused("% sym unweighted\n% 3 3 3\n1 2\n", "cut off");
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  check_all_read_as("mtx | 2 5 | 3", {banner + "real symmetric\n%\n3 3 2\n2 1 2.0e+00\n3 2 3\n",
                                      banner + "integer general\n3 3 3\n1 2 2\n2 1 2\n2 3 3\n"});
  CHECK(content(banner + "pattern symmetric\n3 3 2\n2 1\n3 2\n") == "mtx | 1 2 | 1");
  check_refused(banner + "real general\n2 3 1\n1 3 1\n", "f:2: the matrix has 2 rows but 3");
  check_refused(banner + "complex general\n", "no distances");
}

TEST_CASE("networkx's edge lists") {
  check_all_read_as("networkx | 2 5 | 3",
                    {"0 1 {'weight': 2}\n1 2 {'note': 'a, b: c', 'weight': np.float64(3.0)}\n",
                     "New York,b,{'length': 2}\nb,c,{'length': 3}\n",
                     "(0, 0) (0, 1) {'weight': 2}\n(0, 1) (1, 1) {'weight': 3}\n"});
  const std::string minutes = "a b {'minutes': 2}\nb c {'minutes': 3}\n";
  CHECK(content(minutes) == "networkx | 1 2 | 1");
  CHECK(contains(notes(minutes), "--columns chooses another attribute: 'minutes'"));
  CHECK(content(minutes, {.columns = "minutes"}) == "networkx | 2 5 | 3");
  check_refused("a b {'weight': -2}\nb c {}\n", "f:1: the weight '-2' is negative");
}

TEST_CASE("GraphML") {
  const std::string key = "<key id='d' for='edge' attr.name='weight'><default>3</default></key>\n";
  const std::string edges =
      "<edge source='a' target='b'><data key='d'>\n2\n</data></edge>\n<edge source='b' "
      "target='c'/>\n";
  check_all_read_as("graphml | 2 5 | 3",
                    {graphml(key, three_nodes + edges), graphml(key, edges + three_nodes)});
  check_refused(graphml(key, "<node id='a'/>\n" + edges), "f:6: no <node> has the id 'b'");
  check_refused(graphml(key, three_nodes + edges).substr(0, 150), "cut off");
  check_refused("<!DOCTYPE graphml [<!ENTITY a 'b'>]>\n<graphml/>\n", "declares entities");
}

TEST_CASE("a file that holds no metric is called what it is") {
  const std::string log = ">A geng -c n=5 e=4-10\nDQw\n>Z 1 graphs generated in 0.00 sec\n";
  check_refused(log, "f:3: the file is in no format that kcover knows");
  CHECK(content(log, {.format = MetricFormat::points}) == "points | 1 0");
  check_refused("lat,lon\n60N,10E\n62N,12W\n", "f:3: '12W' is no plain number");
  check_refused("x,y\n", "holds only a header");
  check_refused("source,target,weight\n", "holds only a header");
  for (const char* header : {"p edge 3 2\n", ",0,1,2\n", "% sym unweighted\n", "DIMENSION: 3\n"}) {
    check_refused(header, "only a header");
  }
  check_refused("graph [\n  node [\n    id 0\n", "this is GML");
  check_refused("graph G {\n1 -- 2;\n}\n", "DOT");
}

TEST_CASE("a bad cell in the first row is named, and not taken for a header") {
  for (const char* text : {"1,2.o\n3,4\n5,6\n", "O,2,5\n2,0,3\n5,3,0\n"}) {
    check_refused(text, "', where other rows have numbers");
    CHECK(!contains(error_of([&] { content(text); }), "--header"));
  }
}

TEST_CASE("a header may name the ends with a word such as id") {
  for (const std::string header :
       {"id_1,id_2", "node_a,node_b", "OriginID,DestinationID", "start_node,end_node"}) {
    CHECK(content(header + "\n5,7\n7,9\n") == "edges | 1 2 | 1");
  }
  check_all_read_as("edges | 2 5 | 3", {"from,to\na,b,2\nb,c,3\n", "id_1,id_2\na,b,2\nb,c,3\n"});
  CHECK(content("node_1,node_2,node_3\n5,7,2\n7,9,4\n") == "points | 5 7 2 | 7 9 4");
  const std::string costs = "from_node,to_node,minutes,km\n4,6,30,2\n6,8,50,3\n";
  check_refused(costs, "to choose three, give --input-format edges --columns 1,2,3");
  CHECK(content(costs, {.columns = "from_node,to_node,km"}) == "edges | 2 5 | 3");
  const std::string names = "node1 node2\nnode2 node3\nnode3 node4\n";
  check_refused(names, "'node2' is a vertex, so the first row may be an edge");
  CHECK(content(names, {.header = false}) == "edges | 1 2 3 | 1 2 | 1");
}

TEST_CASE("an id is neither a weight nor a coordinate, however its words are joined") {
  for (const std::string id :
       {"edge_id", "EdgeID", "edgeId", "edge-id", "edge.id", "Edge ID", "id_edge", "objectid"}) {
    CAPTURE(id);
    CHECK(content("source,target," + id + "\na,b,101\nb,c,102\n") == "edges | 1 2 | 1");
    CHECK(content("x,y," + id + "\n1.5,2,101\n3,4,107\n") == "points | 1.5 2 | 3 4");
  }
  CHECK(content("x,y,acid\n1.5,2,7\n3,4,9\n") == "points | 1.5 2 7 | 3 4 9");
}

TEST_CASE("a measurement whose name looks like an id stays") {
  for (const std::string name : {"id_distance", "ID_mm", "ID Length", "ID (mm)", "IdA"}) {
    CAPTURE(name);
    CHECK(content("source,target," + name + "\na,b,5\nb,c,7\n") == "edges | 5 12 | 7");
    CHECK(content("OD," + name + "\n1.5,2\n3,4\n") == "points | 1.5 2 | 3 4");
    CHECK(content(name + ",OD\n1.5,2\n3,4\n") == "points | 1.5 2 | 3 4");
  }
  CHECK(content("FID,STEROID,URIC_ACID\n-1,1.5,2\n7,3,4\n") == "points | 1.5 2 | 3 4");
  CHECK(content("id_orig,id_dest,trips,distance\n1,2,40,5\n2,3,60,7\n") == "edges | 5 12 | 7");
  CHECK(content("id_station,x,y\n12,1.5,2\n7,3,4\n") == "points | 1.5 2 | 3 4");
  CHECK(contains(notes("source,target,FID\na,b,5\nb,c,7\n"),
                 "if it is the weight, give --columns 1,2,3"));
}

TEST_CASE("an index is no weight, wherever it stands") {
  for (const std::string index :
       {"index", "idx", "row", "Nr.", "Unnamed: 0", "edge_key", "EdgeIndex"}) {
    CAPTURE(index);
    CHECK(content("source,target," + index + "\na,b,0\nb,c,1\nc,d,2\n") ==
          "edges | 1 2 3 | 1 2 | 1");
    CHECK(content(index + ",source,target\n0,a,b\n1,b,c\n2,c,d\n") == "edges | 1 2 3 | 1 2 | 1");
  }
  CHECK(content("source,target,index\na,b,4\nb,c,9\n") == "edges | 1 2 | 1");
  CHECK(content("source,target,index\na,b,4\nb,c,9\n", {.columns = "1,2,3"}) == "edges | 4 13 | 9");
}

TEST_CASE("a time is not taken for a length") {
  const std::string years = "\na,b,2010\nb,c,2011\n";
  CHECK(content("source,target,CreatedAt" + years) == "edges | 1 2 | 1");
  check_refused("source,target,start_year" + years, "edges and times");
  check_refused("source,target,start_year,km\na,b,2010,5\nb,c,2011,7\n", "--columns 1,2,4");
  for (const std::string name : {"trips_per_year", "CostYear"}) {
    CHECK(content("source,target," + name + "\na,b,2010\nb,c,2011\n") ==
          "edges | 2010 4021 | 2011");
  }
  const std::string dated = "from,to,timestamp\na,b,1700000000\nb,c,1700000060\n";
  CHECK(content(dated) == "edges | 1 2 | 1");
  CHECK(contains(notes(dated), "lengths only look like times"));
  CHECK(content(dated, {.columns = "1,2,3"}) == "edges | 1700000000 3400000060 | 1700000060");
  CHECK(content("from,to,time\na,b,20\nb,c,35\n") == "edges | 20 55 | 35");
  const std::string advice = "edges and times, give --input-format edges --columns 1,2";
  check_refused("from,to,time\na,b,1700000060000\nb,c,1700000000000\n", advice);
  std::string rising;
  for (int at = 1; at < 6; ++at)
    rising += fmt::format("{} {} {}\n", at, at + 1, 1'200'000'000 + at);
  check_refused(rising, advice);
  CHECK(contains(notes("a b 1700000060\nb c 1200000000\n"), advice));
  CHECK(!contains(notes("from,to,length\na,b,1700000060\nb,c,1200000000\n"), advice));
}

TEST_CASE("vertices that are declared exist without an edge") {
  CHECK(content("% bip unweighted\n% 1 2 1\n1 1\n") == "konect | 1 apart | apart");
  const std::string named = "4 2\na b 5\nb c 1\n";
  CHECK(content(named) == "edges | 5 6 apart | 1 apart | apart");
  CHECK(contains(notes(named), "the 1 that the file declares but no edge touches"));
  check_refused("2 2\na b 5\nb c 1\n", "f:3: vertex 'c' is past the 2 that the file declares");
  CHECK(content("# a\nb\n# b\nc\n# lonely\n") == "lgl | 1 2 apart | 1 apart | apart");
}

TEST_CASE("the entries of a sparse matrix are not taken for rows") {
  for (const MetricFormat format : {MetricFormat::points, MetricFormat::centres_by_clients}) {
    check_refused("%%MatrixMarket matrix coordinate real general\n3 2 2\n1 1 5\n3 2 7\n",
                  "lists entries, not rows", {.format = format});
  }
  CHECK(content("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 7\n",
                {.format = MetricFormat::adjacency}) == "mtx | 5 12 | 7");
}

TEST_CASE("a repeated entry of a Matrix Market file is neither added nor dropped") {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  const std::string twice = banner + "real general\n3 3 3\n1 2 2\n2 3 3\n1 2 4\n";
  check_refused(twice, "f:5: this entry is on line 3 too");
  CHECK(content(twice, {.format = MetricFormat::edges}) == "edges | 2 5 | 3");
  check_refused(banner + "real symmetric\n2 2 2\n1 2 2\n2 1 4\n", "f:4: this entry is on line 3");
  CHECK(content(banner + "real symmetric\n2 2 2\n1 2 2\n2 1 2.0\n") == "mtx | 2");
  CHECK(content(banner + "pattern general\n2 2 2\n1 2\n1 2\n") == "mtx | 1");
}

TEST_CASE("what the specifications of graph formats allow") {
  CHECK(content("p ocr 1 2 2 1\n2\n1\n3\n1 2\n1 3\n") == "pace | 1 1 | 2");
  check_refused("p ocr 1 2 2 1\n2\n1\n", "cut off");
  const std::string stp = "SECTION Graph\nNodes 2\nObstacles 0\nEdges 1\nE 1 2 7\nEND\n";
  CHECK(content(stp) == "stp | 7");
  CHECK(contains(notes(stp), "f:3: 'Obstacles 0' is ignored"));
  check_refused("SECTION Graph\nNodes 2\nEdges 1\nEdge 1 2 7\nEND\n", "f:4: expected an edge");
  CHECK(content("*Vertices 3\n*Arcslist\n-2 -1 3\n") == "pajek | 1 2 | 1");
}

TEST_CASE("a bipartite METIS graph is recognised, however late an edge comes again") {
  constexpr int side = 20'000;
  std::string text = fmt::format("{} {}\n", 2 * side, 2 * side);
  for (int at = 0; at < side; ++at)
    text += fmt::format("{} {}\n", side + 1 + at, side + 1 + (at + 1) % side);
  for (int at = 0; at < side; ++at)
    text += fmt::format("{} {}\n", 1 + at, 1 + (at + side - 1) % side);
  const MetricFile file = read_text_as_metric(text).file;
  CHECK(file.format == MetricFormat::metis);
  CHECK(distance_text(file.metric, 1, 2) == "2");
  // The same start, but the second half does not answer it.
  text.resize(text.find("\n1 20000\n") + 1);
  CHECK(read_text_as_metric(text).file.format == MetricFormat::points);
}

TEST_CASE("GraphML's encoding, and its attribute k") {
  const auto label = [](const std::string& encoding, const std::string& id) {
    const std::string text = "<?xml version='1.0' encoding='" + encoding +
                             "'?>\n<graphml><graph><node id='" + id + "'/></graph></graphml>\n";
    return read_text_as_metric(text).file.labels.at(Point{0});
  };
  for (const char* name : {"latin1", "latin-1", "ISO-8859-1", "windows-1252"})
    CHECK(label(name, "\xe9") == "\u00e9");
  CHECK(label("ISO-8859-15", "\xa4") == "\u20ac");
  CHECK(label("unheard-of", "plain") == "plain");
  CHECK(
      contains(error_of([&] { label("cp1252", "\x81"); }), "f:2: the line is not in the declared"));
  const auto with_k = [](const std::string& k) {
    return read_text_as_metric(graphml("<key id='d' for='graph' attr.name='k'/>",
                                       "<data key='d'>" + k + "</data>" + three_nodes));
  };
  CHECK(with_k("2").file.k == 2);
  CHECK(contains(with_k("2").notes, "attribute 'k' allows 2 balls, unless -k is given"));
  CHECK(contains(with_k("0.3").notes, "attribute 'k' is ignored"));
}

TEST_CASE("graph6, sparse6 and digraph6") {
  // The path 0-1-2-3, and the examples of the format's description.
  check_all_read_as("graph6 | 1 2 3 | 1 2 | 1",
                    {"Ch\n", ">>graph6<<Ch\r\n", ":Cdv\n", ">>sparse6<<:Cdv", "&CO`?\n"});
  CHECK(content("DQc\n") == "graph6 | 3 1 2 1 | 4 1 2 | 3 2 | 1");
  const Graph sparse = std::get<Graph>(read_text_as_metric(":Fa@x^\n").file.metric);
  CHECK(sparse.points == 7);
  CHECK(sparse.edges.size() == 4);
  CHECK(distance_text(sparse, 6, 7) == "1");
  // 36 vertices start with the c of a DIMACS comment, and 63 need four characters.
  CHECK(distance_text(read_text_as_metric("c" + std::string(105, '~')).file.metric, 1, 36) == "1");
  CHECK(point_count(read_text_as_metric("~??~" + std::string(326, '?')).file.metric) == 63);
  check_refused("Ch\nCr\n", "f:2: a second graph");
  check_refused(">>graph6<<DQ\n", "f:1: the line has the wrong length for a graph of 5 points");
  check_refused(">>graph6<<D Qc\n", "f:1: expected a graph in graph6");
  check_refused(":~~@?????\n", "past the limit");
  CHECK(content("Fruit\n1 2\n3 4.5\n") == "points | 1 2 | 3 4.5");
}

TEST_CASE("LGL, and tables that resemble it") {
  check_all_read_as("lgl | 2 5 | 3", {"# a\nb 2\n# b\nc 3\n", "# 0\n1 2\n# 1\n2 3\n# 2\n"});
  CHECK(content("# a\nx\n# b\nx\n") == "lgl | 1 2 | 1");
  CHECK(content("# a\nb 2\nc 3\n", {.format = MetricFormat::lgl}) == "lgl | 2 3 | 5");
  CHECK(content("# a\nb 2\n# b\nc 3\n", {.comments = true}) == "points | 2 | 3");
  CHECK(content("# 1\n2 5.5\n# 2\n7 1\n") == "points | 2 5.5 | 7 1");
  check_refused("# a\nb 2\n# b\nc -3\n", "f:4: the weight '-3' is negative");
  check_refused("b 2\n", "f:1: expected LGL's line", {.format = MetricFormat::lgl});
}
