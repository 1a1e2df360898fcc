// This file holds nothing else, so that a test can link a function in its place that lets one rule
// pass.
#include "checkers/rules.hpp"

namespace kcover::certificate {

void broken(Rule /*rule*/, const LineReader& in, const std::string& cause) { in.fail(cause); }

}  // namespace kcover::certificate
