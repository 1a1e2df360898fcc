#include <cstring>
#include <filesystem>
#include <fstream>

#include "core/format.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "process/process.hpp"
#include "verify/tester.hpp"

namespace kcover {
namespace {

/// The end of what the program said, made safe for a terminal.
std::string last_words(const std::string& path) {
  constexpr std::streamoff shown = 400;
  std::ifstream in(path, std::ios::binary | std::ios::ate);
  in.seekg(std::max<std::streamoff>(0, in.tellg() - shown));
  std::string text;
  for (char c = 0; text.size() < shown && in.get(c);) {
    text += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
  }
  return trim(text).empty() ? "" : fmt::format("; it said: {}", trim(text));
}

void require_success(const ProcessResult& result, double seconds, const std::string& errors) {
  using End = ProcessResult::End;
  if (result.end == End::out_of_time) {
    throw ReducerFailure(Fault::hang, fmt::format("the reducer did not finish in {} s", seconds));
  }
  if (result.end == End::exited && result.code == 0) return;
  // The shell reports a program that a signal ended as 128 plus the signal.
  const int signal = result.end == End::exited ? result.code - 128 : result.code;
  const std::string how = signal > 0 && signal < 32
                              ? fmt::format("by signal {} ({})", signal, strsignal(signal))
                              : fmt::format("with exit status {}", result.code);
  throw ReducerFailure(Fault::crash, "the reducer ended " + how + last_words(errors));
}

Instance read_output(const std::string& path, std::uint64_t max_points, const Control& control) {
  std::error_code failed;
  if (!std::filesystem::is_regular_file(path, failed) || std::filesystem::is_empty(path, failed)) {
    throw ReducerFailure(Fault::nonsense, "the reducer wrote no instance");
  }
  Instance instance;
  try {
    instance = read_instance(path, max_points, control);
  } catch (const InputError& error) {
    // The file is temporary, so its name would tell the user nothing.
    throw ReducerFailure(Fault::nonsense, "the reducer wrote no valid instance: {out}" +
                                              std::string(error.what()).substr(path.size()));
  }
  if (!instance.budget) {
    throw ReducerFailure(Fault::nonsense, "the reducer's instance has no line 'b BUDGET'");
  }
  return instance;
}

}  // namespace

Reducer outside_reducer(const std::string& command, double seconds, std::uint64_t max_points) {
  if (command.find("{in}") == std::string::npos) {
    throw Error("the reducer's command needs {in} for the formula, as in './reduce {in} {out}'");
  }
  const bool to_file = command.find("{out}") != std::string::npos;
  return [=](const Formula& formula, const Control& control) {
    const TemporaryFolder folder;
    const std::string in = folder.file("formula.cnf");
    const std::string out = folder.file("instance.kcover");
    write_file(in, [&](std::ostream& file) { write_formula(file, formula); });
    const ProcessOptions process{
        .output = to_file ? "/dev/null" : out, .errors = folder.file("errors"), .seconds = seconds};
    const ProcessResult result =
        run_process(shell_command(command, {{"{in}", in}, {"{out}", out}}), process, control);
    require_success(result, seconds, process.errors);
    return read_output(out, max_points, control);
  };
}

}  // namespace kcover
