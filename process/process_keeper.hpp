#pragma once

#include <sys/types.h>

#include "process/process.hpp"

namespace kcover {

/// A process that starts a program and answers for all that the program starts. It kills those
/// when the program ends, when this object goes, and when this object's process dies.
class Keeper {
 public:
  /// Throws Error.
  Keeper(std::vector<std::string> arguments, const ProcessOptions& options);
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper();

  /// The program and its descendants are exactly the descendants of this process.
  [[nodiscard]] pid_t id() const { return id_; }

  /// Whether everything ends within this time.
  [[nodiscard]] bool ends_within(double seconds) const;
  /// From now on the program's descendants may outlive it, until finish().
  void linger() const;
  /// Kills what is left. The result counts all processes. Throws Error if the program never
  /// started.
  ProcessResult finish();

 private:
  std::string program_;
  pid_t id_ = -1;
  int socket_ = -1;
};

}  // namespace kcover
