#include <iostream>

#include "console.hpp"
#include "core/format.hpp"
#include "core/json.hpp"
#include "core/readers.hpp"
#include "options.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/sources.hpp"

namespace kcover::cli::lift_command {
namespace {

struct Options {
  std::string map;
  std::string cover;
  bool json = false;
};

using Form = SourceProblem::Form;

bool is_listed(Form form, std::uint32_t value) { return form != Form::members || value != 0; }

Json item_json(Form form, std::uint32_t at, std::uint32_t value) {
  if (form == Form::literals) return Literal(Variable{at}, value != 0).dimacs();
  return std::uint64_t{form == Form::values ? value : at} + 1;
}

std::optional<std::string> name_of(const ReductionMap& map, std::uint32_t vertex) {
  if (!map.graph || !map.graph->names.contains(vertex)) return std::nullopt;
  return map.graph->names.at(vertex);
}

Json solution_json(const ReductionMap& map, const SourceProblem& source,
                   const std::optional<Assignment>& solution) {
  if (!solution) return Json::object().set(source.field, Json());
  const bool named = map.graph && !map.graph->names.empty();
  std::vector<Json> items;
  std::vector<Json> names;
  for (std::uint32_t at = 0; at < solution->size(); ++at) {
    if (!is_listed(source.form, (*solution)[at])) continue;
    items.push_back(item_json(source.form, at, (*solution)[at]));
    if (named) names.emplace_back(name_of(map, at));
  }
  Json json = Json::object().set(source.field, Json::array(items));
  return named ? json.set("names", Json::array(names)) : json;
}

void print_solution(const ReductionMap& map, Form form, const Assignment& solution) {
  if (form == Form::literals) return write_model(std::cout, {solution.begin(), solution.end()});
  for (std::uint32_t vertex = 0; vertex < solution.size(); ++vertex) {
    if (!is_listed(form, solution[vertex])) continue;
    std::string line = std::to_string(vertex + 1);
    if (form == Form::values) line += fmt::format(" {}", solution[vertex] + 1);
    if (const auto name = name_of(map, vertex)) line += " " + *name;
    print(line);
  }
}

int run(const Options& options, const Control& control) {
  require_distinct({options.map, options.cover});
  const ReductionMap map = read_map(options.map, control);
  LineReader in(options.cover, control);
  const Cover cover = parse_cover(in, map.points);
  const SourceProblem& source = source_of(recipe_of(map).from);
  const std::optional<Assignment> solution = lift_assignment(map, cover);
  if (options.json) {
    print(solution_json(map, source, solution).text());
  } else if (solution) {
    print_solution(map, source.form, *solution);
  }
  if (solution) return exit_status::done;
  const Rational budget(power_of_two(hubs_of(map).size()) - 1);
  control.note(cost(cover) > budget
                   ? fmt::format("no {}: the cover costs {}, over the budget of {}",
                                 source.solution, format_short(cost(cover)), format_short(budget))
                   : fmt::format("no {}: this is no cover of the map's instance", source.solution));
  return exit_status::claim_fails;
}

void define(Command& program) {
  Command command = program.subcommand(
      "lift", "Turn a cover into a solution of the original problem", "kcover lift x.map x.cover");
  auto& options = command.storage<Options>();
  command.option("MAP", options.map, "The file that reduce --map wrote").required();
  command.option("COVER", options.cover, "A cover within the budget").required();
  command.flag("--json", options.json, "Print the solution as JSON");
  command.run([&](const Control& control) { return run(options, control); });
}

const Registration registration(50, define);

}  // namespace
}  // namespace kcover::cli::lift_command
