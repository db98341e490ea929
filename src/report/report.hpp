#pragma once

#include <span>
#include <string>
#include <vector>

#include "edgecase/records/record.hpp"
#include "edgecase/records/report_traits.hpp"

namespace edgecase {

namespace reporting {
struct Analysis;
}

/// The page's first screen in a few short paragraphs without control characters: broken promises, which
/// backend and which arithmetic to use, and what to bear in mind. Times are not compared if the manifests
/// name different machines.
std::vector<std::string> conclusions(std::span<const Record> records, std::span<const Json> manifests = {},
                                     const TraitsByWorkload& traits = {});
std::vector<std::string> conclusions(const reporting::Analysis& analysis);

/// The report as one page that needs no other file. It depends only on the arguments, and not on the order of
/// the records. Any field of a manifest may be missing.
std::string report_html(std::span<const Record> records, std::span<const Json> manifests,
                        const TraitsByWorkload& traits = {});

/// The files that CMakeLists.txt embeds in the report, by name.
std::map<std::string_view, std::string_view> report_files();

}  // namespace edgecase
