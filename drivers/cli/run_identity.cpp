#include "drivers/cli/run_identity.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "drivers/cli/driver_keys.hpp"
#include "drivers/output/files.hpp"
#include "framework/text/bytes.hpp"

namespace continuo::cli {
namespace {

/// A larger input is known by its size and date, since reading it again would hold up a stop.
constexpr std::uintmax_t largest_summed_input = 1'000'000'000;

std::string size_and_date(const std::filesystem::path& file) {
  std::error_code error;
  if (!is_regular_file(file, error)) return file.filename().string();
  return fmt::format("{} bytes, dated {}", file_size(file, error),
                     last_write_time(file, error).time_since_epoch().count());
}

std::string contents_fingerprint(const std::filesystem::path& file, const std::string& stamp_at_start) {
  std::error_code error;
  const bool as_it_was_read = size_and_date(file) == stamp_at_start;
  if (!as_it_was_read || !is_regular_file(file, error) || file_size(file, error) > largest_summed_input)
    return stamp_at_start;
  const Bytes bytes = Bytes::read(file);
  return fmt::format("{} bytes, checksum {}", bytes.view().size(), checksum(bytes.view()));
}

bool bears_on_answer(const std::string& name) {
  return !name.starts_with("output.") && name != keys::threads.name && name != keys::jobs.name &&
         name != keys::checkpoint_file.name && name != keys::checkpoint_interval.name &&
         name != keys::plugin.name;
}

std::string shown_value(const Json& fingerprint, const std::string& name) {
  const Json value = fingerprint.value(name, Json{});
  return value.is_null() ? "unset" : value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

RunIdentity::RunIdentity(const Job& job, std::size_t processes) {
  add("the program's version", CONTINUO_VERSION);
  add("the number of processes", processes);
  const Json settings = settings_json(job);
  for (const auto& section : settings.items()) {
    for (const auto& key : section.value().items()) {
      const std::string name = section.key() + "." + key.key();
      if (bears_on_answer(name)) add(name, key.value());
    }
  }
  // The order of [start] is the order of the unknowns.
  for (const auto& section : job.module.sections) {
    Json order = Json::array();
    for (const auto& entry : job.settings.section(section.name)) order.push_back(entry.name);
    add(fmt::format("the order of [{}]", section.name), std::move(order));
  }
  std::size_t plugins = 0;
  for (NamedFile input : input_files(job)) {
    if (input.key == keys::plugin.name) input.key = fmt::format("plug-in {}", ++plugins);
    add(std::move(input));
  }
}

void RunIdentity::add(NamedFile input) {
  repeatable_ = repeatable_ && !output::is_stream(input.path) && input.path != "/dev/stdin";
  std::string stamp = size_and_date(input.path);
  unread_.push_back({std::move(input), std::move(stamp)});
}

const Json& RunIdentity::fingerprint() {
  for (const auto& input : unread_) add(input.file.key, contents_fingerprint(input.file.path, input.stamp));
  unread_.clear();
  return values_;
}

std::optional<std::string> first_difference(const Json& saved, const Json& present) {
  for (const Json* side : {&present, &saved}) {
    for (const auto& item : side->items()) {
      const std::string before = shown_value(saved, item.key());
      const std::string now = shown_value(present, item.key());
      if (before != now) return fmt::format("{} was {} and is now {}", item.key(), before, now);
    }
  }
  return std::nullopt;
}

std::string checksum(std::string_view bytes) {
  return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace continuo::cli
