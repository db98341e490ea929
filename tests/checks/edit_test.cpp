#include <gtest/gtest.h>

#include "checks/outputs.hpp"
#include "edgecase/checks/edit/edit_model.hpp"

namespace edgecase::test {
namespace {

TEST(EditCheck, NamesARefusedEditAndAWrongElement) {
  EditModel model(4, {{0, 1, 2}, {0, 2, 3}});
  const LabelledMesh before = model.mesh();
  const std::vector<Edit> edits{{EditKind::flip, {0, 2}, 4, {}}};
  ASSERT_TRUE(model.apply(edits[0]));
  const EditOutcome right{{true}, model.mesh()};

  EditOutcome rotated = right;
  for (auto& face : rotated.mesh.faces) std::ranges::rotate(face, face.begin() + 1);
  EXPECT_EQ(check_edits(edits, 4, right, rotated), Violations{});

  EXPECT_EQ(check_edits(edits, 4, right, {{false}, before}).at(0).witness,
            "step 0 (flip 0 2) is legal, but was refused");
  const Violations unflipped = check_edits(edits, 4, right, {{true}, before});
  EXPECT_EQ(names(unflipped), (Names{"model-face", "model-edge"}));
  EXPECT_EQ(entry(unflipped, "model-edge").witness, "edge (0, 2) is in the backend alone");
}

}  // namespace
}  // namespace edgecase::test
