#pragma once

// A comparison in the forms that people and programs read.

#include <string>
#include <vector>

#include "edgecase/records/json.hpp"
#include "edgecase/report/baseline/comparison.hpp"
#include "edgecase/report/tables/table.hpp"

namespace edgecase::reporting {

/// Whether there is a regression, and what was compared.
std::vector<std::string> comparison_sentences(const Comparison& comparison);

/// For each kind of change, a table of regressions and one of the rest. A long table is truncated.
std::vector<Table> change_tables(const Comparison& comparison);

/// The same for a terminal, and shorter.
std::vector<std::string> change_lines(const Comparison& comparison);

/// These two hold every change.
Json comparison_json(const Comparison& comparison);
std::string changes_csv(const Comparison& comparison);

}  // namespace edgecase::reporting
