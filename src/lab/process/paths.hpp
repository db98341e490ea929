#pragma once

#include <filesystem>

namespace edgecase {

/// Makes the folder and those above it, if need be. Throws InputError when it cannot.
void make_folder(const std::filesystem::path& folder);

/// Ignores letter case.
bool has_extension(const std::filesystem::path& file, const char* extension);

}  // namespace edgecase
