// Reads each main format at a usual size and at ten times that, and reports the processor time and
// the peak memory. Each file is read by a new process, this program with "KIND FILE" as arguments,
// so that the peak is that file's alone.

#include <cmath>
#include <filesystem>
#include <ostream>

#include "benchmarks/measuring.hpp"
#include "benchmarks/peers.hpp"
#include "core/format.hpp"
#include "core/output.hpp"
#include "core/random.hpp"
#include "core/wording.hpp"
#include "kcover/formula.hpp"
#include "kcover/metric_file.hpp"

namespace {

using namespace kcover;

/// From 1 to `most`.
std::uint64_t draw(Random& random, std::uint64_t most) { return 1 + random.below(most); }

std::string decimal(Random& random) {
  const std::uint64_t value = random.below(100'000'000);
  return fmt::format("{}.{:04}", value / 10'000, value % 10'000);
}

void write_cnf(std::ostream& out, std::uint64_t clauses, Random& random) {
  const std::uint64_t variables = clauses / 4;
  out << fmt::format("p cnf {} {}\n", variables, clauses);
  for (std::uint64_t clause = 0; clause < clauses; ++clause) {
    for (int literal = 0; literal < 3; ++literal) {
      out << (random.below(2) == 0 ? "-" : "") << draw(random, variables) << ' ';
    }
    out << "0\n";
  }
}

/// Lines of `before`, two ends, `between` and a weight up to `heaviest`, on a third as many points.
void write_edges(std::ostream& out, std::uint64_t edges, Random& random, std::string_view before,
                 std::string_view between, std::uint64_t heaviest) {
  const std::uint64_t points = edges / 3;
  for (std::uint64_t edge = 0; edge < edges; ++edge) {
    const std::uint64_t from = edge % points;
    const std::uint64_t to = (from + draw(random, points - 1)) % points;
    out << fmt::format("{}{} {} {}{}\n", before, from + 1, to + 1, between, draw(random, heaviest));
  }
}

void write_kcover(std::ostream& out, std::uint64_t edges, Random& random) {
  out << fmt::format("p kcover {} {} 300\n", edges / 3, edges);
  write_edges(out, edges, random, "e ", "2^", 300);
}

void write_gr(std::ostream& out, std::uint64_t edges, Random& random) {
  out << fmt::format("p sp {} {}\n", edges / 3, edges);
  write_edges(out, edges, random, "a ", "", 10'000);
}

void write_pmed(std::ostream& out, std::uint64_t edges, Random& random) {
  out << fmt::format("{} {} 5\n", edges / 3, edges);
  write_edges(out, edges, random, "", "", 100);
}

void write_edge_list(std::ostream& out, std::uint64_t edges, Random& random) {
  out << "source target weight\n";
  write_edges(out, edges, random, "", "", 10'000);
}

void write_points(std::ostream& out, std::uint64_t points, Random& random) {
  out << "x,y\n";
  for (std::uint64_t point = 0; point < points; ++point) {
    out << decimal(random) << ',' << decimal(random) << '\n';
  }
}

void write_tsplib(std::ostream& out, std::uint64_t points, Random& random) {
  out << fmt::format("DIMENSION: {}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", points);
  for (std::uint64_t point = 1; point <= points; ++point) {
    out << point << ' ' << decimal(random) << ' ' << decimal(random) << '\n';
  }
}

/// Few lengths, as in the metric of a graph.
std::string whole(Random& random) { return std::to_string(draw(random, 1000)); }

/// As NumPy's savetxt writes it.
std::string scientific(Random& random) {
  return fmt::format("{:.18e}", static_cast<double>(random.next()) * 0x1p-64);
}

template <std::string (*number)(Random&)>
void write_matrix(std::ostream& out, std::uint64_t cells, Random&) {
  const auto points = static_cast<std::uint64_t>(std::sqrt(cells));
  for (std::uint64_t row = 0; row < points; ++row) {
    for (std::uint64_t column = 0; column < points; ++column) {
      Random of_pair(std::min(row, column) * points + std::max(row, column));
      out << (row == column ? "0" : number(of_pair)) << (column + 1 < points ? ',' : '\n');
    }
  }
}

struct Format {
  const char* name;
  const char* unit;
  std::uint64_t usual;
  void (*write)(std::ostream&, std::uint64_t, Random&);
  bool gzip = false;
};

constexpr Format formats[] = {{"DIMACS CNF", "clause", 100'000, write_cnf},
                              {"DIMACS CNF, gzip", "clause", 100'000, write_cnf, true},
                              {".kcover", "edge", 300'000, write_kcover},
                              {"points", "point", 100'000, write_points},
                              {"matrix, whole numbers", "cell", 250'000, write_matrix<whole>},
                              {"matrix, 4 decimals", "cell", 250'000, write_matrix<decimal>},
                              {"matrix, 19 digits", "cell", 250'000, write_matrix<scientific>},
                              {"edge list", "edge", 100'000, write_edge_list},
                              {"pmed", "edge", 20'000, write_pmed},
                              {"TSPLIB", "point", 20'000, write_tsplib},
                              {".gr", "arc", 100'000, write_gr}};

ProcessResult run_to_end(const std::vector<std::string>& arguments, const std::string& output) {
  const ProcessResult result = run_process(arguments, {.output = output});
  if (result.end != ProcessResult::End::exited || result.code != 0) {
    throw Error(arguments[0] + " failed: " + last_line(output));
  }
  return result;
}

void measure(const std::string& self, const Format& format, std::uint64_t size) {
  const TemporaryFolder folder;
  std::string path = folder.file("input");
  Random random(1);
  write_file(path, [&](std::ostream& out) { format.write(out, size, random); });
  if (format.gzip) {
    run_to_end({"gzip", "-1", path}, folder.file("log"));
    path += ".gz";
  }
  const char* kind = format.write == write_cnf ? "formula" : "metric";
  ProcessResult best = run_to_end({self, kind, path}, folder.file("log"));
  const ProcessResult again = run_to_end({self, kind, path}, folder.file("log"));
  if (again.cpu_seconds < best.cpu_seconds) best = again;
  fmt::print("| {} | {} | {:.1f} | {:.2f} | {:.0f} |\n", format.name, counted(size, format.unit),
             static_cast<double>(std::filesystem::file_size(path)) / 1e6, best.cpu_seconds,
             static_cast<double>(best.peak_bytes) / 1e6);
}

}  // namespace

int main(int count, char** arguments) {
  return run_measurement([&] {
    if (count == 3) {
      if (std::string_view(arguments[1]) == "formula") {
        read_formula(arguments[2]);
      } else {
        read_metric(arguments[2]);
      }
      return 0;
    }
    fmt::print("| format | size | file MB | CPU s, best of 2 | peak MB |\n");
    fmt::print("| --- | --- | --- | --- | --- |\n");
    for (const Format& format : formats) {
      for (const int times : {1, 10}) measure(arguments[0], format, times * format.usual);
    }
    return 0;
  });
}
