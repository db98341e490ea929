#pragma once

#include <string>
#include <string_view>

#include "edgecase/checks/outputs/canonical.hpp"

namespace edgecase {

// A digest is 16 hexadecimal digits of XXH3, and the same on every machine.

/// Of the output in canonical order.
std::string digest_of(const Subcomplex& output);
/// Of the answers in canonical order.
std::string digest_of(const Traversal& traversal);
/// Of the content as it is, order and signs of zero included: it identifies an input.
std::string digest_of(const Geometry& geometry);
std::string digest_of(std::string_view bytes);

}  // namespace edgecase
