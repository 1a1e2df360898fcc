// Reads certificate.txt from top to bottom: the claim, a cover, the metric's nodes and the proof.
#include <new>

#include "certificate/proofs.hpp"
#include "core/counts.hpp"
#include "core/output.hpp"
#include "core/well_formed.hpp"
#include "kcover/check.hpp"

namespace kcover {
namespace {

using namespace certificate;

std::uint32_t points_of(const Graph& graph) {
  return static_cast<std::uint32_t>(total_points(graph));
}
std::uint32_t points_of(const Metric& metric) { return point_count(metric); }

/// If there is a cover at all, then one costs no more than this.
Rational dearest_cover(const Graph& graph, std::uint64_t k) {
  const Copies copies(graph);
  std::vector<Length> uses(graph.weights.size());
  for (const auto& [from, to, weight] : graph.edges) {
    if (from != to) uses[weight] = uses[weight] + Length(copies.count(from)) * copies.count(to);
  }
  Rational sum;
  for (std::size_t at = 0; at < uses.size(); ++at) sum += graph.weights[at] * uses[at].exact();
  return sum * k;
}

bool rules_out_all(const Graph& graph, std::uint64_t k, const Rational& bound) {
  return bound > dearest_cover(graph, k);
}
bool rules_out_all(const Metric& /*pairs*/, std::uint64_t k, const Rational& bound) {
  return k == 0 && bound > 0;
}

std::unique_ptr<Space> space_of(const Metric& metric, const std::optional<Rational>& grid,
                                std::uint64_t /*k*/, int /*version*/, Text& in) {
  const auto* table = std::get_if<DistanceTable>(&metric);
  return table != nullptr ? space_of(*table, grid, in)
                          : space_of(std::get<PointSet>(metric), grid, in);
}

/// `Kind` is Graph, or a Metric that is no graph.
template <class Kind>
CertificateCheck read(const Kind& metric, std::uint64_t k, const std::string& folder, int version,
                      Text& in) {
  const std::uint32_t points = points_of(metric);
  const std::uint64_t stated_points = in.whole("the number of points");
  const std::uint64_t stated_k = in.whole("k");
  if (stated_points != points || stated_k != k) {
    in.fail("the certificate is for " + counted(stated_points, "point") + " and k = " +
            with_commas(stated_k) + ", not " + with_commas(points) + " and " + with_commas(k));
  }
  in.advance();
  if (in.kind() != "bound") in.unexpected("'bound NUMBER'");
  CertificateCheck result{.valid = true, .lower_bound = in.rational("the bound")};

  Cover cover;
  for (in.advance(); in.kind() == "ball"; in.advance()) {
    const Point centre{static_cast<std::uint32_t>(in.count(in.word(), "the point", 1, points) - 1)};
    cover.push_back({centre, in.rational("the radius")});
    in.hold(256 + bytes_of(cover.back().radius.get_num()) +
            bytes_of(cover.back().radius.get_den()));
  }
  if (!cover.empty() || points == 0) {
    const CoverCheck check = check_cover(metric, k, cover, in.control());
    if (!check.valid) broken(Rule::cover_is_valid, in, "the cover is not valid: " + check.fault);
    result.upper_bound = check.cost;
  }

  std::optional<Rational> grid;
  if (in.kind() == "grid") {
    grid = in.rational("the grid");
    if (*grid == 0) in.fail("the grid must be positive");
    in.advance();
  }
  in.control().progress("checking the proof");
  const std::unique_ptr<Space> space = space_of(metric, grid, k, version, in);
  // A fine grid makes every distance long, and a step keeps a few of them for each node.
  if (grid) in.hold(4 * (bytes_of(grid->get_den()) - 8) * space->size());
  const Claim claim{*space, k, result.lower_bound / space->unit};
  if (in.kind() == "pay" || in.kind() == "overpaid" || in.kind() == "ticks") {
    check_prices(claim, in);
  } else if (in.kind() == "subset") {
    check_subsets(claim, in);
  } else {
    check_slots(claim, folder, version, in);
  }
  if (!in.kind().empty()) in.unexpected("the end of the file");
  result.no_cover = !result.upper_bound && rules_out_all(metric, k, result.lower_bound);
  return result;
}

template <class Kind>
CertificateCheck check(const Kind& metric, std::uint64_t k, const std::string& folder,
                       const Control& control) {
  Text in(folder + "/certificate.txt", control);
  in.advance();
  if (in.kind() != "p" || in.word() != "kcover-certificate") {
    in.fail("expected the header 'p kcover-certificate VERSION POINTS K'");
  }
  const std::uint64_t version = in.whole("the version");
  if (version != 1 && version != 2) in.fail("this program reads versions 1 and 2 of the format");
  try {
    return read(metric, k, folder, static_cast<int>(version), in);
  } catch (const InputError& error) {
    return {.fault = error.what()};
  } catch (const std::bad_alloc&) {
    throw InputError(in.name(), in.line(), "out of memory");
  }
}

}  // namespace

CertificateCheck check_certificate(const Graph& graph, std::uint64_t k, const std::string& folder,
                                   const Control& control) {
  require_well_formed(graph);
  return check(graph, k, folder, control);
}

CertificateCheck check_certificate(const Metric& metric, std::uint64_t k, const std::string& folder,
                                   const Control& control) {
  const auto* graph = std::get_if<Graph>(&metric);
  if (graph != nullptr) return check_certificate(*graph, k, folder, control);
  require_well_formed(metric, control);
  return check(metric, k, folder, control);
}

}  // namespace kcover
