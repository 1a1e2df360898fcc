#pragma once

#include "benchmarks/runner.hpp"

namespace kcover::suites {

/// One solver, under one set of settings, with its results in order of k.
struct Contestant {
  struct Attempt {
    const Entry* entry = nullptr;
    const Result* result = nullptr;
  };
  std::string name{};  ///< with the settings, where two would share a name
  std::string settings{};
  std::vector<Attempt> attempts{};
  Task task = Task::optimisation;
  /// Its colour and mark in the plots; nothing for the virtual best solver.
  std::optional<std::size_t> style{};
  /// The limit on an attempt: on processor time if there is one, or else by the clock.
  std::optional<double> limit{};

  [[nodiscard]] std::size_t count(Grade grade) const;
  /// The mean time for an instance of the suite, with twice the limit for each that it did not
  /// solve.
  [[nodiscard]] std::optional<double> par2(const Manifest& manifest) const;
};

/// The solvers of one task. If two or more gave no wrong answer, the last is their virtual best: on
/// each instance it has the fastest correct answer of any of them.
std::vector<Contestant> field_of(const std::vector<Contestant>& solvers, Task task);

/// Such as "Optimisation: the least cost".
std::string_view task_heading(Task task);

/// Refers to its arguments. Throws Error for a result of another suite.
std::vector<Contestant> contestants(const Manifest& manifest, const std::vector<Result>& results);

/// The series that the suite has, in order.
std::vector<std::string> series_of(const Manifest& manifest);

/// Plain text in rows, of which the first is the heading.
struct Table {
  std::vector<std::vector<std::string>> rows{};
  std::vector<bool> numeric{};  ///< for each column
};

/// The attempts whose grade is wanted.
Table attempt_table(const std::vector<Contestant>& solvers, bool (*wanted)(Grade));
/// For the solvers of one task.
Table grade_table(const Manifest& manifest, const std::vector<Contestant>& solvers);
/// For each solver and series, how far the answers are right, and where the first one is wrong.
Table reach_table(const Manifest& manifest, const std::vector<Contestant>& solvers);

/// Inline SVG.
std::string cactus_plot(const std::vector<Contestant>& solvers);
std::string time_plot(const std::vector<Contestant>& solvers, const std::string& series);
std::string legend_mark(const Contestant& solver);

}  // namespace kcover::suites
