#include <algorithm>

#include <gmock/gmock.h>

#include "conformance/shapes.hpp"
#include "edgecase/checks/edit/random_edit.hpp"

namespace edgecase::test {
namespace {

using testing::HasSubstr;

TEST(EditCheck, CatchesAFaultOfEachKind) {
  const std::vector<Edit> edits = {{EditKind::flip, {0, 1}, 6, {}}};
  const EditOutcome model{{false}, EditModel(4, tetrahedron().faces).mesh()};
  const auto verdict = [&](auto plant) {
    EditOutcome backend = model;
    plant(backend);
    const Violations violations = check_edits(edits, 4, model, backend);
    return violations.empty() ? "" : violations[0].invariant + ": " + violations[0].witness;
  };
  EXPECT_EQ(verdict([](EditOutcome& o) { std::ranges::reverse(o.mesh.faces); }), "");
  EXPECT_EQ(verdict([](EditOutcome& o) { o.made[0] = true; }),
            "edit-legality: step 2 (flip 0 1) is illegal, but was made");
  EXPECT_THAT(verdict([](EditOutcome& o) { o.made.clear(); }), HasSubstr("was not tried"));
  EXPECT_THAT(verdict([](EditOutcome& o) { std::ranges::reverse(o.mesh.faces[0]); }),
              HasSubstr("model-face"));
  EXPECT_EQ(verdict([](EditOutcome& o) {
              o.mesh.edges.push_back({1, 0});
            }),
            "model-edge: edge (0, 1) is in the backend alone");
  EXPECT_EQ(verdict([](EditOutcome& o) { o.mesh.vertices.pop_back(); }),
            "model-vertex: vertex (3) is in the model alone");
}

}  // namespace
}  // namespace edgecase::test
