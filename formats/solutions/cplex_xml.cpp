// CPLEX's XML. All that matters is in the attributes of two kinds of tag, so the tags are read one
// by one, which keeps line numbers for errors and builds no tree. Of several solutions, the first
// is the best.

#include "solutions/solution.hpp"

namespace kcover::exports {
namespace {

/// The value of an attribute; empty if the tag has none of that name.
std::string_view attribute(std::string_view tag, std::string_view name) {
  take_word(tag);
  for (std::size_t equals = tag.find('='); equals != std::string_view::npos;
       equals = tag.find('=')) {
    const std::size_t open = tag.find_first_of("\"'", equals);
    if (open == std::string_view::npos) break;
    const std::size_t close = tag.find(tag[open], open + 1);
    if (close == std::string_view::npos) break;
    if (trim(tag.substr(0, equals)) == name) return trim(tag.substr(open + 1, close - open - 1));
    tag.remove_prefix(close + 1);
  }
  return {};
}

/// `tag` is what stands between the brackets.
void read_tag(std::string_view tag, Reading& reading) {
  std::string_view rest = tag;
  const std::string_view kind = take_word(rest);
  if (kind == "variable") {
    reading.values.set(attribute(tag, "name"), attribute(tag, "value"));
  } else if (kind == "header") {
    // 101 is "integer optimal", and 102 the same within the gap.
    const std::string_view status = attribute(tag, "solutionStatusValue");
    if (!status.empty()) reading.status = {Claim::unknown};
    if (status == "101" || status == "102") reading.status = {Claim::optimal};
    if (status == "103") reading.status = {Claim::infeasible, true};
  }
  reading.complete = kind == "/CPLEXSolution";
}

}  // namespace

bool read_cplex_xml(std::string_view line, Reading& reading) {
  const std::size_t start = line.find("<CPLEXSolution");
  if (!line.starts_with('<') || start == std::string_view::npos) return false;
  std::string tag;
  for (std::optional text = line.substr(start); text; text = reading.in.next()) {
    for (const char c : *text) {
      if (tag.empty() && c != '<') continue;
      tag += c;
      if (c != '>' || (tag.starts_with("<!--") && !tag.ends_with("-->"))) continue;
      read_tag(std::string_view(tag).substr(1, tag.size() - 2), reading);
      if (reading.complete) return true;
      tag.clear();
    }
    if (!tag.empty()) tag += ' ';
  }
  reading.in.fail("the file ends before </CPLEXSolution>");
}

}  // namespace kcover::exports
