#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/cli/job.hpp"

namespace continuo::cli {

/// What must be the same for a run to carry on from another's checkpoint: the settings that bear on the
/// answer, and the contents of the inputs.
class RunIdentity {
 public:
  /// Notes the size and date of each input. Contents are read only if `fingerprint` is called.
  RunIdentity(const Job& job, std::size_t processes);

  /// Adds to what must be the same.
  void add(const std::string& name, Json value) { values_[name] = std::move(value); }
  void add(NamedFile input);

  /// False if an input is a pipe, of which nobody can tell whether it is the same again.
  bool repeatable() const { return repeatable_; }

  /// An object of names and values. It is computed once.
  const Json& fingerprint();

 private:
  struct Input {
    NamedFile file;
    std::string stamp;
  };

  Json values_ = Json::object();
  std::vector<Input> unread_;
  bool repeatable_ = true;
};

/// The first difference between two fingerprints, in words.
std::optional<std::string> first_difference(const Json& saved, const Json& present);

/// CRC-32, in hexadecimal.
std::string checksum(std::string_view bytes);

}  // namespace continuo::cli
