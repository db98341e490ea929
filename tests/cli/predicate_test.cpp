#include <fstream>

#include "edgecase/lab/process/shell.hpp"
#include "program.hpp"
#include "support/cases.hpp"

namespace edgecase::test {
namespace {

using PredicateCommand = Program;

TEST_F(PredicateCommand, PrintsASignALine) {
  scratch.write("queries.txt", "0 0 1 0 0 1\n0 0 1 1 2 2\n0 0 0 1 1 0\n0.5000000000000001 0.5 12 12 24 24\n");
  EXPECT_EQ(edgecase("predicate orient2d queries.txt").out, "1\n0\n-1\n-1\n");
  EXPECT_EQ(edgecase("predicate orient2d queries.txt --kernel float64").out, "1\n0\n-1\n0\n");
  EXPECT_EQ(edgecase("predicate orient2d queries.txt --kernel snap --json").json()["signs"],
            Json({1, 0, -1, 0}));
}

TEST_F(PredicateCommand, AQueryBeyondTheKernelGetsNoSign) {
  scratch.write("queries.txt", "0 0 1 0 0 1\n0 0 1e300 0 0 1\n");
  const Ran ran = edgecase("predicate orient2d queries.txt --kernel snap --set grid=1");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, "");
  EXPECT_THAT(ran.err, testing::HasSubstr("query 2 is unsupported"));
}

TEST_F(PredicateCommand, RefusesWhatIsNoQueryWithItsLine) {
  scratch.write("nan.txt", "0 0 1 0 0 1\n0 0 nan 0 0 1\n");
  scratch.write("infinite.txt", "\n# comment\n0 0 1 0 0 -inf\n");
  scratch.write("short.txt", "0 0 1 0 0\n");
  expect_refusal("predicate orient2d nan.txt", {"nan.txt:2:"});
  expect_refusal("predicate orient2d infinite.txt", {"infinite.txt:3:"});
  expect_refusal("predicate orient2d short.txt", {"short.txt:1:"});
  expect_refusal("predicate orient4d short.txt", {"'orient4d'", "insphere"});
  expect_refusal("predicate orient2d short.txt --set grid=1", {"'grid'"});
}

TEST_F(PredicateCommand, GivesTheSignsOfThePublicCases) {
  const auto cases = public_cases("predicates");
  if (cases.empty()) GTEST_SKIP() << "EDGECASE_DATA is not set";
  for (const PublicCase& known : cases) {
    std::string expected;
    std::ifstream file(known.path);
    for (std::string line; std::getline(file, line);) expected += line.substr(line.rfind(' ') + 1) + '\n';
    EXPECT_EQ(edgecase("predicate " + known.path.stem().string() + ' ' + shell_word(known.path.string())).out,
              expected);
  }
}

}  // namespace
}  // namespace edgecase::test
