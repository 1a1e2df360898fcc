#include "text_source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

namespace kcover {
namespace {

class FileBytes : public TextSource {
 public:
  FileBytes(const std::string& path, Control control)
      : file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        control_(std::move(control)) {
    if (file_ < 0) throw Error(std::string("cannot open: ") + std::strerror(errno));
  }
  FileBytes(const FileBytes&) = delete;
  FileBytes& operator=(const FileBytes&) = delete;
  ~FileBytes() override { close(file_); }

  bool append_to(std::string& text) override {
    if (ended_) return false;
    pollfd waiting{file_, POLLIN, 0};  // a silent pipe must not outlast the time limit
    while (poll(&waiting, 1, 100) <= 0) control_.poll();
    char piece[1 << 16];
    const ssize_t size = read(file_, piece, sizeof piece);
    if (size < 0) {
      if (errno == EINTR || errno == EAGAIN) return true;
      throw Error(std::string("cannot read: ") + std::strerror(errno));
    }
    text.append(piece, static_cast<std::size_t>(size));
    ended_ = size == 0;
    return !ended_;
  }

 private:
  int file_;
  Control control_;
  bool ended_ = false;
};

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

std::unique_ptr<TextSource> file_bytes(const std::string& path, const Control& control) {
  return std::make_unique<FileBytes>(path, control);
}

std::unique_ptr<TextSource> memory_bytes(std::string_view bytes) {
  return rejoined(std::string(bytes), nullptr);
}

std::unique_ptr<TextSource> rejoined(std::string head, std::unique_ptr<TextSource> source) {
  return std::make_unique<Rejoined>(std::move(head), std::move(source));
}

std::string take_head(TextSource& source, std::size_t bytes) {
  std::string head;
  while (head.size() < bytes && source.append_to(head)) {
  }
  return head;
}

}  // namespace kcover
