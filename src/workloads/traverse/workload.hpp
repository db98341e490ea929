#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "edgecase/lab/model/backends.hpp"
#include "edgecase/lab/model/forward_half_edge.hpp"
#include "edgecase/lab/model/padded_stride_3.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/fit.hpp"
#include "edgecase/workloads/traverse/walks.hpp"

namespace edgecase::traverse_workload {

/// A built structure, with the walks of walks.hpp. It is a backend, or one of the baselines.
class Walkable {
 public:
  virtual ~Walkable() = default;

  virtual std::uint64_t face_loops() const = 0;
  virtual std::uint64_t one_rings() const = 0;
  virtual std::uint64_t edges() const = 0;
  /// Some one-rings, each asked for alone.
  virtual std::uint64_t lone_rings(std::span<const Index> centres) const = 0;
  virtual Traversal answers() const = 0;
};

/// The input, repaired as far as `holds` needs. The repairs are noted.
Fitted repaired_input(Harness& harness, Holds holds);

/// Times the walks of a structure that has just been built from `plain`.
std::unique_ptr<Output> walk(Harness& harness, Fitted plain, const Walkable& built);

/// The indexed face set and the face list with neighbours, which can be walked but not edited.
std::vector<BackendAlgorithm> baselines();

template <TriangleMesh Mesh>
class WalkableMesh final : public Walkable {
 public:
  explicit WalkableMesh(const Fitted& plain) : mesh(build<Mesh>(plain.vertex_count, plain.faces)) {}

  std::uint64_t face_loops() const override { return sum_face_loops(mesh); }
  std::uint64_t one_rings() const override { return sum_one_rings(mesh); }
  std::uint64_t edges() const override { return sum_edges(mesh); }
  std::uint64_t lone_rings(std::span<const Index> centres) const override {
    std::uint64_t sum = 0;
    for (const Index centre : centres) sum += sum_one_ring(mesh, Vertex(centre));
    return sum;
  }
  Traversal answers() const override { return traversal_of(mesh); }

  Mesh mesh;
};

struct Definition {
  static Workload describe();
  using Controls = BackendList<PaddedStride3Mesh, ForwardHalfEdgeMesh>;

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    Fitted plain = repaired_input(harness, Mesh::holds);
    const WalkableMesh<Mesh> built = harness.time_on_backend([&] { return WalkableMesh<Mesh>(plain); });
    return walk(harness, std::move(plain), built);
  }
};

}  // namespace edgecase::traverse_workload
