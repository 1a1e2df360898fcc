#include "layers.hpp"

#include <utility>

namespace kcover {
namespace {

class Rejoined : public TextSource {
 public:
  Rejoined(std::string head, std::unique_ptr<TextSource> rest)
      : head_(std::move(head)), rest_(std::move(rest)) {}

  bool append_to(std::string& text) override {
    if (head_.empty()) return rest_ && rest_->append_to(text);
    text += std::exchange(head_, "");
    return true;
  }

 private:
  std::string head_;
  std::unique_ptr<TextSource> rest_;
};

}  // namespace

std::unique_ptr<TextSource> rejoined(std::string head, std::unique_ptr<TextSource> source) {
  return std::make_unique<Rejoined>(std::move(head), std::move(source));
}

std::string take_head(TextSource& source, std::size_t bytes) {
  std::string head;
  while (head.size() < bytes && source.append_to(head)) {
  }
  return head;
}

std::unique_ptr<TextSource> unpacked(const std::string& /*path*/, std::string head,
                                     std::unique_ptr<TextSource> rest, const Control& /*control*/) {
  return decoded(decompressed(rejoined(std::move(head), std::move(rest))));
}

}  // namespace kcover
