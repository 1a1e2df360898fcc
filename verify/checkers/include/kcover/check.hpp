#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "kcover/metric.hpp"

namespace kcover {

struct CoverCheck {
  bool valid = false;
  Rational cost{};
  std::optional<Point> uncovered{};  ///< the first point in no ball
  std::string fault{};               ///< why the cover is not valid, in words
};

/// Whether at most k balls hold every point. Shares no code with the solver. Throws Stopped, and
/// Error if the metric is malformed.
CoverCheck check_cover(const Graph& graph, std::uint64_t k, const Cover& cover,
                       const Control& control = {});
CoverCheck check_cover(const Metric& metric, std::uint64_t k, const Cover& cover,
                       const Control& control = {});
/// The same for a variant. `cost` is then the value of its objective.
CoverCheck check_cover(const Metric& metric, std::uint64_t k, const Cover& cover,
                       const Control& control, const Variant& variant);

struct CertificateCheck {
  bool valid = false;
  Rational lower_bound{};  ///< proved: no cover by k balls costs less
  /// The cost of the certificate's cover, if it holds one.
  std::optional<Rational> upper_bound{};
  std::string fault{};    ///< why the certificate is not valid, in words
  bool no_cover = false;  ///< the bound is so high that there is no cover at all
  /// Not valid, but not shown to be false either: a file is missing, or the proof exceeds a limit.
  bool unchecked = false;
};

/// Checks the certificate in `folder`. Throws InputError if there is none to read, and Stopped.
CertificateCheck check_certificate(const Graph& graph, std::uint64_t k, const std::string& folder,
                                   const Control& control = {});
CertificateCheck check_certificate(const Metric& metric, std::uint64_t k, const std::string& folder,
                                   const Control& control = {});
CertificateCheck check_certificate(const Metric& metric, std::uint64_t k, const std::string& folder,
                                   const Control& control, const Variant& variant);

}  // namespace kcover
