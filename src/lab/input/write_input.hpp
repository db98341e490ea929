#pragma once

// An input on disk: its geometry in one file, and any second geometry in a file beside it.

#include <filesystem>
#include <string_view>
#include <vector>

#include "edgecase/lab/workload.hpp"

namespace edgecase {

/// The extension of a file that holds the geometry as it is: ".xy", ".xyz", ".wkt", ".off" or ".obj".
std::string_view extension_for(InputKind kind, const Geometry& geometry);

/// The input's settings once it is in `file`. One names the second geometry, "STEM-SETTING.EXTENSION".
Settings stored_settings(const Workload& workload, const Input& input, const std::filesystem::path& file);

/// Returns the files written.
std::vector<std::filesystem::path> write_input(const Workload& workload, const Input& input,
                                               const std::filesystem::path& file);

}  // namespace edgecase
