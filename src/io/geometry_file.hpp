#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "edgecase/io/input_error.hpp"
#include "edgecase/topology/geometry.hpp"

// The extension gives the format, in any letter case. Every refusal is an InputError.
namespace edgecase {

/// Complete messages for the user, each starting with the file's name.
using Warnings = std::vector<std::string>;

/// Thrown for a valid file that has only shapes other than meshes, such as X3D's Sphere.
class NoMeshError : public InputError {
 public:
  using InputError::InputError;
};

/// Every format can be written as text, STL also in binary, and PLY in binary of either byte order.
enum class Encoding { text, binary, big_endian };

/// The file as it is, with no repair. It has at least one point, every number is finite, every index is in
/// range, and no face, hole or line is empty.
Geometry read_geometry(const std::filesystem::path& path, Warnings* warnings = nullptr);

/// The same, but accepts an empty file. A contestant's output may rightly be one.
Geometry read_geometry_or_nothing(const std::filesystem::path& path, Warnings* warnings = nullptr);

/// The same as read_geometry for bytes in memory. `name` gives the format, and the place in messages.
Geometry parse_geometry(std::string bytes, const std::string& name, Warnings* warnings = nullptr);

/// Numbers read back to the same doubles. A warning names what the format cannot hold.
void write_geometry(const std::filesystem::path& path, const Geometry& geometry, Warnings* warnings = nullptr,
                    Encoding encoding = Encoding::text);

/// The extension of each format, with its dot.
std::vector<std::string_view> geometry_extensions();

bool is_geometry_file(const std::filesystem::path& path);

/// Refuses, before any work is done, a path that write_geometry would refuse.
void require_writable_geometry(const std::filesystem::path& path, Encoding encoding = Encoding::text);

}  // namespace edgecase
