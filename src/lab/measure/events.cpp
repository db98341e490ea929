#include "edgecase/lab/measure/events.hpp"

#include <utility>

#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace edgecase {
namespace {

int open_counter(EventCounter::Kind kind) {
  using enum EventCounter::Kind;
  perf_event_attr event{};
  event.size = sizeof event;
  event.type = kind == page_faults ? PERF_TYPE_SOFTWARE : PERF_TYPE_HARDWARE;
  event.config = kind == instructions ? PERF_COUNT_HW_INSTRUCTIONS : PERF_COUNT_HW_CACHE_MISSES;
  if (kind == page_faults) event.config = PERF_COUNT_SW_PAGE_FAULTS;
  event.exclude_kernel = 1;
  event.exclude_hv = 1;
  // A counter that took turns with others would count only part of the time.
  event.pinned = 1;
  return static_cast<int>(syscall(SYS_perf_event_open, &event, 0, -1, -1, PERF_FLAG_FD_CLOEXEC));
}

}  // namespace

EventCounter::EventCounter(Kind kind) : descriptor_(open_counter(kind)) {
  std::uint64_t count = 0;
  if (is_offered() && ::read(descriptor_.number(), &count, sizeof count) != sizeof count)
    descriptor_ = Descriptor();
}

void EventCounter::keep() {
  const std::uint64_t before = std::exchange(last_, read());
  total_ += last_ - before;
}

std::uint64_t EventCounter::read() const {
  std::uint64_t count = 0;
  return is_offered() && ::read(descriptor_.number(), &count, sizeof count) == sizeof count ? count : last_;
}

}  // namespace edgecase
