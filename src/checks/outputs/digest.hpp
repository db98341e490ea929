#pragma once

#include <string>
#include <string_view>

#include "edgecase/checks/outputs/canonical.hpp"

namespace edgecase {

// A digest is 16 hexadecimal digits of XXH3, and the same on every machine.

/// The digest of an output in canonical order.
std::string digest_of(const Subcomplex& output);
/// The digest of a traversal in canonical order.
std::string digest_of(const Traversal& traversal);
/// The digest that identifies an input. The order of the elements and the signs of zeros count.
std::string digest_of(const Geometry& geometry);
std::string digest_of(std::string_view bytes);

}  // namespace edgecase
