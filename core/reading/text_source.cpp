#include "core/text_source.hpp"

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

}  // namespace

std::unique_ptr<TextSource> file_bytes(const std::string& path, const Control& control) {
  return std::make_unique<FileBytes>(path, control);
}

}  // namespace kcover
