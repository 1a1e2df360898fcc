#include <iconv.h>

#include <cerrno>
#include <cstdint>

#include "layers.hpp"

namespace kcover {
namespace {

using namespace std::string_view_literals;

class Recoded : public TextSource {
 public:
  Recoded(const char* encoding, std::unique_ptr<TextSource> source)
      : encoding_(encoding), source_(std::move(source)), converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw Error("this system cannot convert " + encoding_ + "; save the file as UTF-8");
    }
  }
  Recoded(const Recoded&) = delete;
  Recoded& operator=(const Recoded&) = delete;
  ~Recoded() override { iconv_close(converter_); }

  bool append_to(std::string& text) override {
    if (!source_->append_to(pending_)) {
      if (!pending_.empty()) throw Error("the " + encoding_ + " text is cut off in a character");
      return false;
    }
    std::string piece(2 * pending_.size(), '\0');
    char* in = pending_.data();
    char* out = piece.data();
    std::size_t in_left = pending_.size();
    std::size_t out_left = piece.size();
    if (iconv(converter_, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != EINVAL) {
      throw Error("the text is not valid " + encoding_);
    }
    text.append(piece.data(), out);
    pending_.erase(0, pending_.size() - in_left);
    return true;
  }

 private:
  std::string encoding_;
  std::unique_ptr<TextSource> source_;
  iconv_t converter_;
  std::string pending_;
};

struct Mark {
  std::string_view bytes;
  const char* encoding;
};

constexpr Mark marks[] = {{"\xff\xfe\0\0"sv, "UTF-32LE"},
                          {"\0\0\xfe\xff"sv, "UTF-32BE"},
                          {"\xff\xfe"sv, "UTF-16LE"},
                          {"\xfe\xff"sv, "UTF-16BE"},
                          {"\xef\xbb\xbf"sv, nullptr}};

}  // namespace

std::unique_ptr<TextSource> decoded(std::unique_ptr<TextSource> source) {
  std::string head = take_head(*source, 4);
  const char* encoding = nullptr;
  // Without a mark, UTF-16 shows as a zero in every other byte.
  if (head.size() >= 4 && (head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0) &&
      (head[0] == 0) != (head[1] == 0)) {
    encoding = head[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  for (const Mark& mark : marks) {
    if (!head.starts_with(mark.bytes)) continue;
    head.erase(0, mark.bytes.size());
    encoding = mark.encoding;
    break;
  }
  source = rejoined(std::move(head), std::move(source));
  if (encoding == nullptr) return source;
  return std::make_unique<Recoded>(encoding, std::move(source));
}

}  // namespace kcover
