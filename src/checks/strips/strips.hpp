#pragma once

#include "edgecase/checks/violation.hpp"
#include "edgecase/topology/render_buffers.hpp"

namespace edgecase {

/// The faces that a graphics pipeline makes of the buffers.
IndexLists decode_buffers(const RenderBuffers& buffers);

/// Whether the buffers decode to exactly the faces of `source`, with their winding, and with its position,
/// normal and texture coordinate at each corner. Unless they are a soup, they must split no vertex without
/// need.
Violations check_render_buffers(const Geometry& source, const RenderBuffers& buffers);

/// Whether the triangles among the parts of each flat polygon stay inside it. `parts` name the input's
/// points, and `sources` the face of each, in rising order.
Violations check_divided_faces(const Geometry& input, const IndexLists& parts,
                               std::span<const Index> sources);

/// Whether another program's decoded faces are those of the input, whole or as triangles that stay
/// inside them. Where all its
/// coordinates are floats, the input's are rounded to floats too. The normals and texture coordinates that it
/// has must be the input's to a float's precision.
Violations check_written_faces(const Geometry& input, const Geometry& output);

}  // namespace edgecase
