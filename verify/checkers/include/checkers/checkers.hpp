#pragma once

#include "core/question.hpp"
#include "kcover/check.hpp"

/// The checkers of kcover/check.hpp, for a question whose metric is known to be well formed.
namespace kcover {

/// The most bytes that a proof may make the checker hold, unless the caller allows more.
inline constexpr std::uint64_t default_proof_memory = std::uint64_t{1} << 29;

CoverCheck check_cover(const Question& question, const Cover& cover, const Control& control = {});

CertificateCheck check_certificate(const Question& question, const std::string& folder,
                                   const Control& control = {},
                                   std::uint64_t memory = default_proof_memory);

/// Whether the certificate proves that a cover is within the question's budget, or that none is.
/// Nothing if it proves neither.
std::optional<bool> within_budget(const Question& question, const CertificateCheck& check);

}  // namespace kcover
