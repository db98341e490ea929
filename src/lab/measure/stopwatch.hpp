#pragma once

#include <chrono>

namespace edgecase {

/// While one exists, it is told whenever a Stopwatch starts or is read. That is how it learns which parts of
/// an algorithm are timed.
class StopwatchListener {
 public:
  StopwatchListener() { current = this; }
  virtual ~StopwatchListener() { current = nullptr; }
  StopwatchListener(const StopwatchListener&) = delete;
  StopwatchListener& operator=(const StopwatchListener&) = delete;

  virtual void on_start() = 0;
  virtual void on_reading() = 0;

  static inline StopwatchListener* current = nullptr;
};

class Stopwatch {
 public:
  using Clock = std::chrono::steady_clock;

  /// The time since construction.
  double seconds() const { return seconds_since(start_); }

  static Clock::time_point start() {
    if (StopwatchListener::current != nullptr) StopwatchListener::current->on_start();
    return Clock::now();
  }

  static double seconds_since(Clock::time_point then) {
    const Clock::time_point now = Clock::now();
    if (StopwatchListener::current != nullptr) StopwatchListener::current->on_reading();
    return std::chrono::duration<double>(now - then).count();
  }

 private:
  Clock::time_point start_ = start();
};

}  // namespace edgecase
