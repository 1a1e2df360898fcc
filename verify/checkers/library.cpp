// The functions of kcover/check.hpp. A caller of the library may pass a malformed metric, which the
// readers of kcover-check never give, so that program does without this file.
#include "checkers/checkers.hpp"
#include "core/well_formed.hpp"

namespace kcover {
namespace {

Question well_formed(MetricView metric, std::uint64_t k, const Control& control) {
  require_well_formed(metric, control);
  return {metric, k};
}

}  // namespace

CoverCheck check_cover(const Graph& graph, std::uint64_t k, const Cover& cover,
                       const Control& control) {
  return check_cover(well_formed(graph, k, control), cover, control);
}

CoverCheck check_cover(const Metric& metric, std::uint64_t k, const Cover& cover,
                       const Control& control) {
  return check_cover(well_formed(metric, k, control), cover, control);
}

CertificateCheck check_certificate(const Graph& graph, std::uint64_t k, const std::string& folder,
                                   const Control& control) {
  return check_certificate(well_formed(graph, k, control), folder, control);
}

CertificateCheck check_certificate(const Metric& metric, std::uint64_t k, const std::string& folder,
                                   const Control& control) {
  return check_certificate(well_formed(metric, k, control), folder, control);
}

}  // namespace kcover
