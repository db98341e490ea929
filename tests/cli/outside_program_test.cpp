#include "edgecase/lab/process/shell.hpp"
#include "program.hpp"

namespace edgecase::test {
namespace {

class Outside : public Program {
 protected:
  /// The flag for a program that is our own hull, but first does `mischief` when it has more than 4 points.
  std::string command_that(const std::string& mischief) const {
    scratch.write("program.sh", "if [ \"$(wc -l <\"$1\")\" -gt 4 ]; then " + mischief +
                                    "; fi\nedgecase solve hull \"$1\" --out \"$2\"\n");
    return " --command 'sh program.sh {in} {out}'";
  }

  Json solve_with(const std::string& flags) const {
    return edgecase("solve hull gen:ball,size=9 --json " + flags).json();
  }

  /// A command line that waits until the process whose number is in the file `pid` is gone, and fails if it
  /// stays.
  static constexpr const char* wait_for_its_end =
      "for i in $(seq 200); do grep -qs ') [RSD]' /proc/$(cat pid)/stat || exit 0; sleep 0.05; done; exit 1";
};

TEST_F(Outside, EachWayOfEndingHasItsVerdict) {
  EXPECT_EQ(solve_with(command_that("true"))["verdict"], "valid");
  EXPECT_EQ(solve_with(command_that("kill -SEGV $$"))["verdict"], "crash");
  const Json gave_up = solve_with(command_that("echo banner; echo too hard >&2; exit 130"));
  EXPECT_EQ(gave_up["verdict"], "gave_up");
  EXPECT_EQ(gave_up["reason"], "exited with status 130: too hard");
  EXPECT_EQ(solve_with(command_that("exit 0"))["violations"][0]["invariant"], "readable-output");
}

TEST_F(Outside, MayReserveAnyAddressSpace) {
  solve_with("--memory 2000" + command_that("ulimit -v >cap"));
  EXPECT_EQ(scratch.read("cap"), shell("ulimit -v").out);
}

TEST_F(Outside, AHangEndsTheWholeProcessGroup) {
  EXPECT_EQ(solve_with("--timeout 1.5" + command_that("sleep 100 & echo $! >pid; wait"))["verdict"], "hang");
  EXPECT_EQ(shell(wait_for_its_end).status, 0);
}

TEST_F(Outside, KillingTheLabEndsItToo) {
  const std::string command = command_that("sleep 100 & echo $! >pid; wait");
  shell("TMPDIR=. edgecase solve hull gen:ball,size=9" + command +
        " & for i in $(seq 400); do [ -s pid ] && break; sleep 0.05; done; kill -9 $!");
  EXPECT_NE(scratch.read("pid"), "");
  EXPECT_EQ(shell(wait_for_its_end).status, 0);
}

TEST_F(Outside, PathsAreQuotedAndLeaveNothingBehind) {
  const std::string folder = "a b'$(touch hit){out}";
  std::filesystem::create_directory(scratch / folder);
  const Ran ran =
      shell("TMPDIR=" + shell_word(folder) +
            R"( edgecase solve hull gen:ball,size=9 --command 'edgecase solve hull "{in}" --out {out}.OFF')");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_FALSE(std::filesystem::exists(scratch / "hit"));
  EXPECT_TRUE(std::filesystem::is_empty(scratch / folder));
}

TEST_F(Outside, AProgramThatIsNotSetUpRightIsAUsageError) {
  expect_refusal("fuzz hull --out found --command 'no-such-program {in} {out}'",
                 {"trivial input", "not found"});
  expect_refusal("fuzz hull --out found --command 'true {in} {out}'", {"trivial input", "out.off"});
  expect_refusal("fuzz hull --out found --command 'cat {in}'", {"{out}"});
  expect_refusal("fuzz hull --out found --kernel snap --command 'true {in} {out}'", {"--kernel"});
  EXPECT_FALSE(std::filesystem::exists(scratch / "found"));
}

TEST_F(Outside, ShrinkDrivesItToo) {
  const Json shrunk =
      edgecase("shrink hull gen:ball,size=30 --out small.xyz --json" + command_that("exit 1")).json();
  EXPECT_EQ(shrunk["kind"], "gave_up");
  EXPECT_EQ(scratch.read("small.xyz"), "0 0 0\n0 0 0\n0 0 0\n0 0 0\n0 0 0\n");
  EXPECT_EQ(shell(shrunk["replay"]).status, 1);
}

TEST_F(Outside, QhullIsValidOnOrdinaryInputAndConvexOnlyWithinRounding) {
  if (shell("command -v qconvex").status != 0) GTEST_SKIP() << "qhull-bin is not installed";
  const std::string qhull =
      " --command " + shell_word(shell_word(EDGECASE_EXAMPLES "/qhull-hull") + " {in} {out}");
  EXPECT_EQ(edgecase("solve hull gen:ball,size=500" + qhull).status, 0);
  EXPECT_EQ(edgecase("solve hull gen:ball,size=500,dimension=2" + qhull).status, 0);
  scratch.write(
      "dented.xyz",
      "0 1 0.12940515700071\n1 0 0.1294051570007\n1.1 1 0.1294051570007\n0 0 0.12940515700071\n0 0 1\n");
  const Json dent = edgecase("solve hull dented.xyz --json" + qhull).json()["violations"].at(0);
  EXPECT_EQ(dent["invariant"], "convex");
  EXPECT_GT(dent["size"], 0);
  EXPECT_LT(dent["size"], 1e-14);
}

TEST_F(Program, AProgramMayDeclineAnInputThatHasNoAnswer) {
  scratch.write("bow-tie.wkt", "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
  scratch.write("square.wkt", "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))");
  const std::string only_triangles =
      " --command 'test $(tr -cd , <{in} | wc -c) = 3 && edgecase convert {in} {out}'";
  expect_refusal("solve triangulate bow-tie.wkt" + only_triangles, {"bow-tie.wkt", "cross"});
  EXPECT_EQ(edgecase("solve triangulate square.wkt --json" + only_triangles).json()["verdict"], "gave_up");
}

TEST_F(Program, AProgramIsGivenTheSettingsAndTheSecondGeometryThatItNames) {
  const Ran ran = edgecase(
      "fuzz navmesh --cases 10 --out found --json --command 'edgecase solve navmesh {in} --out {out} "
      "--set obstacles={obstacles} --set from={from} --set to={to}'");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_LT(ran.json()["unjudged"], 10);
}

}  // namespace
}  // namespace edgecase::test
