#include "edgecase/lab/campaign/progress.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace edgecase {
namespace {

constexpr const char* clear_line = "\r\033[K";
constexpr double terminal_interval = 0.1;
constexpr double log_interval = 10;

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Progress::Progress()
    : on_terminal_(isatty(STDERR_FILENO) == 1), next_line_at_(on_terminal_ ? 0 : log_interval) {}

Progress::~Progress() {
  if (on_terminal_) std::fputs(clear_line, stderr);
}

void Progress::show(double share, const std::string& status) {
  if (is_due()) print(progress_line(share, clock_.seconds(), status));
}

void Progress::show(const std::string& status) {
  if (is_due()) print(status);
}

bool Progress::is_due() {
  const double now = clock_.seconds();
  if (now < next_line_at_) return false;
  next_line_at_ = now + (on_terminal_ ? terminal_interval : log_interval);
  return true;
}

void Progress::print(const std::string& line) const {
  const std::string text = on_terminal_ ? clear_line + line.substr(0, terminal_columns() - 1) : line + '\n';
  std::fputs(text.c_str(), stderr);
}

std::string progress_line(double share, double seconds, const std::string& status) {
  constexpr int width = 20;
  share = std::clamp(share, 0.0, 1.0);
  const std::string bar(static_cast<std::size_t>(share * width), '#');
  std::string line = fmt::format("[{:-<{}}] {:3}%  {}", bar, width, static_cast<int>(share * 100), status);
  if (share > 0 && seconds >= 1)
    line += fmt::format(", {} left", describe_duration(seconds * (1 - share) / share));
  return line;
}

std::string describe_duration(double seconds) {
  const long whole = std::lround(seconds);
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace edgecase
