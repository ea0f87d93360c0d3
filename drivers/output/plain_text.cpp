#include "drivers/output/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/text/lines.hpp"

namespace continuo::output {
namespace {

std::size_t display_width(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe{text};
  const auto steers = [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 0x7F; };
  std::replace_if(safe.begin(), safe.end(), steers, '?');
  return safe;
}

std::string columns(const Rows& rows, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], display_width(row[i]));
  }
  std::string out;
  for (const auto& row : rows) {
    std::string line{indent};
    for (std::size_t i = 0; i < row.size(); ++i)
      line.append(row[i]).append(widths[i] - display_width(row[i]) + 2, ' ');
    out.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
  }
  return printable(out);
}

std::string wrapped(std::string_view text, std::string_view prefix) {
  constexpr std::size_t page_width = 100;
  const std::size_t width = page_width - std::min(prefix.size(), page_width / 2);
  std::string out;
  for (Lines lines{text}; const auto line = lines.next();) {
    std::string_view rest = line->text;
    do {
      std::size_t end = rest.size() <= width ? rest.size() : rest.rfind(' ', width);
      if (end == std::string_view::npos) end = std::min(rest.find(' '), rest.size());
      out.append(prefix).append(rest.substr(0, end)).push_back('\n');
      rest = trim(rest.substr(end));
    } while (!rest.empty());
  }
  return out;
}

std::string duration_text(double seconds) {
  if (seconds >= 100) return fmt::format("{:.0f} s", seconds);
  if (seconds >= 0.9995) return fmt::format("{:.3g} s", seconds);
  return seconds >= 0.01 ? fmt::format("{:.0f} ms", 1e3 * seconds) : fmt::format("{:.1f} ms", 1e3 * seconds);
}

std::string summary_text(const Result& result, double solve_seconds) {
  Rows rows;
  if (result.status != Status::ok) {
    rows.push_back({"status", result.status == Status::failed ? "failed; this is what was reached"
                                                              : "interrupted; this is what was reached"});
  }
  for (const auto& line : result.summary) rows.push_back({line.name, line.text});
  const Counts& counts = result.counts;
  if (counts.steps + counts.rejected_steps + counts.newton_iterations + counts.linear_solves > 0) {
    rows.push_back(
        {"work", fmt::format("{}, {} rejected, {}, {}", counted(counts.steps, "step"), counts.rejected_steps,
                             counted(counts.newton_iterations, "Newton iteration"),
                             counted(counts.linear_solves, "linear solve"))});
  }
  rows.push_back({"time", fmt::format("{} to read, {} to solve", duration_text(result.read_seconds),
                                      duration_text(solve_seconds))});
  return columns(rows);
}

}  // namespace continuo::output
