#pragma once

#include <string>

#include "edgecase/lab/measure/stopwatch.hpp"

namespace edgecase {

/// Shows progress on standard error: a bar on a terminal, and a line every ten seconds in a log.
class Progress {
 public:
  Progress();
  /// Clears the bar.
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// `share` is the part of the work that is done, from 0 to 1.
  void show(double share, const std::string& status);
  /// For work of unknown length.
  void show(const std::string& status);

 private:
  bool is_due();
  void print(const std::string& line) const;

  bool on_terminal_;
  Stopwatch clock_;
  double next_line_at_;
};

/// "[#####---------------]  25%  STATUS, 1 min 30 s left", after `seconds` of work.
std::string progress_line(double share, double seconds, const std::string& status);

/// "42 s", "3 min 20 s" or "2 h 05 min".
std::string describe_duration(double seconds);

}  // namespace edgecase
