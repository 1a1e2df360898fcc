#include "suites/files.hpp"

#include <fcntl.h>
#include <nettle/sha2.h>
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
    sha256_digest(&context_, digest.size(), digest.data());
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

std::string csv_row(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) {
    const std::size_t first = cell.find_first_not_of(" \t\r\n");
    const bool formula = first != std::string::npos && cell.find_first_of("=+-@") == first;
    const char* fence =
        formula || cell.find_first_of(",;\"\t\r\n") != std::string::npos ? "\"" : "";
    row += fence;
    if (formula) row += '\'';
    for (const char c : cell) row.append(c == '"' ? 2 : 1, c);
    row += fence;
    row += ',';
  }
  row.back() = '\n';
  return row;
}

Lock::Lock(const std::string& path, const Control& control)
    : file_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {  // NFS locks only what is open for writing
  if (file_ < 0) file_ = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  while (flock(file_, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) return;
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

}  // namespace kcover::suites
