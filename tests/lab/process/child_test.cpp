#include "edgecase/lab/process/child.hpp"

#include <csignal>
#include <set>

#include <gmock/gmock.h>

#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/campaign/progress.hpp"
#include "edgecase/lab/process/shell.hpp"

namespace edgecase {
namespace {

using Cause = Ending::Cause;

TEST(Child, ReturnsMoreThanAPipeHolds) {
  const std::string large(1'000'000, 'x');
  const Ending ending = run_in_child([&](const Descriptor& pipe) { pipe.write_all(large); }, {});
  EXPECT_EQ(ending.cause, Cause::returned);
  EXPECT_EQ(ending.output, large);
}

TEST(Child, ADeathNamesItsSignalAndKeepsWhatWasWritten) {
  const Ending ending = run_in_child(
      [](const Descriptor& pipe) {
        pipe.write_all("so far");
        std::abort();
      },
      {});
  EXPECT_EQ(ending.cause, Cause::died);
  EXPECT_THAT(ending.reason, testing::HasSubstr("SIGABRT"));
  EXPECT_EQ(ending.output, "so far");
}

TEST(Child, ARefusalReachesTheParent) {
  const auto refuse = [](const Descriptor& pipe) {
    pipe.write_all("so far");
    throw InputError("a.xy:3: no");
  };
  EXPECT_THAT([&] { run_in_child(refuse, {}); },
              testing::ThrowsMessage<InputError>(testing::StrEq("a.xy:3: no")));
}

TEST(Child, IsEndedAtItsTimeCap) {
  EXPECT_EQ(run_in_child([](const Descriptor&) { pause(); }, {.seconds = 0.02}).cause, Cause::timed_out);
}

TEST(Child, IsEndedAtItsMemoryCap) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer cannot run under a cap on address space";
#endif
  const auto grab = [](const Descriptor& pipe) { pipe.write_all(std::string(std::size_t{1} << 30, 'x')); };
  const Ending ending = run_in_child(grab, {.memory_bytes = std::uint64_t{512} << 20});
  EXPECT_EQ(ending.cause, Cause::out_of_memory);
  EXPECT_EQ(ending.reason, "needs more than 512 MiB");
}

TEST(ChildPool, GivesEachChildsOutputToItsOwnCallback) {
  std::set<int> matched;
  ChildPool pool(3);
  for (int i = 0; i < 20; ++i) {
    pool.start([i](const Descriptor& pipe) { pipe.write_all(std::to_string(i)); }, {},
               [&matched, i](const Ending& ending) {
                 if (ending.output == std::to_string(i)) matched.insert(i);
               });
  }
  pool.wait_for_all();
  EXPECT_EQ(matched.size(), 20);
}

TEST(Shell, AWordReachesAProgramAsItWas) {
  for (const std::string text : {"", "plain.xy", "a b", "it's", "$(id) `id` $HOME *", "line\nbreak\n",
                                 "\x1b[2J", "caf\xe9", "caf\xc3\xa9", "\\'\"", "~", "#"}) {
    const std::string script = "printf '<%s>' " + shell_word(text);
    const Ending ending = run_in_child(
        [&](const Descriptor& pipe) {
          dup2(pipe.number(), STDOUT_FILENO);
          execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
        },
        {});
    EXPECT_EQ(ending.output, "<" + text + ">");
  }
}

TEST(Progress, ShowsTheTimeLeftOnceItCanTell) {
  EXPECT_EQ(progress_line(0.25, 30, "5/20 trials"),
            "[#####---------------]  25%  5/20 trials, 1 min 30 s left");
  EXPECT_EQ(progress_line(0, 30, "0/20 trials"), "[--------------------]   0%  0/20 trials");
  EXPECT_EQ(describe_duration(7500), "2 h 05 min");
}

}  // namespace
}  // namespace edgecase
