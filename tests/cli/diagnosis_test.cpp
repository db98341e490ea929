#include "edgecase/io/geometry_file.hpp"
#include "program.hpp"

namespace edgecase::test {
namespace {

using testing::HasSubstr;
using testing::Not;

using Check = Program;
using Diagnosis = Program;

TEST_F(Check, AcceptsWhatSolveWrote) {
  for (const std::string trial : {"hull gen:grid,size=100", "hull gen:ball,size=50,dimension=2",
                                  "delaunay gen:survey,size=80,dimension=3", "hull gen:grid,size=2",
                                  "delaunay gen:ball,size=1", "traverse gen:open-mesh,size=50"}) {
    ASSERT_EQ(edgecase("solve --out out.off " + trial).status, 0) << trial;
    EXPECT_EQ(
        edgecase("check --json " + trial + " out.off").json(),
        Json::parse(R"({"verdict":"valid","violations":[],"grade":"exact","conventions":[],"error":0})"))
        << trial;
  }
}

TEST_F(Check, MatchesVerticesByCoordinatesAndNamesTheFault) {
  scratch.write("kite.xy", "0 0\n4 -1\n8 0\n4 1\n");
  const std::string vertices = "OFF\n4 2 0\n4 1 0\n8 0 0\n4 -1 0\n0 0 0\n";
  scratch.write("right.off", vertices + "3 3 2 0\n3 2 1 0\n");
  scratch.write("wrong.off", vertices + "3 3 2 1\n3 3 1 0\n");
  EXPECT_EQ(edgecase("check delaunay kite.xy right.off").status, 0);
  const Ran wrong = edgecase("check delaunay kite.xy wrong.off --json");
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(wrong.json()["violations"][0]["invariant"], "empty-circle");
  expect_refusal("check delaunay kite.xy absent.off", {"absent.off"});
  expect_refusal("check delaunay kite.xy right.off --set grid=1", {"grid"});
}

TEST_F(Check, AllowsForSixteenDigitsButNotForAMovedVertex) {
  scratch.write("in.xy", "0.30000000000000004 0\n1 0\n0 1\n");
  scratch.write("printed.off", "2\n3 3 3\n0.3 0\n1 0\n0 1\n2 0 1\n2 1 2\n2 2 0\n");
  scratch.write("moved.off", "2\n3 3 3\n0.3000000000000001 0\n1 0\n0 1\n2 0 1\n2 1 2\n2 2 0\n");
  scratch.write("open.off", "2\n3 2 3\n0.3 0\n1 0\n0 1\n2 0 1\n2 1 2\n");
  EXPECT_EQ(edgecase("check hull in.xy printed.off").status, 0);
  EXPECT_THAT(edgecase("check hull in.xy moved.off").out, HasSubstr("from-input"));
  EXPECT_EQ(edgecase("check hull in.xy open.off").status, 1);
}

TEST_F(Diagnosis, FuzzKeepsAFileAndAReplayForEachKind) {
  const Ran ran = edgecase("fuzz delaunay --kernel float64 --cases 100 --out 'my finds' --json");
  EXPECT_EQ(ran.status, 1);
  const Json result = ran.json();
  EXPECT_EQ(result["cases"], 100);
  ASSERT_FALSE(result["failures"].empty());
  EXPECT_EQ(shell("ls 'my finds'/*.xy | wc -l").json(), result["failures"].size());
  for (const Json& failure : result["failures"]) {
    EXPECT_EQ(read_geometry(scratch / failure["input"]).points.size(), failure["n"]);
    const Ran replay = shell(failure["replay"]);
    EXPECT_EQ(replay.status, 1);
    EXPECT_THAT(replay.out, HasSubstr(failure["witness"]));
  }
}

TEST_F(Diagnosis, FuzzExitsWithZeroOnlyWhenItJudgedCasesAndFoundNothing) {
  const Ran ran = edgecase("fuzz hull --seconds 0.5 --json --out found");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.json()["failures"], Json::array());
  expect_refusal("fuzz hull --seconds 1e-12 --out found", {"no case could be judged"});
  expect_refusal("fuzz hull --cases 0 --out found", {"--cases"});
}

TEST_F(Diagnosis, ShrinkThenExplainThenChangeTheKernel) {
  const Json shrunk =
      edgecase("shrink delaunay gen:cocircular,size=200 --kernel float64 --out small.xy --json").json();
  EXPECT_EQ(shrunk["kind"], "empty-circle");
  EXPECT_EQ(shrunk["n"], 4);

  std::filesystem::rename(scratch / "small.xy", scratch / "<b>.xy");
  const Ran ran = edgecase("explain delaunay '<b>.xy' --kernel float64 --out why.html --json");
  EXPECT_EQ(ran.status, 0);
  const Json explanation = ran.json();
  EXPECT_EQ(explanation["verdict"], "invalid");
  EXPECT_EQ(explanation["verdict_when_corrected"], "valid");
  ASSERT_EQ(explanation["culprits"].size(), 1);
  const Json& culprit = explanation["culprits"][0];
  EXPECT_EQ(culprit["predicate"], "incircle");
  std::string query;
  for (const Json& point : culprit["points"]) query += point[0].dump() + ' ' + point[1].dump() + ' ';
  scratch.write("query.txt", query);
  EXPECT_EQ(edgecase("predicate incircle query.txt --kernel float64").json(), culprit["got"]);
  EXPECT_EQ(edgecase("predicate incircle query.txt --kernel exact").json(), culprit["exact"]);
  EXPECT_THAT(scratch.read("why.html"),
              testing::AllOf(HasSubstr("<svg"), HasSubstr("&#60;b&#62;.xy"), Not(HasSubstr("<b>.xy"))));
  EXPECT_THAT(scratch.read("why_test.cpp"), HasSubstr("EXPECT_EQ(kernel.incircle("));

  EXPECT_EQ(edgecase("explain delaunay '<b>.xy' --json").json()["wrong_calls"], 0);
  EXPECT_EQ(edgecase("probe delaunay '<b>.xy'").status, 0);
  EXPECT_EQ(edgecase("probe delaunay '<b>.xy' --kernel float64").status, 1);
}

TEST_F(Diagnosis, ShrinkRefusesWhatItCannotDoAndWritesNothing) {
  expect_refusal("shrink hull gen:ball,size=20 --out small.xyz", {"no failure to shrink"});
  expect_refusal("shrink delaunay gen:cocircular,size=60 --kernel float64 --kind hang --out small.xy",
                 {"'hang'", "empty-circle"});
  expect_refusal("shrink hull gen:almost-flat,size=60 --kernel float64 --out small.xy", {"small.xy", ".xyz"});
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

TEST_F(Check, LooksAtHolesAndLinesToo) {
  scratch.write("triangle.xy", "0 0\n4 0\n0 4\n");
  scratch.write("holed.wkt", "POLYGON((0 0,4 0,0 4,0 0),(1 1,1 2,2 1,1 1))");
  for (const std::string workload : {"hull", "delaunay"}) {
    EXPECT_THAT(edgecase("check " + workload + " triangle.xy holed.wkt").out, HasSubstr("no-holes"));
  }
  scratch.write("line.xy", "0 0\n1 1\n2 2\n");
  scratch.write("short.obj", "v 0 0 0\nv 1 1 0\nv 2 2 0\nl 1 2\n");
  scratch.write("whole.obj", "v 0 0 0\nv 1 1 0\nv 2 2 0\nl 1 3\n");
  EXPECT_EQ(edgecase("check hull line.xy short.obj").status, 1);
  EXPECT_EQ(edgecase("check hull line.xy whole.obj").status, 0);
}

TEST_F(Diagnosis, ExplainOverwritesNoTestButItsOwn) {
  const std::string explain = "explain delaunay gen:cocircular,size=20 --kernel float64 --out ";
  scratch.write("parser_test.cpp", "mine");
  expect_refusal(explain + "parser.html", {"parser_test.cpp"});
  EXPECT_EQ(scratch.read("parser_test.cpp"), "mine");
  EXPECT_EQ(edgecase(explain + "why.html").status, 0);
  EXPECT_EQ(edgecase(explain + "why.html").status, 0);
}

TEST_F(Diagnosis, ShrinkDropsPointsThatOnlyHoldAPlaceInTheOrder) {
  EXPECT_LE(edgecase("shrink delaunay gen:clusters,size=200 --kernel float64 --out s.xy --json").json()["n"],
            10);
}

TEST_F(Diagnosis, NamesAConstructionThatTrueSignsCannotCure) {
  const Ran explained = edgecase("explain arrange gen:bundles,size=30 --set construct=float --out why.html");
  EXPECT_THAT(explained.out, HasSubstr("invalid  arrange  half-edge  adaptive  construct=float"));
  EXPECT_THAT(explained.out, HasSubstr("new points that were rounded"));
  EXPECT_THAT(explained.out, HasSubstr("--kernel adaptive --set construct=implicit"));
  EXPECT_THAT(explained.out,
              testing::AllOf(HasSubstr("new point n"), HasSubstr("true place"), HasSubstr("rounded place")));
  EXPECT_THAT(scratch.read("why.html"),
              testing::AllOf(HasSubstr("<line class=\"given\""), HasSubstr("<line class=\"defining\"")));
}

TEST_F(Diagnosis, ExplainsAChainOfCutsThatRoundingStopped) {
  const Json why = edgecase("explain cut gen:ridges,size=12 --set cuts=100 --set planes=again --json").json();
  EXPECT_EQ(why["verdict"], "gave_up");
  EXPECT_GT(why["blamed_points"].at(0)["displacement"], 0);
}

TEST_F(Diagnosis, ExplainNamesAndDrawsTheCuttingPlane) {
  const Ran ran = edgecase(
      "explain cut gen:ridges,size=100 --kernel float32 --set cuts=10 --transform offset=1e4 --out why.html");
  EXPECT_THAT(ran.out, HasSubstr("side_of_plane(argument 1, normal, offset)"));
  EXPECT_THAT(ran.out, HasSubstr("offset = 2057.6066202340344, so the plane is"));
  EXPECT_THAT(scratch.read("why.html"), HasSubstr(R"(<line class="plane")"));
}

}  // namespace
}  // namespace edgecase::test
