#pragma once

#include <array>

#include "exports/model.hpp"

/// An export format is a file in this folder and a row of the table below.
namespace kcover::exports {

/// What the size of a file follows, for one centre. Lengths are in bytes.
struct CenterSize {
  double points = 0;
  double balls = 0;
  double entries = 0;  ///< of its variables in all rows
  double links = 0;    ///< the rows that nest its balls
  double counter = 0;  ///< its variables in a counter up to k
  double number = 0;   ///< the length of a radius
  double label = 0;    ///< the length of a variable's name
  double literal = 0;  ///< the length of a variable's number
};

/// A format writes either the model or the metric itself.
struct Format {
  std::string_view name;
  Numbers numbers = Numbers::any;
  bool always_nested = false;
  bool decides = false;  ///< it asks for a cover within a budget, and does not minimise
  double (*center_bytes)(const CenterSize&) = nullptr;
  /// For a format that lists a graph's own edges.
  double (*graph_bytes)(const Graph&) = nullptr;
  /// Returns the numbers of variables and constraints.
  ExportSummary (*write_model)(std::ostream&, const BallModel&, const ExportOptions&,
                               const Control&) = nullptr;
  ExportSummary (*write_metric)(std::ostream&, const Question&, const ExportOptions&,
                                const Control&) = nullptr;
};

extern const Format lp_format, mps_format, opb_format, wcnf_format, cnf_format, graphml_format,
    matrix_format, kcover_format;

/// In the order of ExportFormat.
inline constexpr std::array formats = {&lp_format,     &mps_format,   &opb_format,
                                       &wcnf_format,   &cnf_format,   &graphml_format,
                                       &matrix_format, &kcover_format};

inline const Format& row_of(ExportFormat format) {
  return *formats.at(static_cast<std::size_t>(format));
}

}  // namespace kcover::exports
