#include "edgecase/algorithms/strips.hpp"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include "edgecase/io/glb.hpp"
#include "workloads/mesh_trials.hpp"

namespace edgecase::test::generated {
namespace {

constexpr std::array all_forms{"strips", "fans", "quad-strips", "soup", "indexed"};

/// A torus of triangles or quads, with a normal for each patch of faces and seams in its texture.
Geometry textured(const std::string& family, std::uint64_t seed) {
  Geometry mesh = mesh_named("gen:" + family + ",genus=1,size=100,seed=" + std::to_string(seed));
  Random random(seed);
  mesh.normals.site = Site::face;
  for (std::size_t f = 0; f < mesh.faces.size(); ++f)
    mesh.normals.values.push_back({f < 40 ? 1.0 : 0.0, 3, 4});
  mesh.texture_coordinates.site = Site::corner;
  for (const Index v : mesh.faces.indices()) {
    mesh.texture_coordinates.values.push_back({v / 64.0, random.below(16) == 0 ? 0.3 : 0.9});
  }
  return mesh;
}

Geometry read_by_assimp(const std::string& glb) {
  Assimp::Importer importer;
  const aiScene* scene =
      importer.ReadFileFromMemory(glb.data(), glb.size(), aiProcess_ValidateDataStructure, "glb");
  if (scene == nullptr || scene->mNumMeshes != 1) throw std::runtime_error(importer.GetErrorString());
  const aiMesh& mesh = *scene->mMeshes[0];
  Geometry read;
  for (unsigned v = 0; v < mesh.mNumVertices; ++v) {
    read.points.push_back({mesh.mVertices[v].x, mesh.mVertices[v].y, mesh.mVertices[v].z});
    if (mesh.HasNormals())
      read.normals.values.push_back({mesh.mNormals[v].x, mesh.mNormals[v].y, mesh.mNormals[v].z});
    if (!mesh.HasTextureCoords(0)) continue;
    read.texture_coordinates.values.push_back({mesh.mTextureCoords[0][v].x, mesh.mTextureCoords[0][v].y});
  }
  for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
    read.faces.add({face.mIndices, face.mNumIndices});
  return read;
}

RC_GTEST_PROP(Strips, AreValidAndTheSameOnEveryBackend, (std::uint64_t seed)) {
  assert_backends_agree("strips", seed);
}

RC_GTEST_PROP(Strips, KeepAttributesThroughRepairs, (std::uint64_t seed)) {
  Geometry mesh = textured(seed % 2 == 0 ? "quad-mesh" : "open-mesh", seed % 1000);
  std::ranges::reverse(mesh.faces[seed % mesh.faces.size()]);
  const Trial trial = trial_of("strips", {{"form", all_forms[seed % all_forms.size()]}});
  RC_ASSERT(outside_fault(trial, mesh, {parse_glb(solved(trial, mesh).document, "a.glb")}).empty());
}

TEST(Strips, AreReadBackByAssimpInEveryForm) {
  for (const char* family : {"closed-mesh", "quad-mesh"}) {
    const Geometry mesh = textured(family, 1);
    for (const char* form : all_forms) {
      const Trial trial = trial_of("strips", {{"form", form}});
      const Result result = solved(trial, mesh);
      const Geometry read = read_by_assimp(result.document);
      EXPECT_EQ(result.figures["vertices"], read.normals.values.size());
      EXPECT_EQ(result.figures["vertices"], read.texture_coordinates.values.size());
      EXPECT_EQ(outside_fault(trial, mesh, {read}), "") << family << ' ' << form;
    }
  }
}

TEST(Strips, CoverALadderInOneRunAndACone) {
  Geometry ladder;
  for (Index v = 0; v < 22; v += 2) {
    ladder.points.insert(ladder.points.end(), {{1.0 * v, 1, 0}, {1.0 * v, 0, 0}});
    if (v > 0) ladder.faces.add({v - 2, v - 1, v + 1, v});
  }
  const Json quads = solved(trial_of("strips", {{"form", "quad-strips"}}), ladder).figures;
  EXPECT_EQ(quads["indices"], 22);
  EXPECT_EQ(quads["bytes"], 22 * 12 + 22 * 2);
  EXPECT_EQ(
      run_and_check(trial_of("strips", {{"form", "quad-strips"}}, "directed-edge"), ladder).judgement.verdict,
      Verdict::unsupported);
  ladder.faces = {};
  for (Index v = 0; v < 20; ++v) ladder.faces.add({v + v % 2, v + 1 - v % 2, v + 2});
  EXPECT_EQ(solved(trial_of("strips"), ladder).figures["indices"], 22);
  EXPECT_EQ(
      solved(trial_of("strips", {{"form", "fans"}}), mesh_named("gen:long-hole,size=50")).figures["indices"],
      52);
}

TEST(Strips, SplitAVertexOnlyWhereItsCornersDiffer) {
  Geometry sheet{3, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {7, 7, 7}}, {{0, 1, 2}, {0, 2, 3}}};
  sheet.texture_coordinates = {Site::corner, {{0, 0}, {1, 0}, {1, 1}, {-0.0, 0}, {1, 1}, {0, 1}}};
  EXPECT_EQ(solved(trial_of("strips"), sheet).figures["vertices"], 4);
  sheet.texture_coordinates.values[4][0] = 0.5;
  const Json figures = solved(trial_of("strips"), sheet).figures;
  EXPECT_EQ(figures["vertices"], 5);
  EXPECT_EQ(figures["indices"], 7);
}

TEST(Strips, StayInsideAConcaveFace) {
  for (const char* form : all_forms) {
    const Geometry generated = solved(trial_of("strips", {{"form", form}}), concave_face()).output;
    ASSERT_EQ(generated.faces.size(), 4);
    for (const auto face : generated.faces) EXPECT_GT(area_in_plan(generated, face), 0);
  }
}

TEST(Strips, StayInsideBothSidesOfAFaceAndOutOfAKeyhole) {
  const Geometry leaf{3, {{0, 0, 0}, {2, 1, 0}, {4, 0, 0}, {2, 4, 0}}, {{0, 1, 2, 3}, {3, 2, 1, 0}}};
  for (const char* backend : {"half-edge", "directed-edge", "radial-edge"}) {
    const auto area_drawn = [&](const Geometry& mesh) {
      const Geometry generated = solved(trial_of("strips", {}, backend), mesh).output;
      double area = 0;
      for (const auto face : generated.faces) area += std::abs(area_in_plan(generated, face));
      return area;
    };
    EXPECT_EQ(area_drawn(leaf), 2 * 6) << backend;
    EXPECT_EQ(area_drawn(washer()), 2 * 38.5) << backend;
  }
}

TEST(Strips, TakeAMoebiusStripWhereTheBackendDoes) {
  Geometry band = mesh_named("gen:uniform,size=5");
  band.faces = {{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 0}, {4, 0, 1}};
  for (const char* backend : {"winged-edge", "radial-edge"}) {
    EXPECT_EQ(solved(trial_of("strips", {}, backend), band).figures["runs"], 5);
  }
}

TEST(Strips, SimulateACacheThatForgetsTheOldest) {
  const RenderBuffers buffers{.positions = std::vector<Point3>(4), .triangles = {0, 1, 2, 0, 3, 0}};
  EXPECT_EQ(cache_misses(buffers, 4), 4);
  EXPECT_EQ(cache_misses(buffers, 3), 5);  // Forgetting the least recently used would give 4.
  EXPECT_EQ(cache_misses(buffers, 0), 6);
}

}  // namespace
}  // namespace edgecase::test::generated
