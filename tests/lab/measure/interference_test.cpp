#include "edgecase/lab/measure/interference.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

namespace edgecase {
namespace {

TEST(Interference, ASleepIsTheSolversOwnTime) {
  CoreWait wait;
  const Stopwatch clock;
  usleep(20'000);
  const double seconds = clock.seconds();
  EXPECT_EQ(wait.within(seconds), std::nullopt);
}

TEST(Interference, WhatTheThreadDidNotUseWentToOthers) {
  std::optional<double> waited, of_nothing;
  // A page fault that has to wait counts as a pause, so this may take several tries.
  for (int tries = 0; tries < 100 && !waited; ++tries) {
    CoreWait wait;
    const Stopwatch clock;
    EXPECT_GT(yardstick_seconds(), 0);
    clock.seconds();
    waited = wait.within(1000);
    of_nothing = wait.within(0);
  }
  EXPECT_THAT(waited, testing::Optional(testing::AllOf(testing::Gt(900), testing::Lt(1000))));
  EXPECT_EQ(of_nothing, 0);
}

}  // namespace
}  // namespace edgecase
