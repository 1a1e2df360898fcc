#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace kcover {

/// Writes a file whole or not at all: `write` fills a temporary file, which then takes the name.
/// "-" is standard output; devices and pipes are written in place. A name that ends in .xz, .gz or
/// .bz2 is compressed. Throws Error with the cause.
void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);

/// The name without the ending that says how the file is compressed, if it has one.
std::string_view without_packing(std::string_view name);

/// Writes each line of each comment after "c ".
void write_comments(std::ostream& out, const std::vector<std::string>& comments);

/// A new private folder that is removed with everything in it when this object goes. If the
/// process is killed, the next run that writes beside it removes it.
class TemporaryFolder {
 public:
  /// Makes the folder in `parent`, or in the system's place for them.
  explicit TemporaryFolder(const std::string& parent = "");
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string file(std::string_view name) const {
    return path_ + "/" + std::string(name);
  }

 private:
  std::string path_;
};

}  // namespace kcover
