#include "suites/files.hpp"

#include <fcntl.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <set>
#include <thread>

#include "core/format.hpp"
#include "core/output.hpp"

namespace kcover::suites {
namespace {

namespace fs = std::filesystem;

class Hash {
 public:
  Hash() { sha256_init(&context_); }

  void add(std::string_view bytes) {
    sha256_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  }

  std::string finish() {
    std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&context_, digest.data());
#else
    sha256_digest(&context_, digest.size(), digest.data());
#endif
    std::string text;
    for (const unsigned char byte : digest) text += fmt::format("{:02x}", byte);
    return text;
  }

 private:
  sha256_ctx context_{};
};

}  // namespace

std::string sha256(std::string_view bytes) {
  Hash hash;
  hash.add(bytes);
  return hash.finish();
}

std::string sha256_of_path(const std::string& path, const Control& control) {
  Hash hash;
  if (fs::is_directory(path)) {
    std::set<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(path)) {
      if (entry.is_regular_file()) names.insert(entry.path().lexically_relative(path));
    }
    for (const std::string& name : names) {
      hash.add(fmt::format("{}  {}\n", sha256_of_path(fs::path(path) / name, control), name));
    }
    return hash.finish();
  }
  if (!fs::is_regular_file(path)) return "";
  std::ifstream in(path, std::ios::binary);
  std::vector<char> block(1 << 16);
  while (in) {
    control.poll();
    in.read(block.data(), static_cast<std::streamsize>(block.size()));
    hash.add({block.data(), static_cast<std::size_t>(in.gcount())});
  }
  return in.eof() ? hash.finish() : "";
}

void write_text(const std::string& path, const std::string& text) {
  write_file(path, [&](std::ostream& out) { out << text; });
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Error(fmt::format("{}: cannot make the folder: {}", path, error.message()));
}

Lock::Lock(const std::string& path, const Control& control)
    : file_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {  // NFS locks only what is open for writing
  if (file_ < 0) file_ = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  take([&] { return flock(file_, LOCK_EX | LOCK_NB); }, path, true, control);
}

Lock::Lock(const std::string& path, std::uint64_t byte, bool wait, const Control& control)
    : file_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {
  struct flock range {};
  range.l_type = F_WRLCK;
  range.l_start = static_cast<off_t>(byte);
  range.l_len = 1;
  take([&] { return fcntl(file_, F_OFD_SETLK, &range); }, path, wait, control);
}

void Lock::take(const std::function<int()>& try_lock, const std::string& path, bool wait,
                const Control& control) {
  while (try_lock() != 0) {
    if (errno != EWOULDBLOCK && errno != EACCES) return;
    busy_ = !wait;
    if (busy_) return;
    if (control.expired()) {
      close(file_);
      throw Stopped();
    }
    control.progress("waiting for another process that works on " + path);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  held_ = true;
}

Lock::~Lock() {
  if (file_ >= 0) close(file_);
}

Stage::Stage(std::string path, const Control& control) : path_(std::move(path)) {
  do {  // a process that held the lock has removed the folder
    make_folder(path_);
    lock_.emplace(path_, control);
  } while (!fs::exists(path_));
  for (const auto& leftover : fs::directory_iterator(path_)) fs::remove_all(leftover);
}

Stage::~Stage() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace kcover::suites
