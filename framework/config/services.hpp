#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "framework/config/result.hpp"

// What a driver lends to a module. Each base class is the plain case that does nothing.

namespace continuo {

/// Tells a waiting user what is going on. Safe to call from any thread, and cheap.
class Progress {
 public:
  virtual ~Progress() = default;
  /// The present activity, and the part of it that is done if that is known.
  virtual void update(std::string_view /*activity*/, std::optional<double> /*fraction*/) {}
  /// Whether the user asked for a line on each step.
  virtual bool verbose() const { return false; }
  virtual void log(std::string_view /*line*/) {}
};

/// Keeps a module's state, so that a killed run can carry on. For one thread at a time.
class Checkpoints {
 public:
  virtual ~Checkpoints() = default;
  /// What the run that is being resumed last saved; nothing in a fresh run.
  virtual std::optional<Json> resumed() const { return std::nullopt; }
  /// Whether it is time to save. Always true once a stop has been requested, if checkpoints are kept.
  virtual bool due() const { return false; }
  /// Replaces the saved state. Numbers come back exactly, those that are not finite included.
  virtual void save(const Json& /*state*/) {}
};

/// The processes that share a run. All must make the same calls in the same order, from their main thread.
class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual std::size_t rank() const { return 0; }
  virtual std::size_t size() const { return 1; }
  /// Replaces each value by its sum, or maximum, over the processes. All get the same bits.
  virtual void sum(std::span<double> /*values*/) {}
  virtual void max(std::span<double> /*values*/) {}
  /// Every process's bytes, by rank.
  virtual std::vector<std::string> gather(const std::string& bytes) { return {bytes}; }
};

}  // namespace continuo
