#pragma once

#include <string>

#include "edgecase/algorithms/tessellation.hpp"

namespace edgecase::gl {

/// Opens the context and compiles the shaders, on the first call, and returns the driver's name for its
/// device. Throws as open_context() does.
std::string prepare_tessellator();

/// Like tessellate(), but in floats, by the shaders in ../shaders. Throws Unsupported for a level, a surface
/// or a map that is too large for the device.
Tessellation tessellate_on_device(const PatchSurface& surface, Index level, const Displacement& displacement);

}  // namespace edgecase::gl
