#include <iostream>

#include "command.hpp"
#include "core/text_source.hpp"

namespace kcover::cli::unpack_command {
namespace {

int run(const std::string& path, const Control& control) try {
  const auto source = unpacked(path, "", file_bytes(path, control), control);
  for (std::string piece; source->append_to(piece) && std::cout << piece; piece.clear())
    control.poll();
  return exit_status::done;
} catch (const Error& error) {
  throw InputError(path == "-" ? "standard input" : path, 0, error.what());
}

void define(Command& program) {
  Command command = program.subcommand(
      "unpack", "Print a compressed or UTF-16 file as the text that kcover reads",
      "kcover unpack x.kcover.xz");
  auto& path = command.storage<std::string>();
  command.option("FILE", path, "Any input").required();
  command.run([&](const Control& control) { return run(path, control); });
}

const Registration registration(102, define);

}  // namespace
}  // namespace kcover::cli::unpack_command
