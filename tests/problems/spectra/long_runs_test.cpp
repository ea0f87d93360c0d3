#include <algorithm>
#include <array>
#include <atomic>
#include <barrier>
#include <boost/test/unit_test.hpp>
#include <cstring>
#include <thread>

#include "tests/problems/spectra/fixture.hpp"
#include "tests/problems/tensor/reference.hpp"

namespace continuo::test {
BOOST_AUTO_TEST_SUITE(long_runs)

class MemoryCheckpoints final : public Checkpoints {
 public:
  std::optional<Json> resumed() const override { return state_; }
  bool due() const override { return true; }
  void save(const Json& state) override { state_ = state; }

 private:
  std::optional<Json> state_;
};

class StopPartWay final : public Progress {
 public:
  void update(std::string_view /*activity*/, std::optional<double> fraction) override {
    if (fraction > 0.3) source.request_stop();
  }
  std::stop_source source;
};

/// One of two threads that stand for processes.
class ThreadRank final : public Communicator {
 public:
  struct Shared {
    std::barrier<> barrier{2};
    std::vector<std::string> bytes{2};
  };
  ThreadRank(Shared& shared, std::size_t rank) : shared_(shared), rank_(rank) {}

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return 2; }
  void sum(std::span<double> values) override { values[0] += other(values[0]); }
  void max(std::span<double> values) override { values[0] = std::max(values[0], other(values[0])); }
  std::vector<std::string> gather(const std::string& bytes) override {
    shared_.bytes[rank_] = bytes;
    shared_.barrier.arrive_and_wait();
    std::vector<std::string> all = shared_.bytes;
    shared_.barrier.arrive_and_wait();
    return all;
  }

 private:
  double other(double value) { return std::stod(gather(std::to_string(value))[1 - rank_]); }

  Shared& shared_;
  std::size_t rank_;
};

Result with_threads(int threads, const std::string& module, const Entries& tensor, const Keys& keys,
                    const Services& services = {}) {
  return testing::on_threads(threads, [&] { return solve(module, tensor, keys, services); });
}

BOOST_AUTO_TEST_CASE(threads_change_no_bit) {
  const Keys local{{"problem.find", "largest"}, {"problem.search", "local"}};
  for (const Keys& keys : {Keys{}, local}) {
    for (const Entries& tensor : {random_tensor(4, 4, 1, true), diagonal_tensor(4, {1, -2, 0})}) {
      for (const char* module : {"z_eigen", "h_eigen"}) {
        BOOST_TEST(
            (with_threads(1, module, tensor, keys).fields == with_threads(3, module, tensor, keys).fields));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_resumed_run_equals_an_uninterrupted_one) {
  const Entries tensor = random_tensor(3, 6, 2, false);
  MemoryCheckpoints checkpoints;
  StopPartWay progress;
  const Result stopped =
      with_threads(1, "z_eigen", tensor, {},
                   {.checkpoints = &checkpoints, .progress = &progress, .stop = progress.source.get_token()});
  BOOST_TEST((stopped.status == Status::interrupted));
  BOOST_TEST(stopped.fields["complete"] == false);
  const std::size_t reached = stopped.fields["paths"]["regular"];
  BOOST_TEST((reached > 10 && reached < 63));
  BOOST_TEST(stopped.fields["eigenpairs"].size() + stopped.fields["complex_eigenpairs"].size() == reached);

  const Result whole = solve("z_eigen", tensor);
  const Result resumed = solve("z_eigen", tensor, {}, {.checkpoints = &checkpoints});
  BOOST_TEST((resumed.fields == whole.fields));
  BOOST_TEST(resumed.counts.steps == whole.counts.steps);
  // With every path saved, a limit that would lose them all has no effect.
  BOOST_TEST((solve("z_eigen", tensor, {{"path.max_steps", "1"}}, {.checkpoints = &checkpoints}).fields ==
              whole.fields));
}

BOOST_AUTO_TEST_CASE(processes_share_the_paths) {
  const Entries tensor = diagonal_tensor(4, {1, 2, 0});
  const Result whole = solve("z_eigen", tensor);
  ThreadRank::Shared shared;
  std::array<Result, 2> results;
  const auto work = [&](std::size_t rank) {
    ThreadRank communicator{shared, rank};
    results[rank] = solve("z_eigen", tensor, {}, {.communicator = &communicator});
  };
  std::thread second{work, 1};
  work(0);
  second.join();
  for (const Result& result : results) BOOST_TEST((result.fields == whole.fields));
}

BOOST_AUTO_TEST_CASE(derivatives_agree_with_differences) {
  const Entries tensor = random_tensor(4, 3, 3, false, 0);
  for (const auto& [module, keys] :
       std::vector<std::pair<std::string, Keys>>{{"z_eigen", {}},
                                                 {"h_eigen", {}},
                                                 {"z_eigen", {{"problem.find", "positive"}}},
                                                 {"pagerank", {{"problem.normalize", "true"}}}}) {
    const Result result = solve(module, tensor, keys, {.check_derivatives = true});
    BOOST_TEST((result.status == Status::ok), module << ": " << result.message);
    BOOST_TEST(result.fields.contains("derivatives"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace continuo::test
