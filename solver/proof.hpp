#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>

#include "naming.hpp"

namespace kcover {

/// The steps of one search, in the format of docs/certificates.md, on their way to a certificate.
/// Their files go when this object does, unless it was published.
class Proof {
 public:
  using Lines = std::function<void(std::ostream&)>;

  /// Keeps its files in a new folder within `parent`. Throws Error.
  Proof(const std::string& parent, Naming naming);
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof();

  void line(std::string_view text);
  /// A file of the proof has failed, with errno as the cause. publish() will say so.
  void fail();
  /// A point or a length as the certificate writes it, after a space.
  [[nodiscard]] std::string point(std::uint32_t number) const;
  [[nodiscard]] static std::string length(const Rational& value);

  /// A path for a file of the search's own.
  [[nodiscard]] std::string scratch() const;
  /// The path, without its ending, for the files of the next residual CNF.
  [[nodiscard]] std::string residual_stem() const;
  /// The files at residual_stem() are complete, and were derived for this room.
  void residual(const Rational& room);

  /// Replaces the certificate in `folder`. `head` writes its first lines. Throws Error.
  void publish(const Lines& head, const std::string& folder);

  /// Writes what goes before the steps. Every pass of a search has the same, and most are dropped.
  Lines preamble;

 private:
  struct Files;
  std::unique_ptr<Files> files_;
  Naming naming_;
  std::uint64_t residuals_ = 0;
};

/// The nearest folder at or above this path that exists. Throws Error if a file is in the way.
std::string existing_parent(const std::string& folder);

}  // namespace kcover
