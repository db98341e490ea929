#pragma once

#include <string>
#include <string_view>

#include "edgecase/io/detail/source.hpp"

namespace edgecase::detail::io {

/// Whether the bytes start as UTF-16 or UTF-32 text does.
bool is_wide_text(std::string_view bytes);

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are.
void decode_unicode(Source& source);

/// The text as UTF-8. Text that is not valid UTF-8 is read as Latin-1.
std::string to_utf8(std::string_view text);

/// Quotes text from a file for a message: shortened, valid UTF-8, and with control characters escaped.
std::string quote(std::string_view text);

}  // namespace edgecase::detail::io
