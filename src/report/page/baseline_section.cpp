#include "edgecase/report/baseline/listing.hpp"
#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {

Sections baseline_sections(const Analysis& analysis) {
  if (!analysis.comparison) return {};
  const std::vector<std::string> sentences = comparison_sentences(*analysis.comparison);
  Html body = html("<p><b>{}</b> {}</p>", sentences.front(), sentences.back());
  for (const Table& changes : change_tables(*analysis.comparison)) {
    Html head, rows;
    for (const Column& column : changes.columns) head += html("<th>{}</th>", column.heading);
    for (const Row& row : changes.rows) {
      Html cells = html(R"(<th scope="row">{}</th>)", row.front());
      for (std::size_t c = 1; c < row.size(); ++c) cells += html("<td>{}</td>", row[c]);
      rows += html("<tr>{}</tr>\n", cells);
    }
    body += table("plain", html("<b>{}</b> {}", changes.title, changes.note), head, rows);
  }
  return {{"baseline", "Against the baseline", body}};
}

}  // namespace edgecase::reporting
