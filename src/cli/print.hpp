#pragma once

#include <span>
#include <string>
#include <string_view>

#include "edgecase/checks/violation.hpp"
#include "edgecase/records/json.hpp"

namespace edgecase::cli {

/// A line on standard output. Control characters, which a file or its name could smuggle to the terminal, are
/// escaped.
void print_line(std::string_view line);

/// Prints a sentence as a bulleted item, wrapped between words.
void print_bullet(std::string_view sentence);

void print_json(const Json& json);
void print_violations(const Violations& violations);

void print_warnings(std::span<const std::string> warnings);
void print_error(std::string_view message);

}  // namespace edgecase::cli
