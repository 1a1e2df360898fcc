#pragma once

#include <string>

#include "command.hpp"
#include "distinct_files.hpp"
#include "kcover/reduce.hpp"

/// Options that several commands share.
namespace kcover::cli {

/// Adds --gadget. gadget_named() turns the value into a Gadget.
void add_gadget(Command& command, std::string& gadget);
Gadget gadget_named(const std::string& word);

/// `word` is one of construction_names().
Construction construction_named(const std::string& word);

void add_max_points(Command& command, std::uint64_t& max_points);

void add_lenient(Command& command, DimacsOptions& dimacs);

}  // namespace kcover::cli
