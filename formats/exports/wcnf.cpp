// MaxSAT: the cover as hard clauses, and a soft clause against each step of a radius.

#include "core/format.hpp"
#include "exports/clauses.hpp"

namespace kcover::exports {
namespace {

double wcnf_bytes(const CenterSize& c) { return cover_bytes(c) + c.balls * (c.literal + 6); }

ExportSummary write_wcnf(std::ostream& out, const BallModel& model, const ExportOptions& options,
                         const Control& control) {
  Integer top = 1;  // more than all soft clauses together, once they have been counted
  const auto encode = [&](std::ostream* stream, const std::string& hard) {
    Encoder encoder(model, stream, hard + " ", control);
    encoder.add_cover();
    for (std::uint32_t center = 0; center < model.points(); ++center) {
      for (std::uint32_t rank = 1; rank < model.centers[center].count(); ++rank) {
        const Integer weight = model.costs.whole(model.centers[center], rank, true);
        top += weight;
        encoder.set_prefix(weight.get_str() + " ");
        if (weight > 0) encoder.clause({-encoder.reaches(center, rank)});
      }
    }
    return encoder.finish();
  };
  std::string header = model.legend("c", false);
  std::string hard = "h";
  if (options.old_header) {
    const ExportSummary size = encode(nullptr, "");
    hard = top.get_str();
    header += fmt::format("p wcnf {} {} {}\n", size.variables, size.constraints, hard);
  }
  drain(header, out, control, true);
  return encode(&out, hard);
}

}  // namespace

const Format wcnf_format{.name = "wcnf",
                         .numbers = Numbers::weights,
                         .always_nested = true,
                         .center_bytes = wcnf_bytes,
                         .write_model = write_wcnf};

}  // namespace kcover::exports
