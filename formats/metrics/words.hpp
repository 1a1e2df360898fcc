#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "kcover/number.hpp"

namespace kcover {

/// Numbers pieces of text from 0, and stores equal pieces once.
class Words {
 public:
  enum class Sharing {
    always,
    while_it_pays  ///< gives up where the words hardly repeat; equal words may then differ in
                   ///< number
  };

  explicit Words(Sharing sharing) : sharing_(sharing) {}

  /// The word's number, which is the size() before the call if the word is stored anew.
  std::uint32_t add(std::string_view word);

  [[nodiscard]] std::string_view operator[](std::uint32_t number) const {
    return {text_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }
  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(starts_.size() - 1);
  }
  [[nodiscard]] std::size_t bytes() const { return text_.size(); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t successor = 0;  ///< the word's number + 1; 0 in a free slot
  };

  std::uint32_t append(std::string_view word);
  void grow();

  Sharing sharing_;
  std::string text_;
  std::vector<std::size_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(64);  ///< open addressing; empty once given up
  std::uint64_t repeats_ = 0;
};

/// push_back, without the copy of every number that a vector of Rationals makes when it grows.
void append_number(std::vector<Rational>& values, Rational&& value);

/// Stores each spelling of a number once.
class NumberPool {
 public:
  explicit NumberPool(std::vector<Rational>& values) : values_(values), first_(values.size()) {}

  /// The index of `word` among the values; `parse()` gives its value if it is new.
  template <class Parse>
  std::uint32_t add(std::string_view word, const Parse& parse) {
    const std::size_t place = first_ + words_.add(word);
    if (place == values_.size()) append_number(values_, parse());
    return static_cast<std::uint32_t>(place);
  }

 private:
  std::vector<Rational>& values_;
  std::size_t first_;
  Words words_{Words::Sharing::while_it_pays};
};

}  // namespace kcover
