#include "verdict.hpp"

#include <filesystem>

#include "console.hpp"
#include "core/decimal.hpp"
#include "core/format.hpp"
#include "core/variant.hpp"

namespace kcover::cli {
namespace {

/// What a cover or a certificate was found to show.
struct Finding {
  std::string fault{};   ///< empty if it is valid
  std::string proved{};  ///< in words
  bool optimal = false;
  std::optional<bool> within_budget{};
  std::string json{};  ///< the members of the object that follow "valid"
};

// JSON is written by hand here, so that kcover-check has no library for it to trust.
std::string json_of(std::optional<bool> value) {
  return value ? fmt::format("{}", *value) : "null";
}

std::string json_of(std::string_view text) {
  if (text.empty()) return "null";
  std::string json = "\"";
  while (!text.empty()) {
    const Character c = take_utf8(text);
    if (c.valid && (c.code == '"' || c.code == '\\')) json += '\\';
    json += c.valid && c.code >= ' ' ? std::string(c.bytes)
                                     : fmt::format("\\u{:04x}", c.valid ? c.code : 0xfffd);
  }
  return json + '"';
}

std::string json_of(const std::optional<Rational>& cost, MetricView metric) {
  return json_of(!cost ? "" : metric.is_euclidean() ? format_decimal(*cost) : format_plain(*cost));
}

const char* piece_of(const Variant& variant) {
  return variant.objective == Objective::diameters ? "part" : "ball";
}

Finding judge_cover(const InstanceFile& file, const CheckRequest& request, const Control& control) {
  const Question question = file.question();
  const std::uint32_t points = question.metric.points();
  LineReader in(request.cover, control);
  const Cover cover =
      request.make_cover ? request.make_cover(in, question) : parse_cover(in, points);
  const CoverCheck check = check_cover(question, cover, control);
  const auto label = check.uncovered ? file.labels.find(*check.uncovered) : file.labels.end();
  const Variant& variant = question.variant;
  const std::string clients =
      counted(Roles(question).client_count(), variant.clients ? "client" : "point");
  Finding found{
      check.fault + (label == file.labels.end() ? "" : "; its label is " + label->second),
      fmt::format("cost {} with {}, which cover{} {}", format_readable(check.cost),
                  counted(cover.size(), piece_of(variant)), cover.size() == 1 ? "s" : "", clients)};
  if (!check.valid && request.advice) found.fault += request.advice(cover, question);
  if (variant.outliers > 0)
    found.proved += " but for at most " + counted(variant.outliers, "outlier");
  if (check.valid && question.budget) found.within_budget = check.cost <= *question.budget;
  found.json = fmt::format(
      R"("cost":{},"balls":{},"k":{},"within_budget":{},"uncovered":{},"fault":{})",
      json_of(check.cost, question.metric), cover.size(), question.k, json_of(found.within_budget),
      check.uncovered ? std::to_string(index(*check.uncovered) + 1) : "null", json_of(check.fault));
  return found;
}

Finding judge_certificate(const Question& question, const CheckRequest& request,
                          const Control& control) {
  const std::uint64_t memory = std::min(request.proof_mebibytes, UINT64_MAX >> 20) << 20;
  const CertificateCheck check = check_certificate(question, request.certificate, control, memory);
  if (check.unchecked) {
    const bool hint = check.fault.ends_with("MiB of memory");
    throw Error("cannot check: " + check.fault + (hint ? "; --proof-memory raises it" : ""));
  }
  const Rational& bound = check.lower_bound;
  const std::optional<Rational>& upper = check.upper_bound;
  const std::string balls = counted(question.k, piece_of(question.variant));
  Finding found{.fault = check.fault, .within_budget = within_budget(question, check)};
  found.optimal = upper && bound >= *upper * (1 - (question.is_rounded() ? power_of_ten(-9) : 0));
  if (check.no_cover) {
    found.proved = "there is no cover by " + balls;
  } else if (upper == bound) {
    found.proved = fmt::format("the optimum with {} is {}", balls, format_readable(bound));
  } else if (found.optimal) {
    found.proved = fmt::format("the optimum with {} is {} within a relative 1e-9, and at least {}",
                               balls, format_decimal(upper.value_or(0)), format_decimal(bound));
  } else {
    found.proved = fmt::format("no cover by {} costs less than {}{}", balls, format_readable(bound),
                               upper ? ", and one costs " + format_readable(*upper) : "");
  }
  if (!question.variant.is_plain()) found.proved += ", under the instance's variant";
  found.json = fmt::format(
      R"("lower_bound":{},"cost":{},"k":{},"within_budget":{},"fault":{},"no_cover":{})",
      check.valid ? json_of(bound, question.metric) : "null", json_of(upper, question.metric),
      question.k, json_of(found.within_budget), json_of(check.fault), check.no_cover);
  return found;
}

/// Lets a certificate's folder stand for its instance and for itself.
void complete(CheckRequest& request) {
  namespace fs = std::filesystem;
  if (request.cover.empty() && request.certificate.empty() && !fs::is_regular_file(request.file)) {
    request.certificate = request.file;
    const std::string spare = request.file + "/certificate-instance.kcover";
    request.file = fs::exists(spare) ? spare : request.file + "/instance.kcover";
    request.plain = true;
    if (!fs::exists(request.file) && fs::exists(request.certificate + "/record.txt")) {
      throw Error("cannot check: this is a record of `verify`, which only `kcover check` reads");
    }
    if (!fs::exists(request.file)) {
      throw Error("cannot check: " + request.file +
                  " is missing; name the instance, as in `check FILE --certificate DIR`");
    }
  }
  if (request.cover.empty() == request.certificate.empty()) {
    throw Error("check needs DIR, or FILE with either COVER or --certificate DIR");
  }
  if (request.file == "-" && request.cover == "-")
    throw Error("only one file can come from standard input");
  if (request.plain && request.names_format) {
    throw Error("--plain and DIR take no option about the format of the instance");
  }
  if (!request.cover.empty() && !request.expect.empty() && request.expect != "within-budget") {
    throw Error("a cover cannot prove that; --expect " + request.expect + " needs a certificate");
  }
}

InstanceFile read(const CheckRequest& request,
                  const std::function<InstanceFile(LineReader&)>& read_other,
                  const Control& control) {
  LineReader in(request.file, control);
  control.progress("reading " + in.name());
  if (request.plain && in.peek_past_comments().find_first_of("0123456789") == 0) {
    if (!request.k) throw Error("the file does not say how many balls a cover may have; give -k K");
    return {parse_bare_matrix(in, request.max_points)};
  }
  const bool own = request.plain || (!request.names_format && starts_as_instance(in));
  return own ? parse_instance_file(in, request.max_points) : read_other(in);
}

}  // namespace

int run_check(CheckRequest request, const std::function<InstanceFile(LineReader&)>& read_other,
              const Control& control) {
  complete(request);
  InstanceFile file = read(request, read_other, control);
  file.k = request.k.value_or(file.k);
  if (request.budget) file.budget = request.budget;
  apply_variant_flags(request.variant, file.metric, file.variant);
  const std::string& expect = request.expect;
  if (expect.ends_with("budget") && !file.budget) {
    throw Error("--expect " + expect + ": the instance has no budget; give --budget B");
  }
  const Finding found = request.cover.empty() ? judge_certificate(file.question(), request, control)
                                              : judge_cover(file, request, control);
  const bool valid = found.fault.empty();
  const bool holds =
      valid &&
      (expect.empty() ||
       (expect == "optimal" ? found.optimal : found.within_budget == (expect == "within-budget")));
  std::string text = found.proved;
  if (found.within_budget && file.budget) {
    text += fmt::format("; {} the budget of {}", *found.within_budget ? "within" : "over",
                        format_readable(*file.budget));
  }
  if (request.json) {
    print(fmt::format(R"({{"valid":{},{}{}}})", valid, found.json,
                      expect.empty() ? "" : R"(,"as_expected":)" + json_of(holds)));
  } else if (valid) {
    print(holds ? "valid: " + text : "not proved " + expect + "; what holds is: " + text);
  } else {
    print("invalid: " + found.fault);
  }
  return holds ? exit_status::done : exit_status::claim_fails;
}

}  // namespace kcover::cli
