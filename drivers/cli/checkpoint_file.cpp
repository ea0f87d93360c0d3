#include "drivers/cli/checkpoint_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/output/files.hpp"
#include "framework/text/bytes.hpp"

// A checkpoint is this line, the checksum of the rest, and in CBOR the run's fingerprint and then its state.

namespace continuo::cli {
namespace {

constexpr std::string_view checkpoint_header = "continuo checkpoint 1\n";
constexpr std::size_t checksum_length = 8;

/// The fingerprint and the state; nothing if the bytes are not a whole checkpoint.
std::optional<Json> checkpoint_contents(std::string_view bytes) {
  if (!bytes.starts_with(checkpoint_header) || bytes.size() < checkpoint_header.size() + checksum_length)
    return std::nullopt;
  const std::string_view body = bytes.substr(checkpoint_header.size() + checksum_length);
  if (bytes.substr(checkpoint_header.size(), checksum_length) != checksum(body)) return std::nullopt;
  return unpacked(body);
}

bool file_exists(const std::filesystem::path& file) {
  std::error_code ignored;
  return is_regular_file(file, ignored);
}

}  // namespace

std::string packed(const Json& json) {
  std::string bytes;
  Json::to_cbor(json, bytes);
  return bytes;
}

Json unpacked(std::string_view bytes) { return Json::from_cbor(bytes.data(), bytes.data() + bytes.size()); }

std::filesystem::path checkpoint_path(const Job& job) {
  if (auto chosen = job.settings.find(keys::checkpoint_file)) return *chosen;
  for (const auto& file : output_files(job)) {
    if (!output::is_stream(file.path)) return file.path.string() + ".checkpoint";
  }
  std::string name = job.module.name;
  for (const auto& file : input_files(job)) {
    if (file.key == "problem.input" && file_exists(file.path)) name = file.path.stem();
  }
  if (job.configuration_file && file_exists(*job.configuration_file)) name = job.configuration_file->stem();
  return name + ".checkpoint";
}

CheckpointFile::CheckpointFile(std::filesystem::path file, RunIdentity identity, double interval,
                               std::stop_token stop, Console& console)
    : file_(std::move(file)),
      identity_(std::move(identity)),
      interval_(interval),
      stop_(std::move(stop)),
      console_(console),
      next_save_(interval),
      saves_(std::isfinite(interval) && identity_.repeatable()) {}

void CheckpointFile::resume(Communicator& communicator) {
  if (!identity_.repeatable()) throw InputError("cannot resume a run whose input comes through a pipe");
  const bool reads = communicator.rank() == 0 && file_exists(file_);
  const std::string bytes =
      communicator.gather(reads ? "+" + std::string{Bytes::read(file_).view()} : "").front();
  if (bytes.empty())
    return console_.warn(
        fmt::format("there is no checkpoint {}: starting from the beginning", file_.string()));
  auto contents = checkpoint_contents(std::string_view{bytes}.substr(1));
  const Place place{file_.string()};
  if (!contents)
    throw InputError(
        place, "cannot resume: the file is damaged or is no checkpoint; run without --resume to start again");
  if (const auto difference = first_difference(contents->at(0), identity_.fingerprint())) {
    throw InputError(place,
                     fmt::format("cannot resume, because the configuration or input has changed: {}. Restore "
                                 "it, or run without --resume to start again",
                                 *difference));
  }
  resumed_ = std::move(contents->at(1));
  owns_file_ = communicator.rank() == 0;
  console_.note(fmt::format("resuming from {}", file_.string()));
}

void CheckpointFile::begin(bool resuming, Communicator& communicator) {
  saves_ = saves_ && communicator.rank() == 0;
  if (resuming) return resume(communicator);
  if (!saves_ || !file_exists(file_)) return;
  owns_file_ = holds_this_run();
  if (owns_file_)
    console_.warn(
        fmt::format("starting from the beginning; --resume would carry on from {}", file_.string()));
}

bool CheckpointFile::holds_this_run() {
  try {
    const auto contents = checkpoint_contents(Bytes::read(file_).view());
    return contents && !first_difference(contents->at(0), identity_.fingerprint());
  } catch (const InputError&) {
    return false;
  }
}

void CheckpointFile::finish(Status status) {
  if (!owns_file_) return;
  if (status == Status::interrupted) {
    return console_.note(
        fmt::format("to carry on from {}, repeat the command with --resume", file_.string()));
  }
  std::error_code ignored;
  if (file_exists(file_) && holds_this_run()) std::filesystem::remove(file_, ignored);
}

bool CheckpointFile::due() const { return saves_ && (stop_.stop_requested() || now() >= next_save_); }

void CheckpointFile::save(const Json& state) {
  if (!saves_) return;
  const double began = now();
  try {
    constexpr char array_of_two = '\x82';
    const std::string body = array_of_two + packed(identity_.fingerprint()) + packed(state);
    output::write_file(file_, fmt::format("{}{}{}", checkpoint_header, checksum(body), body));
    owns_file_ = true;
  } catch (const InputError& error) {
    if (!std::exchange(warned_, true)) console_.warn(fmt::format("no checkpoint was kept: {}", error.what()));
  }
  // However large the state, saving takes at most a tenth of the time, unless the user wants every step.
  const double ended = now();
  next_save_ = interval_ > 0 ? ended + std::max(interval_, 9 * (ended - began)) : ended;
}

}  // namespace continuo::cli
