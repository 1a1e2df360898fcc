// The tables of a report, which the terminal and the page share, and the report as text and CSV.

#include "suites/report.hpp"

#include <algorithm>
#include <set>

#include "core/format.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "core/wording.hpp"

namespace kcover::suites {
namespace {

bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xc0) != 0x80; }

std::size_t width(const std::string& text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

/// A cell as the terminal will show it, on one line and shortened.
std::string printable(const std::string& cell) {
  constexpr std::size_t longest = 64;
  std::string text;
  for (const char c : terminal_text(cell)) {
    if (starts_character(c) && width(text) == longest) return text + "...";
    text += c == '\n' || c == '\t' ? ' ' : c;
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

std::string_view task_heading(Task task) {
  return task == Task::decision ? "Decision: is a cover within the budget?"
                                : "Optimisation: the least cost, with a claim that it is least";
}

std::vector<std::string> series_of(const Manifest& manifest) {
  std::set<std::string> series;
  for (const Entry& entry : manifest.instances) series.insert(entry.series());
  return {series.begin(), series.end()};
}

Table attempt_table(const std::vector<Contestant>& solvers, bool (*wanted)(Grade)) {
  Table table{{{"solver", "instance", "series", "k", "grade", "detail"}},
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
    const auto is_blank = [&](const Contestant& s) { return cell(s) == "0" || cell(s).empty(); };
    if (!always && std::ranges::all_of(solvers, is_blank)) return;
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
      return solver.style || grade == Grade::correct ? with_commas(solver.count(grade)) : "";
    });
  }
  add_column("not run", false, [&](const Contestant& solver) {
    return solver.style ? with_commas(manifest.instances.size() - solver.attempts.size()) : "";
  });
  add_column("unproved optimum", false, [](const Contestant& solver) {
    const auto found = std::ranges::count_if(solver.attempts, [](const auto& attempt) {
      const Result& result = *attempt.result;
      return result.grade != Grade::correct && result.cost &&
             result.cost == attempt.entry->optimum();
    });
    return solver.style ? with_commas(static_cast<std::uint64_t>(found)) : "";
  });
  add_column("CPU s", true, [](const Contestant& solver) {
    double seconds = 0;
    for (const auto& attempt : solver.attempts) seconds += attempt.result->cpu_seconds;
    return solver.style ? fmt::format("{:.2f}", seconds) : "";
  });
  add_column("PAR-2", false, [&](const Contestant& solver) {
    const auto score = solver.par2(manifest);
    return score ? fmt::format("{:.2f}", *score) : "";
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
  for (const Task task : {Task::optimisation, Task::decision}) {
    const std::vector<Contestant> field = field_of(solvers, task);
    if (field.empty()) continue;
    text +=
        fmt::format("{}\n{}\n{}\n", task_heading(task), table_text(grade_table(manifest, field)),
                    table_text(reach_table(manifest, field)));
  }
  return text.empty() ? "no results" : text.substr(0, text.size() - 2);
}

std::string report_json(const Manifest& manifest, const std::vector<Result>& results,
                        const std::string& page) {
  const std::vector<Contestant> all = contestants(manifest, results);
  std::vector<Json> solvers;
  for (const Contestant& solver : all) {
    Json json = Json::object()
                    .set("solver", solver.attempts.front().result->solver)
                    .set("settings", solver.settings);
    for (std::size_t at = 0; at < grade_names.size(); ++at) {
      json.set(grade_names.at(at), solver.count(static_cast<Grade>(at)));
    }
    solvers.push_back(json.set("task", name(solver.task)).set("par2", solver.par2(manifest)));
  }
  std::vector<Json> best;
  for (const Task task : {Task::optimisation, Task::decision}) {
    for (const Contestant& solver : field_of(all, task)) {
      if (solver.style) continue;
      best.push_back(Json::object()
                         .set("task", name(task))
                         .set("correct", solver.attempts.size())
                         .set("par2", solver.par2(manifest)));
    }
  }
  return Json::object()
      .set("solvers", Json::array(solvers))
      .set("html", page)
      .set("virtual_best", Json::array(best))
      .text();
}

std::string report_csv(const Manifest& manifest, const std::vector<Result>& results) {
  const auto number = [](const std::optional<Rational>& value) {
    return value ? format_plain(*value) : "";
  };
  std::string text = csv_row({"solver", "settings", "instance", "source", "gadget", "k", "grade",
                              "cost", "optimum", "seconds", "cpu_seconds", "peak_bytes", "detail",
                              "task", "ended", "claim", "cover"});
  for (const Contestant& solver : contestants(manifest, results)) {
    for (const auto& [entry, result] : solver.attempts) {
      const auto facts = result->facts ? result->facts->names() : std::array<std::string_view, 3>{};
      text +=
          csv_row({result->solver, result->settings, entry->name, entry->source, entry->series(),
                   std::to_string(entry->k), std::string(name(result->grade)), number(result->cost),
                   number(entry->optimum()), fmt::format("{:.4f}", result->seconds),
                   fmt::format("{:.4f}", result->cpu_seconds), std::to_string(result->peak_bytes),
                   result->detail, std::string(name(result->task)), std::string(facts[0]),
                   std::string(facts[1]), std::string(facts[2])});
    }
  }
  return text;
}

}  // namespace kcover::suites
