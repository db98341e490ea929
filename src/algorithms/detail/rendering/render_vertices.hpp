#pragma once

#include <vector>

#include "edgecase/topology/render_buffers.hpp"

namespace edgecase::detail {

struct RenderVertices {
  /// With vertices, in the order of their first corners, and as yet no indices.
  RenderBuffers buffers;
  /// The vertex of each corner.
  std::vector<Index> of_corner;
};

/// One vertex for each corner of a soup, and else for each set of corners with one point, normal and texture
/// coordinate. Throws std::invalid_argument for a face that the form cannot hold, or an index out of range.
RenderVertices render_vertices(const Geometry& source, BufferForm form);

}  // namespace edgecase::detail
