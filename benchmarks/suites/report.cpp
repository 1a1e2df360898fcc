// The tables of a report, which the terminal and the page share, and the report as text and CSV.

#include "suites/report.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "suites/files.hpp"

namespace kcover::suites {
namespace {

bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xc0) != 0x80; }

std::size_t width(const std::string& text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

/// Shortens a cell, and keeps control characters from the terminal.
std::string printable(const std::string& cell) {
  constexpr std::size_t longest = 64;
  std::string text;
  for (const char c : cell) {
    if (starts_character(c) && width(text) == longest) return text + "...";
    text += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
  }
  return text;
}

std::string table_text(Table table) {
  std::vector<std::size_t> widths(table.numeric.size());
  for (auto& row : table.rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      row[at] = printable(row[at]);
      widths[at] = std::max(widths[at], width(row[at]));
    }
  }
  std::string text;
  for (const auto& row : table.rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const std::string gap(widths[at] - width(row[at]), ' ');
      text += (table.numeric[at] ? gap + row[at] : row[at] + gap) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string reach(const Contestant& solver, const std::string& series) {
  std::optional<std::uint64_t> solved;
  std::optional<std::uint64_t> wrong;
  for (const auto& [entry, result] : solver.attempts) {
    if (entry->series() != series) continue;
    if (result->grade == Grade::correct) solved = entry->k;
    if (is_wrong(result->grade) && !wrong) wrong = entry->k;
  }
  return (solved ? std::to_string(*solved) : "-") +
         (wrong ? fmt::format(" (wrong at {})", *wrong) : "");
}

}  // namespace

std::vector<Contestant> contestants(const Manifest& manifest, const std::vector<Result>& results) {
  std::map<std::string, const Entry*> entries;
  for (const Entry& entry : manifest.instances) entries[entry.name] = &entry;
  std::map<std::string, std::map<std::string, std::vector<Contestant::Attempt>>> groups;
  for (const Result& result : results) {
    if (result.suite != manifest.id || !entries.contains(result.instance)) {
      throw Error(fmt::format("the result for {} of suite {} is not of this folder's suite, {}",
                              quote(result.instance), quote(result.suite), manifest.id));
    }
    groups[result.solver][result.settings].push_back({entries[result.instance], &result});
  }
  std::vector<Contestant> solvers;
  for (auto& [solver, variants] : groups) {
    for (auto& [settings, attempts] : variants) {
      std::ranges::stable_sort(attempts, {}, [](const auto& attempt) { return attempt.entry->k; });
      solvers.push_back({variants.size() > 1 ? fmt::format("{} ({})", solver, settings) : solver,
                         settings, std::move(attempts)});
    }
  }
  return solvers;
}

std::vector<std::string> series_of(const Manifest& manifest) {
  std::set<std::string> series;
  for (const Entry& entry : manifest.instances) series.insert(entry.series());
  return {series.begin(), series.end()};
}

Table attempt_table(const std::vector<Contestant>& solvers, bool (*wanted)(Grade)) {
  Table table{{{"solver", "instance", "gadget", "k", "grade", "detail"}},
              {false, false, false, true, false, false}};
  for (const Contestant& solver : solvers) {
    for (const auto& [entry, result] : solver.attempts) {
      if (!wanted(result->grade)) continue;
      table.rows.push_back({solver.name, entry->name, entry->series(), std::to_string(entry->k),
                            std::string(name(result->grade)), result->detail});
    }
  }
  return table;
}

Table grade_table(const Manifest& manifest, const std::vector<Contestant>& solvers) {
  Table table{std::vector(solvers.size() + 1, std::vector<std::string>()), {}};
  const auto add_column = [&](std::string_view heading, bool always, const auto& cell) {
    if (!always && std::ranges::all_of(solvers, [&](auto& s) { return cell(s) == "0"; })) return;
    table.numeric.push_back(!table.numeric.empty());
    table.rows[0].emplace_back(heading);
    for (std::size_t at = 0; at < solvers.size(); ++at) {
      table.rows[at + 1].push_back(cell(solvers[at]));
    }
  };
  add_column("solver", true, [](const Contestant& solver) { return solver.name; });
  for (std::size_t at = 0; at < grade_names.size(); ++at) {
    const auto grade = static_cast<Grade>(at);
    add_column(name(grade), grade <= Grade::timeout, [&](const Contestant& solver) {
      return with_commas(static_cast<std::uint64_t>(std::ranges::count(
          solver.attempts, grade, [](const auto& attempt) { return attempt.result->grade; })));
    });
  }
  add_column("not run", false, [&](const Contestant& solver) {
    return with_commas(manifest.instances.size() - solver.attempts.size());
  });
  add_column("CPU s", true, [](const Contestant& solver) {
    double seconds = 0;
    for (const auto& attempt : solver.attempts) seconds += attempt.result->cpu_seconds;
    return fmt::format("{:.2f}", seconds);
  });
  return table;
}

Table reach_table(const Manifest& manifest, const std::vector<Contestant>& solvers) {
  const std::vector<std::string> all = series_of(manifest);
  Table table{{{"largest k solved"}}, std::vector(all.size() + 1, false)};
  table.rows[0].insert(table.rows[0].end(), all.begin(), all.end());
  for (const Contestant& solver : solvers) {
    table.rows.push_back({solver.name});
    for (const std::string& series : all) table.rows.back().push_back(reach(solver, series));
  }
  return table;
}

std::string report_text(const Manifest& manifest, const std::vector<Result>& results) {
  const std::vector<Contestant> solvers = contestants(manifest, results);
  Table wrong = attempt_table(solvers, is_wrong);
  constexpr std::size_t most = 20;
  const std::size_t count = wrong.rows.size() - 1;
  wrong.rows.resize(std::min(count, most) + 1);
  std::string text;
  if (count > 0) {
    text = fmt::format("{}{}:\n{}\n", counted(count, "wrong answer"),
                       count > most ? fmt::format("; the first {}", most) : "", table_text(wrong));
  }
  text += table_text(grade_table(manifest, solvers)) + "\n" +
          table_text(reach_table(manifest, solvers));
  text.pop_back();
  return text;
}

std::string report_csv(const Manifest& manifest, const std::vector<Result>& results) {
  const auto number = [](const std::optional<Rational>& value) {
    return value ? format_plain(*value) : "";
  };
  std::string text = csv_row({"solver", "settings", "instance", "source", "gadget", "k", "grade",
                              "cost", "optimum", "seconds", "cpu_seconds", "peak_bytes", "detail"});
  for (const Contestant& solver : contestants(manifest, results)) {
    for (const auto& [entry, result] : solver.attempts) {
      text +=
          csv_row({result->solver, result->settings, entry->name, entry->source, entry->series(),
                   std::to_string(entry->k), std::string(name(result->grade)), number(result->cost),
                   number(entry->optimum()), fmt::format("{:.4f}", result->seconds),
                   fmt::format("{:.4f}", result->cpu_seconds), std::to_string(result->peak_bytes),
                   result->detail});
    }
  }
  return text;
}

}  // namespace kcover::suites
