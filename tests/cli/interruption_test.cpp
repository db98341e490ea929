// A campaign loses nothing and leaves nothing behind, however it is stopped.

#include <csignal>

#include <sys/wait.h>

#include "campaign.hpp"
#include "edgecase/lab/process/spawn.hpp"

namespace edgecase::test {
namespace {

using testing::HasSubstr;

class Stopped : public Watched {
 protected:
  void SetUp() override {
    scratch.write("small.toml", small_study);
    scratch.write("endless.toml", std::string(small_study) + endless_study);
  }

  /// Returns the run and its last trial, once that is all that is left to do.
  std::pair<pid_t, pid_t> start_endless(const std::string& flags = "") const {
    const pid_t run = start("run endless.toml --out out --jobs 1 --timeout 1000 " + flags);
    std::vector<pid_t> others;
    EXPECT_TRUE(comes_true([&] {
      if (whole_lines_in("out") < small_study_trials) return false;
      others = processes();
      std::erase(others, run);
      return others.size() == 1;
    }));
    return {run, others.at(0)};
  }

  /// Expects that the endless trial got no verdict, and that it alone is run again.
  void expect_only_the_endless_trial_missing() const {
    expect_nothing_left();
    EXPECT_EQ(outcomes_in("out"), outcomes_of("small.toml"));
    EXPECT_EQ(edgecase("run endless.toml --out out --timeout 0.01 --json").json()["ran"], 1);
  }

  /// Starts a fuzzer on a program that never ends once it has passed the first, trivial, case.
  pid_t start_fuzzing_a_hang() const {
    scratch.write("program.sh",
                  "if [ -e tried ]; then trap '' TERM; sleep 1000 & touch hangs; wait; fi\n"
                  "touch tried; edgecase solve hull \"$1\" --out \"$2\"\n");
    const pid_t fuzzer = start("fuzz hull --jobs 2 --timeout 1000 --command 'sh program.sh {in} {out}'");
    EXPECT_TRUE(comes_true([&] { return std::filesystem::exists(scratch / "hangs"); }));
    EXPECT_FALSE(std::filesystem::is_empty(scratch / "tmp"));
    return fuzzer;
  }

  /// Runs the small suite with no room for a file of more than so many blocks of 512 bytes.
  void expect_no_room(int blocks, const std::string& file) const {
    const Ran ran = shell("ulimit -f " + std::to_string(blocks) + " && edgecase run small.toml --out out");
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("out/" + file + ": cannot write: File too large"));
    EXPECT_EQ(shell("ls -A out | grep tmp").out, "");
  }
};

TEST_F(Stopped, ByKillAtAnyMomentTheSameCommandFinishes) {
  const std::string command = "run small.toml --out out --jobs 2";
  const std::vector<std::function<bool()>> moments = {
      [] { return true; }, [&] { return std::filesystem::exists(scratch / "out"); },
      [&] { return whole_lines_in("out") >= 1; }, [&] { return whole_lines_in("out") >= 20; },
      [&] { return whole_lines_in("out") == small_study_trials; }};
  for (const auto& has_come : moments) {
    const pid_t run = start(command);
    EXPECT_TRUE(comes_true(has_come));
    kill(run, SIGKILL);
    reap(run);
    expect_nothing_left();
  }
  // As a kill in the middle of the report leaves it. No process can have this number.
  scratch.write("out/.edgecase-9999999-0.tmp", "<html>");
  EXPECT_EQ(edgecase(command).status, 0);
  EXPECT_EQ(outcomes_in("out"), outcomes_of("small.toml"));
  EXPECT_EQ(shell("ls -A out").out, shell("ls -A undisturbed").out);
}

TEST_F(Stopped, ByKillATrialInALoopEndsToo) {
  const pid_t run = start_endless().first;
  kill(run, SIGKILL);
  reap(run);
  expect_only_the_endless_trial_missing();
}

TEST_F(Stopped, ByCtrlCItSaysHowToGoOnAndEndsByThatSignal) {
  const pid_t run = start_endless().first;
  kill(-run, SIGINT);
  EXPECT_EQ(WTERMSIG(reap(run)), SIGINT);
  EXPECT_THAT(scratch.read("err"),
              testing::EndsWith("edgecase: interrupted; the finished trials are kept, and the same command "
                                "goes on from there\n"));
  expect_only_the_endless_trial_missing();
}

TEST_F(Stopped, AfterARestartItSaysToLeaveThatFlagOut) {
  const pid_t run = start_endless("--restart").first;
  kill(run, SIGTERM);
  EXPECT_EQ(WTERMSIG(reap(run)), SIGTERM);
  EXPECT_THAT(scratch.read("err"), HasSubstr("the same command without --restart"));
  expect_only_the_endless_trial_missing();
}

TEST_F(Stopped, BySigtermThatReachesTheTrialFirstItRecordsNoCrash) {
  const auto [run, trial] = start_endless();
  kill(trial, SIGTERM);
  EXPECT_EQ(WEXITSTATUS(reap(run)), 2);
  EXPECT_THAT(scratch.read("err"), testing::AllOf(HasSubstr("SIGTERM"), HasSubstr("the same command")));
  expect_only_the_endless_trial_missing();
}

TEST_F(Stopped, ByKillThatReachesTheTrialFirstItRecordsNoVerdict) {
  const auto [run, trial] = start_endless();
  kill(trial, SIGKILL);
  kill(run, SIGKILL);
  reap(run);
  expect_only_the_endless_trial_missing();
}

TEST_F(Stopped, AFuzzerLeavesNoOutsideProgramAndNoFolder) {
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    SCOPED_TRACE(signal);
    shell("rm -f tried hangs");
    const pid_t fuzzer = start_fuzzing_a_hang();
    kill(fuzzer, signal);
    reap(fuzzer);
    expect_nothing_left();
  }
}

TEST_F(Stopped, ARunLeavesNoFileWhoseReadingItTimes) {
  scratch.write("read.toml",
                "[[study]]\nworkload = 'hull'\ngenerators = ['ball']\nsizes = [300000]\nrepeat = 1\n"
                "read_as = '.xyz'");
  const pid_t run = start("run read.toml --out out");
  EXPECT_TRUE(comes_true([&] { return shell("ls -A tmp/*/ | grep .").status == 0; }));
  kill(-run, SIGINT);
  reap(run);
  expect_nothing_left();
}

TEST_F(Stopped, ByAFullDiskAtEachFileTheSameCommandFinishes) {
  expect_no_room(1, "manifest.json");
  expect_no_room(20, "results.jsonl");
  const std::size_t kept = whole_lines_in("out");
  EXPECT_GT(kept, 0);
  EXPECT_EQ(edgecase("run small.toml --out out --json").json()["ran"], small_study_trials - kept);

  const std::string report = scratch.read("out/report.html");
  expect_no_room(2, "report.html");
  EXPECT_EQ(scratch.read("out/report.html"), report);
  EXPECT_EQ(outcomes_in("out"), outcomes_of("small.toml"));
}

TEST_F(Stopped, ASecondRunOnTheFolderIsRefusedAndChangesNothing) {
  const pid_t run = start_endless().first;
  const std::string before = scratch.read("out/results.jsonl");
  expect_refusal("run endless.toml --out out", {"out: another run"});
  expect_refusal("run small.toml --out ./out/ --restart", {"another run"});
  EXPECT_EQ(scratch.read("out/results.jsonl"), before);
  kill(run, SIGKILL);
  reap(run);
}

TEST_F(Stopped, RunsThatStartTogetherRepeatNoTrial) {
  shell("for i in 1 2 3; do edgecase run small.toml --out out & done; wait");
  EXPECT_EQ(outcomes_in("out"), outcomes_of("small.toml"));
}

}  // namespace
}  // namespace edgecase::test
