#pragma once

#include <vector>

#include "edgecase/topology/render_buffers.hpp"

namespace edgecase::detail {

struct RenderVertices {
  /// Has its vertices, in the order in which corners first use them, but no indices yet.
  RenderBuffers buffers;
  /// The vertex of each corner.
  std::vector<Index> of_corner;
};

/// Makes the buffers' vertices. In a soup each corner gets its own; otherwise corners share one if they have
/// the same point, normal and texture coordinate. Throws std::invalid_argument for a face that the form
/// cannot hold, or an index out of range.
RenderVertices render_vertices(const Geometry& source, BufferForm form);

}  // namespace edgecase::detail
