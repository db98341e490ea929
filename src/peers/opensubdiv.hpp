#pragma once

#include <memory>

#include "edgecase/algorithms/subdivision_options.hpp"

namespace edgecase {

/// OpenSubdiv's uniform refinement in doubles, with full topology at the last level: the peer of `subdivide`
/// in tests and benchmarks. It has no selections, and its planar scheme makes quads of triangles too.
class OpenSubdivRefinement {
 public:
  /// Converts the input to OpenSubdiv's types.
  OpenSubdivRefinement(const IndexLists& faces, const SurfaceValues& values,
                       const SubdivisionOptions& options);
  ~OpenSubdivRefinement();
  OpenSubdivRefinement(const OpenSubdivRefinement&) = delete;
  OpenSubdivRefinement& operator=(const OpenSubdivRefinement&) = delete;

  /// Refines the mesh; this is the part to time. Throws std::runtime_error if OpenSubdiv refuses the mesh.
  void run();

  /// The last level, with its texture by corner.
  Geometry mesh() const;
  /// Where the last level's vertices go in the limit, with the surface's normals there, not normalised.
  Geometry limit() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edgecase
