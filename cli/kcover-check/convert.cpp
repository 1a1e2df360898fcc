// What kcover-check cannot read by itself, it hands to the program kcover.
#include "convert.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>

#include "core/text_source.hpp"

namespace kcover {
namespace {

namespace fs = std::filesystem;

/// A file without a name, which goes when the last reader closes it.
struct Scratch {
  [[nodiscard]] std::string path() const { return "/dev/fd/" + std::to_string(fileno(file.get())); }
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file{std::tmpfile(), std::fclose};
};

/// The output of kcover on a file. A stream cannot be opened again, so kcover gets its `content`.
Scratch ask_kcover(std::vector<std::string> words, const std::string& path,
                   const std::function<std::string_view()>& content, const Control& control) {
  const bool stream = path == "-" || !fs::is_regular_file(path);
  const std::string_view text = stream ? content() : "";
  const Scratch input;
  Scratch output;
  if (!input.file || !output.file ||
      std::fwrite(text.data(), 1, text.size(), input.file.get()) != text.size() ||
      std::fseek(input.file.get(), 0, SEEK_SET) != 0) {
    throw Error("cannot write a temporary file for kcover to convert it");
  }
  std::error_code unknown;
  const fs::path beside = fs::read_symlink("/proc/self/exe", unknown).replace_filename("kcover");
  words.insert(words.begin(), !unknown && fs::is_regular_file(beside) ? beside : "kcover");
  words.insert(words.end(), {"--", stream ? "-" : path});
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t at = 0; at < words.size(); ++at) arguments[at] = words[at].data();

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  if (stream) posix_spawn_file_actions_adddup2(&files, fileno(input.file.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, fileno(output.file.get()), STDOUT_FILENO);
  std::signal(SIGCHLD, SIG_DFL);  // if it is ignored, the exit status is lost
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0)
    throw Error("only kcover reads this file, and it is not beside kcover-check or on PATH");
  int status = 1;
  for (; waitpid(child, &status, WNOHANG) == 0; usleep(500)) {
    if (control.expired()) kill(child, SIGKILL);
  }
  control.poll();
  if (status != 0) throw Error("kcover could not convert it");
  return output;
}

}  // namespace

std::unique_ptr<TextSource> unpacked(const std::string& path, std::string head,
                                     std::unique_ptr<TextSource> rest, const Control& control) {
  const auto content = [&]() -> std::string_view {
    while (rest && rest->append_to(head)) control.poll();
    return head;
  };
  auto text = file_bytes(ask_kcover({"unpack"}, path, content, control).path(), control);
  control.note(path + ": unpacked by kcover");
  return text;
}

InstanceFile convert(LineReader& in, const std::string& path, std::vector<std::string> options,
                     std::uint64_t max_points) try {
  options.insert(options.begin(), {"export", "--format=kcover", "--as-read",
                                   "--max-megabytes=1000000000", "--output=-"});
  const auto content = [&] { return in.peek(SIZE_MAX); };
  LineReader converted(ask_kcover(options, path, content, in.control()).path(), in.control());
  in.note("converted by `kcover export --format kcover --as-read`, which the verdict trusts");
  return parse_instance_file(converted, max_points);
} catch (const Error& error) {
  throw Unreadable(in.name(), 0, error.what());
}

}  // namespace kcover
