#include "problems/spectra/all_paths.hpp"

#include <fmt/core.h>
#include <omp.h>

#include <algorithm>
#include <array>
#include <exception>
#include <memory>
#include <utility>

#include "framework/config/engine_keys.hpp"
#include "framework/config/step_logger.hpp"
#include "problems/spectra/endgame.hpp"
#include "problems/spectra/path_records.hpp"

namespace continuo::spectra {
namespace {

constexpr int most_care = 2;
constexpr double endgame_radius = 0.1;
/// Paths for each thread between two looks at the progress line, the checkpoint and the other processes.
constexpr std::size_t batch_per_thread = 256;

TrackerOptions leg_options(const Run& run) {
  TrackerOptions options = tracker_options(run);
  options.range = {0, 1};
  options.direction = Direction::up;
  options.correct_start = false;
  return options;
}

/// One thread's means to follow a path from its start to its end.
class PathFollower {
 public:
  PathFollower(const Run& run, const EigenHomotopy& homotopy)
      : legs_(homotopy, leg_options(run), make_strategies<Complex>(run)),
        refiner_(legs_.homotopy(), make_strategies<Complex>(run).solver) {}

  /// Leaves `end` as it is if the run is stopped.
  void follow(std::size_t path, PathEnd& end) {
    PathEnd next{.care = end.care, .counts = end.counts};
    if (next.care == 0) {
      legs_.begin(0);
      if (!land(legs_.homotopy().start(path), 1, next)) next.care = 1;
      next.counts += legs_.counts();
    }
    if (next.care > 0) {
      legs_.begin(next.care);
      follow_with_care(path, next);
      next.counts += legs_.counts();
    }
    if (!legs_.interrupted()) end = std::move(next);
  }

 private:
  bool land(Vector<Complex> u, double from, PathEnd& end) {
    if (!legs_.straight(u, from, 0)) return false;
    auto pair = refiner_.simple_pair(std::move(u));
    if (!pair) return false;
    end.ending = Ending::regular;
    end.pair = *std::move(pair);
    return true;
  }

  void follow_with_care(std::size_t path, PathEnd& end) {
    Vector<Complex> u = legs_.homotopy().start(path);
    if (!legs_.straight(u, 1, endgame_radius)) {
      end.ending = Ending::lost;
      end.pair = {u, 0};
      return;
    }
    end.waypoint = u;
    if (!land(u, endgame_radius, end)) cauchy_endgame(legs_, refiner_, u, endgame_radius, end);
  }

  LegTracker legs_;
  Refiner refiner_;
};

/// Groups the paths for which `ball_of` gives a ball.
template <class BallOf>
std::vector<std::vector<std::size_t>> group_paths(const std::vector<PathEnd>& ends, std::size_t n,
                                                  BallOf ball_of) {
  std::vector<Ball> balls;
  balls.reserve(ends.size());
  std::vector<std::size_t> paths;
  for (std::size_t path = 0; path < ends.size(); ++path) {
    if (std::optional<Ball> ball = ball_of(ends[path])) {
      balls.push_back(*std::move(ball));
      paths.push_back(path);
    }
  }
  auto groups = overlapping_groups(balls, n);
  for (auto& group : groups) {
    for (std::size_t& member : group) member = paths[member];
  }
  return groups;
}

/// Groups of paths that cannot all be right: only one path ends at a simple pair, and no two meet on the way.
std::vector<std::vector<std::size_t>> collisions(const std::vector<PathEnd>& ends, std::size_t n) {
  auto groups = groups_by_end(ends, n);
  std::erase_if(groups, [&](const auto& group) {
    return std::ranges::none_of(group,
                                [&](std::size_t path) { return ends[path].ending == Ending::regular; });
  });
  const auto on_the_way = group_paths(ends, n, [](const PathEnd& end) {
    return end.waypoint.empty() ? std::nullopt : std::optional{Ball{end.waypoint, 1e-9}};
  });
  groups.insert(groups.end(), on_the_way.begin(), on_the_way.end());
  std::erase_if(groups, [](const auto& group) { return group.size() < 2; });
  return groups;
}

class AllPaths {
 public:
  AllPaths(const Run& run, const EigenHomotopy& homotopy)
      : run_(run),
        homotopy_(homotopy),
        n_(homotopy.dimension()),
        ends_(static_cast<std::size_t>(path_count(homotopy.kind(), homotopy.order(), n_))),
        followers_(static_cast<std::size_t>(omp_get_max_threads())) {}

  std::vector<PathEnd> follow() && {
    resume();
    while (follow_pending()) {
      const auto groups = collisions(ends_, n_);
      if (retry_suspects(groups)) continue;
      for (const auto& group : groups) {
        for (std::size_t k = 1; k < group.size(); ++k) ends_[group[k]].ending = Ending::lost;
      }
      break;
    }
    return std::move(ends_);
  }

 private:
  /// Returns false if the run was stopped.
  bool follow_pending() {
    std::vector<std::size_t> pending;
    for (std::size_t path = 0; path < ends_.size(); ++path) {
      if (ends_[path].ending == Ending::pending) pending.push_back(path);
    }
    std::array threads{static_cast<double>(followers_.size())};
    run_.communicator.sum(threads);
    const std::size_t batch = batch_per_thread * static_cast<std::size_t>(threads[0]);
    for (std::size_t first = 0; first < pending.size(); first += batch) {
      follow_batch(std::span{pending}.subspan(first, std::min(batch, pending.size() - first)),
                   ends_.size() - pending.size() + first);
      std::array stopped{run_.stop.stop_requested() ? 1.0 : 0.0};
      run_.communicator.max(stopped);
      if (run_.checkpoints.due()) save();
      if (stopped[0] > 0) return false;
    }
    return true;
  }

  void follow_batch(std::span<const std::size_t> paths, std::size_t finished) {
    const std::size_t rank = run_.communicator.rank();
    const std::size_t ranks = run_.communicator.size();
    const std::string activity = fmt::format("following {} paths", ends_.size());
    std::exception_ptr error;
#pragma omp parallel for schedule(dynamic) if (paths.size() > 16)
    for (std::size_t k = rank; k < paths.size(); k += ranks) {
      if (run_.stop.stop_requested()) continue;
      try {
        const auto thread = static_cast<std::size_t>(omp_get_thread_num());
        if (!followers_[thread]) followers_[thread] = std::make_unique<PathFollower>(run_, homotopy_);
        followers_[thread]->follow(paths[k], ends_[paths[k]]);
        if (thread == 0) {
          run_.progress.update(activity,
                               static_cast<double>(finished + k) / static_cast<double>(ends_.size()));
        }
      } catch (...) {
#pragma omp critical(continuo_path_error)
        error = std::current_exception();
      }
    }
    if (error) std::rethrow_exception(error);
    if (ranks == 1) return;
    std::vector<double> records;
    for (std::size_t k = rank; k < paths.size(); k += ranks)
      append_record(paths[k], ends_[paths[k]], records);
    read_records(gather_records(run_.communicator, records), n_, ends_);
  }

  /// Returns whether any path is pending again.
  bool retry_suspects(const std::vector<std::vector<std::size_t>>& groups) {
    bool any = false;
    const auto retry = [&](std::size_t path, std::string_view cause) {
      PathEnd& end = ends_[path];
      if (end.ending == Ending::pending || end.care >= most_care) return;
      end.ending = Ending::pending;
      ++end.care;
      any = true;
      if (run_.progress.verbose())
        run_.progress.log(fmt::format("path {} {}: following it again", path + 1, cause));
    };
    for (const auto& group : groups) {
      for (const std::size_t path : group) retry(path, "met another");
    }
    for (std::size_t path = 0; path < ends_.size(); ++path) {
      if (ends_[path].ending == Ending::lost) retry(path, "failed");
    }
    return any;
  }

  void save() const {
    std::vector<double> records;
    for (std::size_t path = 0; path < ends_.size(); ++path) {
      if (!ends_[path].pair.center.empty()) append_record(path, ends_[path], records);
    }
    run_.checkpoints.save({{"paths", records}});
  }

  void resume() {
    if (const auto state = run_.checkpoints.resumed()) {
      read_records(state->at("paths").get<std::vector<double>>(), n_, ends_);
    }
  }

  const Run& run_;
  const EigenHomotopy& homotopy_;
  std::size_t n_;
  std::vector<PathEnd> ends_;
  std::vector<std::unique_ptr<PathFollower>> followers_;
};

}  // namespace

std::vector<PathEnd> follow_all_paths(const Run& run, const EigenHomotopy& homotopy) {
  return AllPaths{run, homotopy}.follow();
}

std::vector<StepRecord> first_path_steps(const Run& run, const EigenHomotopy& homotopy) {
  StepLogger<Complex> logger{run.progress};
  LegTracker legs{homotopy, leg_options(run), make_strategies<Complex>(run)};
  legs.add_observer(logger);
  Vector<Complex> u = homotopy.start(0);
  legs.straight(u, 1, 0);
  return logger.steps();
}

std::vector<std::vector<std::size_t>> groups_by_end(const std::vector<PathEnd>& ends, std::size_t n) {
  return group_paths(ends, n, [](const PathEnd& end) {
    return end.ending == Ending::regular || end.ending == Ending::singular ? std::optional{end.pair}
                                                                           : std::nullopt;
  });
}

}  // namespace continuo::spectra
