#include "options.hpp"

#include "reductions/catalogue.hpp"

namespace kcover::cli {

void add_gadget(Command& command, std::string& gadget) {
  gadget = "auto";
  command.choice("--gadget NAME", gadget, {"auto", "paper", "compact"},
                 "The guards; auto takes the paper's up to 100,000 points");
}

Gadget gadget_named(const std::string& word) {
  if (word == "auto") return Gadget::automatic;
  return word == "paper" ? Gadget::paper : Gadget::compact;
}

Construction construction_named(const std::string& word) {
  if (const auto construction = find_construction(word)) return *construction;
  throw Error("there is no construction named " + word);
}

void add_max_points(Command& command, std::uint64_t& max_points) {
  max_points = default_max_points;
  command.option("--max-points N", max_points, "The most points that an instance may have");
}

void add_lenient(Command& command, DimacsOptions& dimacs) {
  command.flag("--lenient", dimacs.lenient,
               "Accept a formula that has fewer clauses than its header declares");
}

}  // namespace kcover::cli
