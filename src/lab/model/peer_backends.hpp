#pragma once

#include "edgecase/lab/model/backends.hpp"
#include "edgecase/peers/cgal_surface_mesh.hpp"
#include "edgecase/peers/openmesh.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/invariants.hpp"

namespace edgecase {

/// The registry of other people's backends.
using PeerBackends = BackendList<CgalSurfaceMesh, OpenMeshAdapter>;

// Every workload needs these for every backend, so backends.cpp compiles them once for all.
// NOLINTBEGIN(bugprone-macro-parentheses): `linkage` is a keyword or nothing.
#define EDGECASE_SHARED_CODE(linkage, Mesh)                          \
  linkage template Mesh build<Mesh>(std::size_t, const IndexLists&); \
  linkage template IndexLists faces_of<Mesh>(const Mesh&);           \
  linkage template std::optional<std::string> broken_invariant<Mesh>(const Mesh&);
// NOLINTEND(bugprone-macro-parentheses)
#define EDGECASE_SHARED_CODE_OF_BACKENDS(linkage) \
  EDGECASE_SHARED_CODE(linkage, WingedEdgeMesh)   \
  EDGECASE_SHARED_CODE(linkage, HalfEdgeMesh)     \
  EDGECASE_SHARED_CODE(linkage, DirectedEdgeMesh) \
  EDGECASE_SHARED_CODE(linkage, QuadEdgeMesh)     \
  EDGECASE_SHARED_CODE(linkage, PackedEdgeMesh)   \
  EDGECASE_SHARED_CODE(linkage, RadialEdgeMesh)   \
  EDGECASE_SHARED_CODE(linkage, CgalSurfaceMesh)  \
  EDGECASE_SHARED_CODE(linkage, OpenMeshAdapter)
EDGECASE_SHARED_CODE_OF_BACKENDS(extern)

}  // namespace edgecase
