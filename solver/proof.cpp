#include "proof.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "core/output.hpp"

namespace kcover {
namespace {

namespace fs = std::filesystem;

constexpr const char* main_file = "certificate.txt";

std::string residual_name(std::uint64_t number) { return "residual-" + std::to_string(number); }

void remove_certificate(const fs::path& folder) {
  if (!fs::remove(folder / main_file)) return;
  for (std::uint64_t number = 1; fs::remove(folder / (residual_name(number) + ".cnf")); ++number) {
    fs::remove(folder / (residual_name(number) + ".drat"));
  }
}

}  // namespace

struct Proof::Files {
  explicit Files(const std::string& parent)
      : folder(parent),
        steps(folder.file("steps"), std::ios::in | std::ios::out | std::ios::trunc) {}

  TemporaryFolder folder;
  std::fstream steps;
  int first_error = 0;
};

Proof::Proof(const std::string& parent, Naming naming)
    : files_(std::make_unique<Files>(parent)), naming_(std::move(naming)) {}

Proof::~Proof() = default;

void Proof::line(std::string_view text) {
  if (!(files_->steps << text << '\n')) fail();
}

void Proof::fail() {
  if (files_->first_error == 0) files_->first_error = errno != 0 ? errno : EIO;
}

std::string Proof::point(std::uint32_t number) const {
  return ' ' + std::to_string(std::uint64_t{index(naming_.point(number))} + 1);
}

std::string Proof::length(const Rational& value) { return ' ' + format_short(value); }

std::string Proof::scratch() const { return files_->folder.file("scratch"); }

std::string Proof::residual_stem() const {
  return files_->folder.file(residual_name(residuals_ + 1));
}

void Proof::residual(const Rational& room) {
  line("residual " + std::to_string(++residuals_) + length(room));
}

void Proof::publish(const Lines& head, const std::string& folder) {
  std::fstream& steps = files_->steps;
  if (!steps.flush()) fail();
  if (files_->first_error != 0) {
    throw Error(folder + ": cannot write: " + std::strerror(files_->first_error));
  }
  const fs::path draft = files_->folder.path();
  write_file(draft / main_file, [&](std::ostream& out) {
    head(out);
    if (preamble) preamble(out);
    if (steps.tellp() > 0) out << steps.seekg(0).rdbuf();
  });
  // The main file goes first and comes back last, so the folder never holds half a certificate.
  try {
    fs::create_directories(folder);
    remove_certificate(folder);
    const auto move = [&](const std::string& name) {
      fs::rename(draft / name, fs::path(folder) / name);
    };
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
