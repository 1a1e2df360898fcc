#include "proof/proof.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "core/output.hpp"

namespace kcover {
namespace {

namespace fs = std::filesystem;

constexpr const char* main_file = "certificate.txt";
constexpr const char* instance_file = "instance.kcover";
/// Where the instance goes if the user has a file of that name.
constexpr const char* spare_instance_file = "certificate-instance.kcover";
/// The first line of the instance. It tells our copy from a user's file.
constexpr std::string_view instance_mark =
    "c The instance of certificate.txt, as it was read. A new certificate replaces this file.\n";

std::string residual_name(std::uint64_t number) { return "residual-" + std::to_string(number); }

bool is_users_file(const fs::path& instance) {
  std::error_code absent;
  if (!fs::is_regular_file(fs::symlink_status(instance, absent))) return !absent;
  std::string start(instance_mark.size(), '\0');
  std::ifstream(instance).read(start.data(), std::ssize(start));
  return start != instance_mark;
}

void remove_certificate(const fs::path& folder) {
  if (!fs::remove(folder / main_file)) return;
  for (std::uint64_t number = 1; fs::remove(folder / (residual_name(number) + ".cnf")); ++number) {
    fs::remove(folder / (residual_name(number) + ".drat"));
  }
}

}  // namespace

struct Proof::Files {
  static constexpr auto mode = std::ios::in | std::ios::out | std::ios::trunc;

  explicit Files(const std::string& parent) : folder(parent), steps(folder.file("steps"), mode) {}

  TemporaryFolder folder;
  std::fstream steps;
  std::fstream aside;  ///< opened when it is first needed
  std::uint64_t aside_size = 0;
  bool was_read = false;  ///< so its position is not at its end
};

Proof::Proof(const std::string& parent, Naming naming)
    : files_(std::make_unique<Files>(parent)), naming_(std::move(naming)) {}

Proof::~Proof() = default;

void Proof::note_failure(const std::ios& file) {
  if (!file && failure_.empty()) failure_ = std::strerror(errno != 0 ? errno : EIO);
}

std::uint64_t Proof::write(std::ostream& out, const proof::Step& step) {
  std::string text;
  try {
    text = text_of(step, naming_);
  } catch (const LimitError& error) {
    failure_ = error.what();
  }
  note_failure(out << text);
  return text.size();
}

void Proof::add(const proof::Step& step) { write(files_->steps, step); }

Proof::Passage Proof::set_aside(std::span<const proof::Step> steps) {
  if (!files_->aside.is_open()) files_->aside.open(files_->folder.file("aside"), Files::mode);
  if (std::exchange(files_->was_read, false)) files_->aside.seekp(0, std::ios::end);
  Passage passage{files_->aside_size};
  for (const proof::Step& step : steps) passage.size += write(files_->aside, step);
  files_->aside_size += passage.size;
  return passage;
}

void Proof::add(Passage passage) {
  if (passage.size == 0) return;
  std::string text(passage.size, '\0');
  files_->was_read = true;
  files_->aside.seekg(static_cast<std::streamoff>(passage.start));
  note_failure(files_->aside.read(text.data(), std::ssize(text)));
  note_failure(files_->steps << text);
}

std::string Proof::residual_stem() const {
  return files_->folder.file(residual_name(residuals_ + 1));
}

void Proof::add_residual(const Rational& room) { add(proof::Residual{++residuals_, room}); }

void Proof::publish(const proof::Claim& claim, const std::function<void(std::ostream&)>& instance,
                    const std::string& folder) {
  std::fstream& steps = files_->steps;
  note_failure(steps.flush());
  const fs::path draft = files_->folder.path();
  write_file(draft / main_file, [&](std::ostream& out) {
    write(out, claim);
    if (witness_sets) {
      for (proof::WitnessSet& set : witness_sets()) write(out, std::move(set));
    }
    if (!failure_.empty()) throw Error(folder + ": cannot write: " + failure_);
    if (steps.tellp() > 0) out << steps.seekg(0).rdbuf();
  });
  const bool taken = is_users_file(fs::path(folder) / instance_file);
  const char* stored = taken ? spare_instance_file : instance_file;
  if (instance)
    write_file(draft / stored, [&](std::ostream& out) { instance(out << instance_mark); });
  // The main file goes first and comes back last, so the folder never holds half a certificate.
  try {
    fs::create_directories(folder);
    remove_certificate(folder);
    const auto move = [&](const std::string& name) {
      fs::rename(draft / name, fs::path(folder) / name);
    };
    fs::remove(fs::path(folder) / spare_instance_file);
    if (!taken && !instance) fs::remove(fs::path(folder) / instance_file);
    if (instance) move(stored);
    for (std::uint64_t number = 1; number <= residuals_; ++number) {
      move(residual_name(number) + ".cnf");
      move(residual_name(number) + ".drat");
    }
    move(main_file);
  } catch (const fs::filesystem_error& error) {
    throw Error(folder + ": cannot write: " + error.code().message());
  }
}

std::string existing_parent(const std::string& folder) {
  try {
    fs::path existing = fs::absolute(folder);
    while (!fs::exists(existing)) existing = existing.parent_path();
    if (!fs::is_directory(existing)) throw Error(existing.string() + " is not a folder");
    return existing;
  } catch (const fs::filesystem_error& error) {
    throw Error(folder + ": cannot write: " + error.code().message());
  }
}

}  // namespace kcover
