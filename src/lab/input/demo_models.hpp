#pragma once

#include <string>

namespace edgecase {

/// Whether the models of Debian's libcgal-demo are installed. EDGECASE_DEMO_ARCHIVE names another place for
/// the archive.
bool has_demo_models();

/// The bytes of one of them, such as "meshes/elephant.off". Throws InputError when it or the archive is
/// missing.
std::string read_demo_model(const std::string& name);

}  // namespace edgecase
