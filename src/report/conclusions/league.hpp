#pragma once

// The league in words, for the page, the tables and the terminal alike.

#include <string>

#include "edgecase/report/statistics/league.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {

/// A few sentences on each table, and the missing members. Empty for results without outside contestants.
Phrases league_sentences(const League& league);

/// Empty if none is missing.
std::string missing_sentence(const League& league);

/// Paragraphs on what the columns mean, and on what may not be concluded from them.
Phrases league_method();

/// "12 inputs", and the settings in which they differ.
std::string inputs_text(const LeagueTable& table);

/// What the table's times are taken over, and what the marks beside its figures mean.
std::string league_note(const League& league, const LeagueTable& table);

/// "12%", with a mark where `league_note` has more to say. "–" if nothing was judged.
std::string outcome_share_text(const LeagueRow& row, Outcome outcome);
/// "3.1e-16", "gross", or "–" if no output had an error.
std::string worst_error_text(const LeagueRow& row);
/// The marks of a time that is on other inputs, or includes a round trip.
std::string time_marks(const LeagueRow& row);
/// "2.31×" with its marks, or "–".
std::string league_time_text(const LeagueRow& row);
/// "1e-12", or "–" if no output was graded.
std::string tolerance_text(const LeagueRow& row);

}  // namespace edgecase::reporting
