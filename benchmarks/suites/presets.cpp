// The stock suites. A ladder's place in its list decides its seeds, so a list never changes.

#include "benchmarks/suite.hpp"
#include "core/line_reader.hpp"

namespace kcover::suites {
namespace {

constexpr auto planar = Construction::planar;
constexpr auto doubling = Construction::doubling;
constexpr auto choice = Construction::choice;
constexpr auto paper = Gadget::paper;
constexpr auto compact = Gadget::compact;

std::vector<Spec> presets() {
  return {
      {.name = "smoke",
       .ladders = {{"planar", planar, compact, {8, 16, 60}},
                   {"planar", planar, paper, {8}},
                   {"bounded", doubling, compact, {6}},
                   {"bounded", doubling, paper, {6}},
                   {"threshold", doubling, compact, {6}},
                   {"parity", doubling, compact, {6}}}},
      {.name = "standard",
       .ladders = {{"planar", planar, compact, {8, 10, 12, 14, 16, 18, 20, 24, 28, 32}, 2},
                   {"planar", planar, compact, {40, 50, 64, 100, 150, 200}, 2},
                   {"planar", planar, paper, {8, 10, 12, 14, 16, 18, 20, 24, 32, 50, 64, 100}, 2},
                   {"bounded", doubling, compact, {6, 8, 10, 12, 16, 20, 24, 32, 50, 100}, 2},
                   {"bounded", doubling, paper, {6, 7, 8, 10, 12, 16, 20}, 2},
                   {"planar", doubling, compact, {8, 16, 32, 64}},
                   {"threshold", doubling, compact, {6, 10, 15, 20}},
                   {"threshold", doubling, paper, {6}},
                   {"parity", doubling, compact, {6, 12, 24, 36}},
                   {"parity", doubling, paper, {6, 9}}}},
      {.name = "large",
       .ladders = {{"planar", planar, compact, {250, 500, 1000, 2000}},
                   {"planar", planar, paper, {250, 500, 1000}},
                   {"bounded", doubling, compact, {125, 250, 500}},
                   {"bounded", doubling, paper, {30, 60}},
                   {"threshold", doubling, compact, {50}},
                   {"parity", doubling, compact, {60}}}},
      // Points grow with k^2 in the doubling and planar constructions, so those get the families
      // whose transforms add the fewest variables.
      {.name = "hard",
       .ladders =
           {{"xor", choice, compact, {120, 160, 190, 220, 260, 300, 350, 400, 500, 700}, 1, 3},
            {"matching", choice, compact, {300, 390, 480, 600, 750, 900, 1200}, 1, 3},
            {"planted", choice, compact, {300, 450, 600, 700, 800, 900, 1000, 1200, 1500}, 1, 3},
            {"counting", choice, compact, {89, 113, 161, 241}, 1, 3},
            {"matching", doubling, compact, {240, 330, 420, 510}},
            {"counting", doubling, compact, {81, 97, 121, 161}},
            {"counting", planar, compact, {81, 105}}}},
      {.name = "portable",
       .ladders = {{"xor", choice, compact, {6, 8, 12, 16, 24, 32, 48, 64}, 1, 4},
                   {"matching", choice, compact, {9, 12, 15, 18, 24, 36, 48, 60}, 1, 3},
                   {"planted", choice, compact, {6, 8, 12, 16, 24, 32, 48, 64}, 1, 4},
                   {"counting", choice, compact, {9, 13, 17, 21, 25, 37, 49, 57}, 1, 3},
                   {"xor", choice, compact, {72, 80}, 1, 4},
                   {"planted", choice, compact, {80}, 1, 4},
                   {"counting", choice, compact, {77}, 1, 4}}}};
}

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  for (const Spec& spec : presets()) names.push_back(spec.name);
  return names;
}

Spec preset(const std::string& name) {
  std::string message = quote(name) + " is not a preset: choose one of";
  for (Spec& spec : presets()) {
    if (spec.name == name) return std::move(spec);
    message += " " + spec.name;
  }
  throw Error(message);
}

}  // namespace kcover::suites
