#include <algorithm>
#include <cstdint>
#include <map>
#include <random>
#include <set>

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "conformance/subjects.hpp"
#include "edgecase/checks/edit/random_edit.hpp"

namespace edgecase::test {
namespace {

bool keeps_surface_type(EditKind kind) {
  using enum EditKind;
  return !std::set{add_face,    remove_face,   remove_edge, remove_vertex,
                   create_edge, make_adjacent, add_polygon, remove_dangling_edge}
              .contains(kind);
}

/// What is wrong with a backend after one more edit, or nothing.
std::string fault_after(const Edit& edit, bool is_legal, const LabelledMesh& expected, Subject& subject) {
  const std::vector<Index> links = subject.links();
  const SurfaceType type = subject.surface_type();
  if (subject.play(edit) != is_legal)
    return is_legal ? "a legal edit was refused" : "an illegal edit was made";
  if (!is_legal) return subject.links() == links ? "" : "a refused edit changed the mesh";
  if (const auto broken = subject.broken()) return *broken;
  if (canonical(subject.labelled()) != expected) return "the mesh differs from the model";
  if (edit.kind == EditKind::compact && subject.gaps() != 0) return "compaction left gaps";
  const SurfaceType now = subject.surface_type();
  if (now.euler_genus < 0 || now.euler_genus % 2 != 0) return "Euler's formula gives no genus";
  if (keeps_surface_type(edit.kind) && now != type) return "the genus, borders or components changed";
  return "";
}

using Tally = std::map<std::pair<EditKind, bool>, int>;

/// Plays one edit for each seed on the model and on every backend that has the set, and returns the first
/// fault.
std::string first_fault(const Shape& shape, EditSet set, const std::vector<std::uint32_t>& seeds,
                        Tally& tally) {
  std::map<std::string_view, std::unique_ptr<Subject>> subjects;
  for (const Backend& backend : all_backends()) {
    if (set == EditSet::triangle || backend.with.holds.polygons)
      subjects[backend.name] = backend.with.build(shape);
  }
  EditModel model(shape.vertex_count, shape.faces);
  std::string story = shape.name;
  Index fresh = shape.vertex_count;
  for (const std::uint32_t seed : seeds) {
    const Edit edit = random_edit(model, set, fresh++, std::mt19937_64(seed));
    const bool is_legal = model.apply(edit);
    ++tally[{edit.kind, is_legal}];
    story += "; " + to_string(edit);
    const LabelledMesh expected = canonical(model.mesh());
    for (const auto& [name, subject] : subjects) {
      const std::string fault = fault_after(edit, is_legal, expected, *subject);
      if (!fault.empty()) return story.append(": on ").append(name).append(", ").append(fault);
    }
  }
  return "";
}

void hold_to_model(const std::vector<Shape>& shapes, EditSet set) {
  const Shape& shape = shapes[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, shapes.size()))];
  const auto seed = rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>()));
  const auto seeds = *rc::gen::scale(2, rc::gen::container<std::vector<std::uint32_t>>(seed));
  Tally tally;
  RC_ASSERT(first_fault(shape, set, seeds, tally) == std::string());
}

RC_GTEST_PROP(Edits, OfTrianglesMatchTheModelOnEveryBackend, ()) {
  hold_to_model(triangle_surfaces(), EditSet::triangle);
}

RC_GTEST_PROP(Edits, OfPolygonsMatchTheModelOnEveryBackend, ()) {
  hold_to_model(polygon_surfaces(), EditSet::polygon);
}

TEST(Edits, AreDrawnOfEveryKindBothLegalAndIllegal) {
  Tally tally;
  std::mt19937 bits(1);
  std::vector<std::uint32_t> seeds(200);
  for (const Shape& shape : polygon_surfaces()) {
    for (std::uint32_t& seed : seeds) seed = static_cast<std::uint32_t>(bits());
    ASSERT_EQ(first_fault(shape, EditSet::polygon, seeds, tally), "");
  }
  using enum EditKind;
  for (int number = 0; number <= static_cast<int>(add_polygon); ++number) {
    EXPECT_GT((tally[{static_cast<EditKind>(number), true}]), 3) << number;
  }
  for (const EditKind kind : {add_face, flip, split_edge, poke_face, collapse, remove_face, split_face,
                              join_faces, remove_dangling_edge, create_edge, make_adjacent, add_polygon}) {
    EXPECT_GT((tally[{kind, false}]), 3) << static_cast<int>(kind);
  }
}

/// Romanick's steps: every edge in a random order, then every face.
RC_GTEST_PROP(Edits, GrowASurfaceInAnyOrder, (std::uint32_t seed, bool edges_first)) {
  const Shape& shape = polygon_surfaces()[seed % polygon_surfaces().size()];
  LabelledMesh whole = canonical(EditModel(shape.vertex_count, shape.faces).mesh());
  const LabelledMesh expected = whole;
  std::mt19937 bits(seed);
  std::ranges::shuffle(whole.edges, bits);
  std::ranges::shuffle(whole.faces, bits);
  const bool needs_polygons = edges_first || shape.faces.indices().size() != 3 * shape.faces.size();
  for (const Backend& backend : all_backends()) {
    if (needs_polygons && !backend.with.holds.polygons) continue;
    const auto subject = backend.with.build({"", shape.vertex_count, {}});
    for (const auto [a, b] : whole.edges) {
      if (edges_first) RC_ASSERT(subject->play({EditKind::create_edge, {a, b}, 0, {}}));
    }
    for (const auto& face : whole.faces) {
      RC_ASSERT(subject->play({edges_first ? EditKind::add_polygon : EditKind::add_face, face, 0, {}}));
      RC_ASSERT(subject->broken().value_or("") == std::string());
    }
    RC_ASSERT(canonical(subject->labelled()) == expected);
  }
}

TEST(Edits, LeaveACopyAloneAndReuseSlots) {
  for (const Backend& backend : all_backends()) {
    SCOPED_TRACE(backend.name);
    const auto subject = backend.with.build(tetrahedron());
    const auto copy = subject->copy();
    const std::vector<Index> links = copy->links();
    for (Index fresh = 4; fresh < 50; ++fresh) {
      ASSERT_TRUE(subject->play({EditKind::poke_face, {0, 1}, fresh, {}}));
      ASSERT_TRUE(subject->play({EditKind::collapse, {fresh, 0}, 0, {}}));
    }
    EXPECT_EQ(subject->gaps(), 3);
    EXPECT_EQ(copy->links(), links);
    EXPECT_EQ(copy->gaps(), 0);
  }
}

TEST(Edits, RefuseAMeshThatIsNotAnOrientedSurface) {
  for (const Backend& backend : all_backends()) {
    if (!backend.with.holds.unoriented) continue;
    const auto subject = backend.with.build(grid(4, 1, Seam::reversed));
    const LabelledMesh before = canonical(subject->labelled());
    EXPECT_FALSE(subject->play({EditKind::remove_vertex, {1}, 0, {}}));
    EXPECT_TRUE(subject->play({EditKind::compact, {}, 0, {}}));
    EXPECT_EQ(subject->broken(), std::nullopt);
    EXPECT_EQ(canonical(subject->labelled()), before);
  }
}

}  // namespace
}  // namespace edgecase::test
