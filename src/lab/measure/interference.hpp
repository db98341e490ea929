#pragma once

// What the rest of the machine did to a trial's time, so that two runs can be compared.

#include <optional>

#include "edgecase/lab/measure/stopwatch.hpp"

namespace edgecase {

/// Tells how much of the timed parts of an algorithm went to other programs.
class CoreWait : public StopwatchListener {
 public:
  void on_start() override;
  void on_reading() override;

  /// The part of `seconds` in which this thread had no core. Nothing if it gave one up of its own accord, to
  /// sleep or to wait for another thread: that time is its own.
  std::optional<double> within(double seconds) const;

 private:
  struct Usage {
    double seconds = 0;
    long pauses = 0;
  };

  static Usage usage_now();

  Usage last_, total_;
};

/// The processor time that it takes, just now, to touch 64 fresh pages. That is the system's work, so no
/// build of ours changes it. Stored results are compared by it, so it stays the same in every release.
std::optional<double> yardstick_seconds();

}  // namespace edgecase
