#include "edgecase/report/explanation/explanation.hpp"

#include "edgecase/report/explanation/drawing.hpp"
#include "edgecase/report/page/sections.hpp"
#include "edgecase/report/page/sketch.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase {
namespace reporting {
namespace {

constexpr std::size_t most_culprits_drawn = 20;

std::vector<Index> indices_of(const Culprit& culprit) {
  std::vector<Index> indices;
  for (const auto& index : culprit.indices) {
    if (index) indices.push_back(*index);
  }
  return indices;
}

Html failure_of(const ExplanationPage& page) {
  Scene scene{page.input, page.returned, {}, true};
  if (!page.violations.empty()) scene.marked = page.violations.front().points;
  if (scene.marked.empty() && !page.culprits.empty()) scene.marked = indices_of(page.culprits.front());
  const Geometry plane = plane_patch({.picture = {}, .plane = page.plane}, page.input.points);
  scene.plane = &plane;
  Html caption = page.returned.faces.empty() && page.returned.lines.empty()
                     ? html("The input; no face or edge was returned.")
                     : html("The input in grey, and what was returned in blue.");
  if (!plane.points.empty()) caption += Html(" The green grid is the cutting plane.");
  Html text = page.reason.empty() ? Html() : html("<p>{}</p>", page.reason);
  for (const Violation& violation : page.violations)
    text += html("<p><b>{}</b>: {}</p>", violation.invariant, violation.witness);
  text += html(R"(<pre class="command">{}</pre>)", portable_command(page.replay));
  return html(R"(<div class="beside">{}<div>{}</div></div>)", figure(scene, caption), text);
}

Html culprits_of(const ExplanationPage& page) {
  Html body = html("<p>{}</p>", page.conclusion);
  const Geometry nothing;
  const std::size_t drawn = std::min(page.culprits.size(), most_culprits_drawn);
  for (const Culprit& culprit : std::span(page.culprits).first(drawn)) {
    const Scene scene{page.input, nothing, indices_of(culprit), false, true, culprit.predicate == "incircle"};
    body += html(R"(<div class="beside">{}<div><h3>{}</h3><pre>{}</pre></div></div>)",
                 figure(scene, html("The call's points, and the triangle of its first three.")),
                 headline_of(culprit), joined(details_of(culprit), "\n"));
  }
  for (const BlamedPoint& point : page.blamed) {
    const Scene scene{.input = page.input,
                      .returned = nothing,
                      .marked = {},
                      .whole = page.input.dimension == 3,
                      .blamed = &point};
    body += html(R"(<div class="beside">{}<div><h3>{}</h3><pre>{}</pre></div></div>)",
                 figure(scene, html("The new point, on what defines it.")), headline_of(point),
                 joined(details_of(point), "\n"));
  }
  if (drawn < page.culprits.size())
    body += html("<p>The test below has the other {}.</p>", page.culprits.size() - drawn);
  return body;
}

}  // namespace
}  // namespace reporting

std::string explanation_html(const ExplanationPage& page) {
  using namespace reporting;
  Sections sections = {{"outcome", "What happened", failure_of(page)}, {"cause", "Why", culprits_of(page)}};
  if (!page.test.empty())
    sections.push_back({"test", "A test to keep", html(R"(<pre class="command">{}</pre>)", page.test)});
  return document("edgecase explain", page.title, sections, "explanation.css");
}

}  // namespace edgecase
