#include "words.hpp"

#include <iterator>
#include <utility>

namespace kcover {

std::uint32_t Words::add(std::string_view word) {
  if (slots_.empty()) return append(word);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(word));
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].successor != 0; at = (at + 1) & mask) {
    if (slots_[at].hash != hash || (*this)[slots_[at].successor - 1] != word) continue;
    ++repeats_;
    return slots_[at].successor - 1;
  }
  const std::uint32_t number = append(word);
  slots_[at] = {hash, number + 1};
  if (size() > slots_.size() / 2) grow();
  return number;
}

std::uint32_t Words::append(std::string_view word) {
  text_ += word;
  starts_.push_back(text_.size());
  return size() - 1;
}

void Words::grow() {
  // A table of this size has left the cache, so a look-up must often succeed to be worth its time.
  constexpr std::uint32_t large = 1 << 17;
  const bool give_up =
      sharing_ == Sharing::while_it_pays && size() > large && repeats_ < size() / 2;
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(give_up ? 0 : 2 * slots_.size()));
  if (give_up) return;
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.successor == 0) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].successor != 0) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

void append_number(std::vector<Rational>& values, Rational&& value) {
  if (values.size() == values.capacity()) {
    std::vector<Rational> larger;
    larger.reserve(2 * values.size() + 1);
    larger.assign(std::make_move_iterator(values.begin()), std::make_move_iterator(values.end()));
    values.swap(larger);
  }
  values.push_back(std::move(value));
}

}  // namespace kcover
