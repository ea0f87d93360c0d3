#pragma once

#include <optional>

#include "drivers/cli/command_line.hpp"
#include "framework/config/services.hpp"

namespace continuo::mpi {

/// Thrown by a call that the other processes will never join, because one of them has left its run.
struct RunEnded {};

/// All the processes of an MPI job. Each operation begins with a roll call, so that a process that has failed
/// or finished releases the others and never leaves them waiting.
class MpiCommunicator final : public Communicator {
 public:
  MpiCommunicator(int& argc, char**& argv);
  MpiCommunicator(const MpiCommunicator&) = delete;
  MpiCommunicator& operator=(const MpiCommunicator&) = delete;
  ~MpiCommunicator() override;

  std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  std::size_t size() const override { return static_cast<std::size_t>(size_); }
  void sum(std::span<double> values) override;
  void max(std::span<double> values) override;
  std::vector<std::string> gather(const std::string& bytes) override;

  /// Whether RunEnded has been thrown.
  bool ended() const { return ended_; }
  /// How many of the processes are on this machine.
  int neighbours() const { return neighbours_; }

  /// Every process calls this last, with how its run ended; with nothing after RunEnded. All get the fault of
  /// the lowest rank that has one, or else rank 0's status with no message.
  cli::Fault conclude(const std::optional<cli::Fault>& ending);

 private:
  enum class Operation { sum, max, gather, leave };

  bool roll_call(Operation operation, std::size_t length);
  void join(Operation operation, std::size_t length);
  std::vector<std::string> gather_now(const std::string& bytes) const;

  int rank_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
  bool ended_ = false;
};

}  // namespace continuo::mpi
