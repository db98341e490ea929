#pragma once

// What every section includes: its own declaration, and the pieces that several sections share.

#include <string>
#include <string_view>
#include <vector>

#include "edgecase/report/page/sections.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {

/// What an element is about, for the filters. A factor that is left empty never hides it.
struct About {
  std::string_view workload = {};
  std::string_view backend = {};
  std::string_view kernel = {};
};

/// The attributes that the filters read, with a space before each.
Html tags(const About& about);
/// The attribute of an element that is about several names. `factor` is "backend" or "kernel".
Html tags(std::string_view factor, const std::vector<std::string>& names);
/// The attributes for the study with this title.
Html study_tags(const Analysis& analysis, std::string_view title);

/// The studies that get figures of their own: not the atlas, and no more than a page can hold.
std::vector<const StudySummary*> shown_studies(const Analysis& analysis);

/// A table that scrolls sideways on a narrow screen. `head` is the cells of one row, `rows` whole rows.
Html table(std::string_view kind, const Html& caption, const Html& head, const Html& rows,
           const Html& attributes = {});

/// Says that a list was truncated, if it was: "Showing 50 of 700 failures."
Html truncation_note(std::size_t shown, std::size_t all, std::string_view noun);

/// What rounding cost, to stand beside a verdict. Empty for a kernel that does not round.
Html price_note(const Price& price);

/// The kernel's name, with a dagger if it was not inlined.
std::string timed_name(const KernelSummary& kernel);

/// A heading for each kernel of the study, with its promise.
Html kernel_headings(const StudySummary& study);

/// The rate and its interval, on a bar from none to all.
Html rate_bar(const Rate& rate);
/// A table's cell with the counts, the interval and the bar.
Html rate_cell(const Rate& rate, const Html& attributes = {}, const Html& footnote = {});

struct RatioRow {
  std::string name;
  Ratio ratio;
  /// Beside the ratio: the absolute figure, or the number of inputs.
  std::string detail;
  bool tied = true;
  Html attributes = {};
};

/// Ratios and their intervals on one logarithmic axis, with the band of ties shaded. Empty without rows.
Html ratio_chart(const Html& caption, const std::vector<RatioRow>& rows, const Html& attributes = {});

}  // namespace edgecase::reporting
