#include "drivers/mpi/mpi_communicator.hpp"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <thread>

namespace continuo::mpi {
namespace {

/// MPI counts in ints.
constexpr std::size_t longest_piece = std::size_t{1} << 27;

template <class T, class Action>
void in_pieces(std::span<T> values, Action action) {
  for (std::size_t at = 0; at < values.size(); at += longest_piece) {
    action(values.data() + at, static_cast<int>(std::min(longest_piece, values.size() - at)));
  }
}

/// MPI's own wait spins, and would take a core from a rank that is factorizing on several.
void wait_politely(MPI_Request& request) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;) {
    const auto waited = std::chrono::steady_clock::now() - start;
    if (waited > 200us) std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(waited / 20, 5ms));
  }
}

/// MPI_Allreduce need not give every process the same bits.
void reduce_everywhere(std::span<double> values, MPI_Op operation, int rank) {
  in_pieces(values, [&](double* piece, int count) {
    MPI_Reduce(rank == 0 ? MPI_IN_PLACE : piece, rank == 0 ? piece : nullptr, count, MPI_DOUBLE, operation, 0,
               MPI_COMM_WORLD);
    MPI_Bcast(piece, count, MPI_DOUBLE, 0, MPI_COMM_WORLD);
  });
}

}  // namespace

MpiCommunicator::MpiCommunicator(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  MPI_Comm machine{};
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours_);
  MPI_Comm_free(&machine);
}

MpiCommunicator::~MpiCommunicator() {
  // mpirun kills the others as soon as one process exits with a fault.
  std::fflush(nullptr);
  MPI_Barrier(MPI_COMM_WORLD);
  MPI_Finalize();
}

/// Whether all processes are about to do the same.
bool MpiCommunicator::roll_call(Operation operation, std::size_t length) {
  const auto code = static_cast<std::int64_t>(4 * length) + static_cast<std::int64_t>(operation);
  std::array extremes{code, -code};
  MPI_Request request{};
  MPI_Iallreduce(MPI_IN_PLACE, extremes.data(), 2, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD, &request);
  wait_politely(request);
  ended_ = extremes[0] != -extremes[1];
  return !ended_;
}

void MpiCommunicator::join(Operation operation, std::size_t length) {
  if (ended_ || !roll_call(operation, length)) throw RunEnded{};
}

void MpiCommunicator::sum(std::span<double> values) {
  join(Operation::sum, values.size());
  reduce_everywhere(values, MPI_SUM, rank_);
}

void MpiCommunicator::max(std::span<double> values) {
  join(Operation::max, values.size());
  reduce_everywhere(values, MPI_MAX, rank_);
}

std::vector<std::string> MpiCommunicator::gather(const std::string& bytes) {
  join(Operation::gather, 0);
  return gather_now(bytes);
}

std::vector<std::string> MpiCommunicator::gather_now(const std::string& bytes) const {
  const std::uint64_t length = bytes.size();
  std::vector<std::uint64_t> lengths(size());
  MPI_Allgather(&length, 1, MPI_UINT64_T, lengths.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  std::vector<std::string> parts(size());
  try {
    for (std::size_t from = 0; from < size(); ++from)
      parts[from] = from == rank() ? bytes : std::string(lengths[from], '\0');
  } catch (const std::bad_alloc&) {
    // The others are past the roll call, so they cannot be told.
    MPI_Abort(MPI_COMM_WORLD, cli::report_fault(cli::explain(std::current_exception())));
  }
  for (std::size_t from = 0; from < size(); ++from) {
    in_pieces(std::span<char>{parts[from]}, [&](char* piece, int count) {
      MPI_Bcast(piece, count, MPI_CHAR, static_cast<int>(from), MPI_COMM_WORLD);
    });
  }
  return parts;
}

cli::Fault MpiCommunicator::conclude(const std::optional<cli::Fault>& ending) {
  if (!ended_) roll_call(Operation::leave, 0);
  const std::vector<std::string> endings =
      gather_now(ending ? static_cast<char>(ending->status) + ending->message : "");
  const auto status_of = [](const std::string& packed) {
    return static_cast<int>(static_cast<unsigned char>(packed[0]));
  };
  for (std::size_t from = 0; from < size(); ++from) {
    if (endings[from].size() < 2) continue;
    const std::string where = from == 0 ? "" : " (on rank " + std::to_string(from) + ")";
    return {endings[from].substr(1) + where, status_of(endings[from])};
  }
  if (endings[0].empty())
    return {"the processes fell out of step; all must see the same files", cli::exit_status::failed};
  return {"", status_of(endings[0])};
}

}  // namespace continuo::mpi
