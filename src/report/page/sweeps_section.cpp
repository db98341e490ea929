#include <algorithm>
#include <cmath>

#include "edgecase/report/conclusions/conclusions.hpp"
#include "edgecase/report/page/chart.hpp"
#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

constexpr std::size_t most_sweeps = 24;
constexpr std::size_t most_sweep_rows = 40;

Phrases backends_of(const Sweep& sweep) {
  std::set<std::string> backends;
  for (const Sweep::Series& series : sweep.series) {
    for (const Sweep::Point& point : series.points) {
      for (const auto& [backend, count] : point.by_backend) backends.insert(backend);
    }
  }
  return {backends.begin(), backends.end()};
}

/// The axis of the swept number, and the place of each value on it in percent.
struct ValueAxis {
  Axis axis;
  std::vector<double> places = {};
};

/// Logarithmic if all values are positive. Otherwise they stand at equal steps.
ValueAxis value_axis(const Sweep& sweep) {
  // Labels that are closer than this, in percent, would touch on a phone.
  constexpr double label_room = 15;
  const bool is_logarithmic = sweep.values[0].number > 0;
  std::vector<double> along;
  along.reserve(sweep.values.size());
  for (const Sweep::Value& value : sweep.values)
    along.push_back(is_logarithmic ? std::log(value.number) : static_cast<double>(along.size()));
  const double border = std::max(0.04 * (along.back() - along.front()), 1e-9);
  ValueAxis scale{{sweep.parameter + (is_logarithmic ? "" : " (not to scale)"), false, along.front() - border,
                   along.back() + border}};
  double last_label = -label_room;
  for (std::size_t v = 0; v < along.size(); ++v) {
    const double place = scale.places.emplace_back(scale.axis(along[v]));
    const bool has_room = place - last_label >= label_room;
    if (has_room) last_label = place;
    scale.axis.ticks.emplace_back(along[v], has_room ? sweep.values[v].text : "");
  }
  return scale;
}

Html sweep_plot(const Sweep& sweep, const std::string& backend, const Html& attributes) {
  const std::span drawn = first_of(sweep.series, series_styles);
  double most = 0;
  for (const Sweep::Series& series : drawn) {
    for (const Sweep::Point& point : series.points) {
      const Rate rate = point.on(backend).failures;
      if (rate.whole > 0) most = std::max(most, rate.value());
    }
  }
  const ValueAxis x = value_axis(sweep);
  const Axis y = share_axis("inputs that failed", std::max(most, 0.1));
  Html marks, legend;
  for (std::size_t s = 0; s < drawn.size(); ++s) {
    std::vector<Point2> line;
    for (std::size_t v = 0; v < sweep.values.size(); ++v) {
      const Rate rate = drawn[s].points[v].on(backend).failures;
      if (rate.whole > 0) line.push_back({x.places[v], y(rate.value())});
    }
    if (line.empty()) continue;
    const Html about = tags({.kernel = drawn[s].kernel});
    marks += html("<g{}>{}</g>", about, line_through(line, s));
    legend += html("<span{}>{}{}</span>", about, legend_key(s), drawn[s].name);
  }
  if (drawn.size() < sweep.series.size())
    legend += html("<span>{} more are not drawn</span>", sweep.series.size() - drawn.size());
  return html(
      R"(<figure{}><figcaption><b>{}: failures against {}.</b>{}</figcaption>{}<p class="legend">{}</p></figure>)",
      attributes, sweep.subject, sweep.parameter, chosen_backend(), chart(x.axis, y, marks), legend);
}

Html sweep_cell(const Sweep::Point& point, const Phrases& backends, const Html& about) {
  return for_each_backend(backends, [&](const std::string& backend, const Html& copy) {
    const Sweep::Count count = point.on(backend);
    const Html attributes = html("{}{}", about, copy);
    if (count.inputs == 0) return html("<td{}></td>", attributes);
    const auto note = [](std::size_t number, std::string_view words) {
      return number == 0 ? Html() : html(R"(<small class="costly">{} {}</small>)", count_text(number), words);
    };
    return rate_cell(
        count.failures, attributes,
        note(count.wrong_unrounded, "only unrounded") += note(count.lost_in_doubles, "lost as doubles"));
  });
}

Html sweep_rates(const Sweep& sweep, const Phrases& backends, const Html& attributes) {
  const std::span shown = first_of(sweep.series, series_styles);
  Html head = html("<th>value</th>"), rows;
  for (const Sweep::Series& series : shown)
    head += html("<th{}>{}</th>", tags({.kernel = series.kernel}), series.name);
  const auto add_row = [&](std::string_view value,
                           const std::function<const Sweep::Point&(const Sweep::Series&)>& point_of) {
    Html cells;
    for (const Sweep::Series& series : shown)
      cells += sweep_cell(point_of(series), backends, tags({.kernel = series.kernel}));
    rows += html("<tr><th scope=\"row\">{}</th>{}</tr>\n", value, cells);
  };
  if (std::ranges::any_of(shown, [](const Sweep::Series& one) { return one.untransformed.all.inputs > 0; }))
    add_row("none", &Sweep::Series::untransformed);
  for (std::size_t v = 0; v < std::min(sweep.values.size(), most_sweep_rows); ++v)
    add_row(sweep.values[v].text,
            [v](const Sweep::Series& series) -> const Sweep::Point& { return series.points[v]; });
  return table("rates",
               html("<b>{}: failures at each {},</b> with 95% intervals.{}", sweep.subject, sweep.parameter,
                    chosen_backend()),
               head, rows, attributes) += truncation_note(most_sweep_rows, sweep.values.size(), "value");
}

Html sweep_block(const Sweep& sweep) {
  const Phrases backends = backends_of(sweep);
  const Html about = tags({.workload = sweep.workload}) += tags("backend", backends);
  const Phrases sentences = sweep_sentences(sweep);
  Html items;
  for (const std::string& sentence : first_of(sentences, most_sweep_rows))
    items += html("<li>{}</li>", sentence);
  if (sweep.values.empty())
    return html(R"(<div class="sweep"{}><ul class="findings">{}</ul></div>)",
                tags({.workload = sweep.workload}), items);
  const Html plots = for_each_backend(backends, [&](const std::string& backend, const Html& attributes) {
    return sweep_plot(sweep, backend, attributes);
  });
  return html(R"(<div class="sweep"{}><ul class="findings">{}</ul><div class="tables">{}{}</div></div>)",
              about, items, plots, sweep_rates(sweep, backends, {}));
}

}  // namespace

Sections sweep_sections(const Analysis& analysis) {
  if (analysis.sweeps.empty()) return {};
  Html body = html(
      R"(<p class="note">Studies that differ in one number alone: a setting's value, or that of a transform. Each line is )"
      "one kernel on the same inputs. Nothing is known of the values between those that were tried. Here an "
      "output "
      "also fails if it is right only for the points as its kernel rounded them. A transform itself rounds "
      "the "
      "coordinates to doubles, which can make a hard input easy.</p>{}",
      pooled_note("The sentences are over all backends, and the figures for the chosen one."));
  for (const Sweep& sweep : first_of(analysis.sweeps, most_sweeps)) body += sweep_block(sweep);
  return {{"sweeps", "Sweeps", body += truncation_note(most_sweeps, analysis.sweeps.size(), "sweep")}};
}

}  // namespace edgecase::reporting
