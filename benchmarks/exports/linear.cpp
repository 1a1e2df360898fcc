// The 0-1 program, in LP, MPS and OPB: a row for each point and a row for k. In the textbook model
// a variable is one ball. In the nested model it says that a centre's ball reaches at least so far,
// implies the variable before it, and costs the difference. Substituting "this ball or a larger
// one" for each nested variable gives the textbook model with at most one ball at a centre.

#include <iterator>

#include "core/format.hpp"
#include "exports/model.hpp"

namespace kcover::exports {
namespace {

/// The ranks [first, last) of a centre's variables in a row.
struct Span {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

Span covering(const BallModel& model, std::uint32_t center, std::uint32_t point) {
  const Balls& balls = model.centers[center];
  const std::uint32_t rank = balls.ranks[point];
  if (rank == unreached) return {};
  return {rank, model.nested ? rank + 1 : balls.count()};
}

Span counting(const BallModel& model, std::uint32_t center) {
  return {0, model.nested ? 1 : model.centers[center].count()};
}

ExportSummary size_of(const BallModel& model) {
  const std::uint64_t links = model.nested ? model.variables() - model.points() : 0;
  return {model.variables(), model.points() + links + 1};
}

std::string label(char kind, std::uint32_t center, std::uint32_t rank) {
  return fmt::format("{}{}_{}", kind, center + 1, rank);
}

/// Calls `visit(center, rank)` for the variables that `span(center)` selects.
template <class Select, class Visit>
void for_each_variable(const BallModel& model, const Select& span, const Visit& visit) {
  for (std::uint32_t center = 0; center < model.points(); ++center) {
    const Span ranks = span(center);
    for (std::uint32_t rank = ranks.first; rank < ranks.last; ++rank) visit(center, rank);
  }
}

/// Calls `visit` for each variable whose rank is at least `least`.
template <class Visit>
void for_each_from(const BallModel& model, std::uint32_t least, const Visit& visit) {
  for_each_variable(
      model,
      [&](std::uint32_t c) {
        return Span{least, model.centers[c].count()};
      },
      visit);
}

}  // namespace

ExportSummary write_lp(std::ostream& out, const BallModel& model, const Control& control) {
  std::vector<std::string> names(1);
  for_each_from(model, 0, [&](auto c, auto rank) { names.push_back(label('b', c, rank)); });
  const auto variable = [&](auto c, auto rank) -> const std::string& {
    return names[model.first[c] + rank];
  };
  std::string text = model.legend("\\", true);
  std::uint64_t terms = 0;
  const auto begin = [&](const std::string& start) {
    text += start;
    terms = 0;
  };
  const auto term = [&](std::string_view joint, const std::string& word) {
    if (terms > 0 && terms % 6 == 0) text += "\n ";  // some readers limit the length of a line
    text += terms++ == 0 ? " " : joint;
    text += word;
    drain(text, out, control);
  };
  const auto add = [&](auto c, auto rank) { term(" + ", variable(c, rank)); };

  begin("Minimize\n cost:");
  for_each_from(model, 0, [&](auto c, auto rank) {
    term(" + ", model.costs.real(model.centers[c], rank, model.nested) + " " + variable(c, rank));
  });
  text += "\nSubject To\n";
  for (std::uint32_t point = 0; point < model.points(); ++point) {
    begin(fmt::format(" p{}:", point + 1));
    for_each_variable(
        model, [&](auto c) { return covering(model, c, point); }, add);
    text += " >= 1\n";
  }
  begin(" k:");
  for_each_variable(
      model, [&](auto c) { return counting(model, c); }, add);
  text += fmt::format(" <= {}\n", model.k);
  if (model.nested) {
    for_each_from(model, 1, [&](auto c, auto rank) {
      text += fmt::format(" {}: {} - {} >= 0\n", label('n', c, rank), variable(c, rank - 1),
                          variable(c, rank));
      drain(text, out, control);
    });
  }
  begin("Binary\n");
  for_each_from(model, 0, [&](auto c, auto rank) { term(" ", variable(c, rank)); });
  text += "\nEnd\n";
  drain(text, out, control, true);
  return size_of(model);
}

// Fields stand in the columns of fixed MPS as long as they fit, so that small models suit any
// reader.
ExportSummary write_mps(std::ostream& out, const BallModel& model, const Control& control) {
  std::string text =
      model.legend("*", true) + "NAME          kcover    FREE\nROWS\n N  cost\n L  k\n";
  std::vector<std::string> rows;
  for (std::uint32_t point = 0; point < model.points(); ++point) {
    rows.push_back(fmt::format("p{}", point + 1));
    text += " G  " + rows.back() + "\n";
  }
  if (model.nested) {
    for_each_from(model, 1, [&](auto c, auto rank) {
      text += " G  " + label('n', c, rank) + "\n";
      drain(text, out, control);
    });
  }
  const auto entry = [&](std::string_view column, std::string_view row, std::string_view value) {
    fmt::format_to(std::back_inserter(text), "    {:8}  {:8}  {}\n", column, row, value);
    drain(text, out, control);
  };
  text += "COLUMNS\n    begin     'MARKER'                 'INTORG'\n";
  for_each_from(model, 0, [&](std::uint32_t c, std::uint32_t rank) {
    const std::string column = label('b', c, rank);
    entry(column, "cost", model.costs.real(model.centers[c], rank, model.nested));
    if (rank < counting(model, c).last) entry(column, "k", "1");
    for (std::uint32_t point = 0; point < model.points(); ++point) {
      const Span span = covering(model, c, point);
      if (span.first <= rank && rank < span.last) entry(column, rows[point], "1");
    }
    if (!model.nested) return;
    if (rank > 0) entry(column, label('n', c, rank), "-1");
    if (rank + 1 < model.centers[c].count()) entry(column, label('n', c, rank + 1), "1");
  });
  text += "    end       'MARKER'                 'INTEND'\nRHS\n";
  entry("rhs", "k", std::to_string(model.k));
  for (const std::string& row : rows) entry("rhs", row, "1");
  text += "BOUNDS\n";
  for_each_from(model, 0, [&](auto c, auto rank) {
    text += fmt::format(" UP bound     {:8}  1\n", label('b', c, rank));
    drain(text, out, control);
  });
  text += "ENDATA\n";
  drain(text, out, control, true);
  return size_of(model);
}

ExportSummary write_opb(std::ostream& out, const BallModel& model, const Control& control) {
  ExportSummary size = size_of(model);
  std::string text = fmt::format("* #variable= {} #constraint= {}\n{}min: ", size.variables,
                                 size.constraints, model.legend("*", false));
  const auto term = [&](std::string_view factor, std::uint32_t c, std::uint32_t rank) {
    fmt::format_to(std::back_inserter(text), "{} x{} ", factor, model.first[c] + rank);
    drain(text, out, control);
  };
  for_each_from(model, 1, [&](auto c, auto rank) {
    term("+" + model.costs.whole(model.centers[c], rank, model.nested).get_str(), c, rank);
  });
  if (model.variables() == model.points()) term("+0", 0, 0);  // the grammar wants a term
  text += ";\n";
  for (std::uint32_t point = 0; point < model.points(); ++point) {
    for_each_variable(
        model, [&](auto c) { return covering(model, c, point); },
        [&](auto c, auto rank) { term("+1", c, rank); });
    text += ">= 1 ;\n";
  }
  for_each_variable(
      model, [&](auto c) { return counting(model, c); },
      [&](auto c, auto rank) { term("-1", c, rank); });
  text += fmt::format(">= {} ;\n", -static_cast<std::int64_t>(model.k));
  if (model.nested) {
    for_each_from(model, 1, [&](auto c, auto rank) {
      term("+1", c, rank - 1);
      term("-1", c, rank);
      text += ">= 0 ;\n";
    });
  }
  drain(text, out, control, true);
  return size;
}

}  // namespace kcover::exports
