#include "drivers/cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "drivers/output/files.hpp"
#include "drivers/output/plain_text.hpp"
#include "framework/text/text.hpp"

namespace continuo::cli {
namespace {

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col : 80;
}

}  // namespace

Console::Console(Voice voice, bool verbose, std::string prefix)
    : voice_(voice), verbose_(verbose && voice == Voice::full), prefix_(std::move(prefix)) {}

void Console::begin_progress() {
  shows_progress_ = voice_ == Voice::full && isatty(STDERR_FILENO) == 1;
  if (!shows_progress_) return;
  // A thread of its own keeps the clock going through a long call that reports nothing.
  painter_ = std::jthread{[this](const std::stop_token& stop) {
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock{mutex_};
    for (std::chrono::milliseconds pause{1000};; pause = std::chrono::milliseconds{200}) {
      if (never_notified_.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); })) return erase();
      redraw(std::chrono::steady_clock::now() - start);
    }
  }};
}

void Console::end_progress() { painter_ = {}; }

void Console::update(std::string_view activity, std::optional<double> fraction) {
  if (!shows_progress_) return;
  const std::unique_lock lock{mutex_, std::try_to_lock};
  if (!lock) return;
  activity_ = activity;
  fraction_ = fraction;
}

void Console::log(std::string_view line) {
  if (verbose_) note(prefix_ + std::string{line});
}

void Console::print(std::string_view text) {
  end_progress();
  if (voice_ == Voice::full) output::write_file("-", text);
}

void Console::note(std::string_view text) {
  if (voice_ == Voice::silent) return;
  const std::scoped_lock lock{mutex_};
  erase();
  output::write_all(STDERR_FILENO, output::printable(text) + (text.ends_with('\n') ? "" : "\n"));
}

void Console::redraw(std::chrono::steady_clock::duration elapsed) {
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(elapsed).count();
  std::string line = fmt::format("{}:{:02}  ", seconds / 60, seconds % 60);
  if (fraction_) line += fmt::format("{:3.0f}%  ", 100 * std::clamp(*fraction_, 0.0, 1.0));
  line = (line + output::printable(activity_)).substr(0, terminal_width() - 1);
  line.resize(std::min(valid_utf8_length(line), line.find('\n')));
  output::write_all(STDERR_FILENO, "\r" + line + "\x1b[K");
  drawn_ = true;
}

void Console::erase() {
  if (drawn_) output::write_all(STDERR_FILENO, "\r\x1b[K");
  drawn_ = false;
}

}  // namespace continuo::cli
