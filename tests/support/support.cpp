#include "tests/support/support.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/output.hpp"
#include "process/process.hpp"

namespace kcover::test {

std::string project_file(const std::string& name) { return KCOVER_ROOT "/" + name; }

std::string built_file(const std::string& name) { return KCOVER_BUILD "/" + name; }

std::optional<std::string> public_data(const std::string& name) {
  const std::string path = project_file("../shared/data/" + name);
  if (std::filesystem::exists(path)) return path;
  skip("../shared/data/" + name + " is absent");
  return std::nullopt;
}

std::string read_text(const std::string& path) {
  const std::ifstream in(path, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

std::string write_text(const std::string& path, const std::string& text) {
  write_file(path, [&](std::ostream& out) { out << text; });
  return path;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

Outcome run(const std::vector<std::string>& arguments) {
  const TemporaryFolder folder;
  const ProcessResult result =
      run_process(arguments, {.output = folder.file("out"), .errors = folder.file("err")});
  return {result.end == ProcessResult::End::exited ? result.code : 128 + result.code,
          read_text(folder.file("out")), read_text(folder.file("err"))};
}

Outcome run_kcover(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), built_file("kcover"));
  return run(arguments);
}

}  // namespace kcover::test
