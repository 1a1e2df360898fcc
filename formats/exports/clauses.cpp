// The nested model as clauses, for WCNF and CNF. A sequential counter limits the centres to k.

#include "exports/clauses.hpp"

#include "core/format.hpp"

namespace kcover::exports {

void Encoder::clause(const std::vector<Signed>& literals) {
  control_.poll(++size_.constraints);
  if (out_ == nullptr) return;
  text_ += prefix_;
  for (const Signed literal : literals) text_ += fmt::format("{} ", literal);
  text_ += "0\n";
  drain(text_, *out_, control_);
}

void Encoder::add_cover() {
  std::vector<Signed> literals;
  for (std::uint32_t point = 0; point < model_.points(); ++point) {
    literals.clear();
    for (std::uint32_t center = 0; center < model_.points(); ++center) {
      const std::uint32_t rank = model_.centers[center].ranks[point];
      if (rank != unreached) literals.push_back(reaches(center, rank));
    }
    clause(literals);
    for (std::uint32_t rank = 1; rank < model_.centers[point].count(); ++rank) {
      clause({-reaches(point, rank), reaches(point, rank - 1)});
    }
  }
  limit_centers();
}

void Encoder::limit_centers() {
  if (model_.k >= model_.points()) return;
  std::vector<Signed> before;  // before[j]: more than j of the earlier centres have a ball
  for (std::uint32_t center = 0; center < model_.points(); ++center) {
    const Signed used = reaches(center, 0);
    std::vector<Signed> after;
    for (std::size_t j = 0; j <= before.size(); ++j) {
      std::vector<Signed> step = {-used};
      if (j > 0) step.push_back(-before[j - 1]);
      if (j < model_.k) {
        after.push_back(fresh());
        step.push_back(after.back());
        if (j < before.size()) clause({-before[j], after.back()});
      }
      clause(step);
    }
    before = std::move(after);
  }
}

ExportSummary Encoder::finish() {
  if (out_ != nullptr) drain(text_, *out_, control_, true);
  return size_;
}

}  // namespace kcover::exports
