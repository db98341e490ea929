#pragma once

#include <vector>

#include "edgecase/topology/directed_edge.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "edgecase/topology/packed_edge.hpp"
#include "edgecase/topology/quad_edge.hpp"
#include "edgecase/topology/radial_edge.hpp"
#include "edgecase/topology/winged_edge.hpp"

namespace edgecase {

template <TriangleMesh... Meshes>
struct BackendList {
  /// Each backend's name with its `Row<Mesh>::solve`. The template's own parameter has no concept, since
  /// with one GCC 12 may give one backend's answer to a concept for every backend.
  template <template <class> class Row, std::copyable Entry>
  static std::vector<Entry> table_of() {
    return {{Meshes::name, Row<Meshes>::solve}...};
  }

  template <std::copyable Entry>
  static std::vector<Entry> entries() {
    return {{Meshes::name, Meshes::summary}...};
  }
};

/// The registry of our backends. Those of the peers are in peer_backends.hpp.
using Backends =
    BackendList<WingedEdgeMesh, HalfEdgeMesh, DirectedEdgeMesh, QuadEdgeMesh, PackedEdgeMesh, RadialEdgeMesh>;

}  // namespace edgecase
