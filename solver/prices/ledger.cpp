#include "ledger.hpp"

#include <map>
#include <utility>

#include "invariant.hpp"

namespace kcover::prices {

Ledger::Ledger(Proof* proof) : proof_(proof) {
  if (proof == nullptr) return;
  file_.open(proof->scratch(), std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
  add("", "refuted\n", 0);
}

std::string Ledger::text(const std::vector<PriceList>& lists) const {
  std::string lines;
  for (const PriceList& list : lists) {
    if (list.empty()) continue;
    std::map<DemandName, Fine> sums;  // the relaxation may hold a point twice
    for (const auto& [name, price] : list) sums[name] += price;
    lines += "prices";
    for (const auto& [name, price] : sums) {
      lines += name.numbered ? " d" + std::to_string(name.id) : proof_->point(name.id);
      lines.append(":").append(std::to_string(price));
    }
    lines += '\n';
  }
  return lines;
}

std::size_t Ledger::add(const std::string& steps, const std::string& closing, Tick bound) {
  if (!(file_ << steps << closing)) proof_->fail();
  records_.push_back({size_, static_cast<std::uint32_t>(steps.size()),
                      static_cast<std::uint32_t>(closing.size()), bound});
  size_ += steps.size() + closing.size();
  return records_.size() - 1;
}

std::size_t Ledger::add(Node& node) {
  Trail& trail = node.trail;
  trail.record = add(text(trail.steps), text({trail.reason}) + "refuted\n", node.bound());
  trail.steps.clear();
  return trail.record;
}

void Ledger::enter(Turn& turn) {
  if (proof_ == nullptr) return;
  const std::size_t before = turn.nodes[0].trail.record;
  std::size_t next = add(turn.nodes[0]);
  if (turn.nodes.size() == 2) {
    const auto& [centre, radius, points] = turn.split;
    std::string lines = text(turn.before_split.steps) + "split" +
                        (centre ? proof_->point(*centre) : " *") + ' ' + std::to_string(radius) +
                        " :";
    for (const std::uint32_t point : points) lines += proof_->point(point);
    const std::size_t no = add(turn.nodes[1]);
    const std::size_t yes = std::exchange(next, add(lines + '\n', "", INT64_MIN));
    records_[next].next = yes;
    records_[next].other_side = no;
  }
  records_[before].next = next;
}

void Ledger::write(const Rational& tick, Tick limit) {
  if (proof_ == nullptr) return;
  proof_->line("ticks" + Proof::length(tick));
  std::string lines;
  for (std::vector<std::size_t> waiting{0}; !waiting.empty();) {
    const Record& record = records_[waiting.back()];
    waiting.pop_back();
    const bool closed = record.bound > limit;
    invariant(closed || record.next != 0, "the proof's last nodes are over the limit");
    if (!closed && record.other_side != 0) waiting.push_back(record.other_side);
    if (!closed) waiting.push_back(record.next);
    lines.resize(record.steps + (closed ? record.closing : 0));
    if (lines.empty()) continue;
    file_.seekg(static_cast<std::streamoff>(record.start));
    if (!file_.read(lines.data(), std::ssize(lines))) return proof_->fail();
    proof_->line(std::string_view(lines).substr(0, lines.size() - 1));
  }
}

}  // namespace kcover::prices
