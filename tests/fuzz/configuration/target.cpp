#include "framework/config/ini.hpp"

#include <cstdint>

#include "drivers/cli/sweep_values.hpp"
#include "framework/config/values.hpp"

namespace {

using namespace continuo;

/// Reads a value as every type, and as the values of a sweep. A path would reach the file system.
void read_in_every_way(const Setting& setting) {
  for (const auto type :
       {ValueType::flag, ValueType::integer, ValueType::real, ValueType::reals, ValueType::choice}) {
    try {
      config::parse_value({.name = "a.b", .type = type, .choices = {"up", "down"}}, setting);
    } catch (const InputError&) {
    }
  }
  cli::sweep_values(setting, ValueType::text);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const Text text = decode_text(Bytes{std::string(data, data + size)}, "fuzz", {}, 1'000'000);
    const auto entries = config::parse_ini(text, {}).entries;
    if (!entries.empty()) read_in_every_way(entries.back());
  } catch (const InputError&) {
  }
  return 0;
}
