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

  /// The part of `seconds` in which this thread waited for a core. Nothing if it gave up its core
  /// voluntarily, to sleep or to wait for another thread, since that time is the algorithm's own.
  std::optional<double> within(double seconds) const;

 private:
  struct Usage {
    double seconds = 0;
    long pauses = 0;
  };

  static Usage usage_now();

  Usage last_, total_;
};

/// The machine's current speed, as the processor time to touch 64 fresh pages. The operating system does that
/// work, so no build of ours changes it. It must stay the same, since stored results are compared by it.
std::optional<double> yardstick_seconds();

}  // namespace edgecase
