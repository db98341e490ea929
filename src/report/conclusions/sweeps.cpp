#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "edgecase/report/conclusions/conclusions.hpp"

namespace edgecase::reporting {
namespace {

/// A value at which a series has answers.
struct RateAt {
  std::string value;
  Rate rate;

  bool is_clean() const { return rate.part == 0; }
  std::string inputs() const { return share(rate.part, rate.whole, "input"); }
};

/// "1e3", or "1e3 to 1e6".
std::string range_of(std::span<const RateAt> rates) {
  return rates.size() == 1 ? rates[0].value : rates.front().value + " to " + rates.back().value;
}

std::string without_clean_value(const Sweep& sweep, const Sweep::Series& series,
                                const std::vector<RateAt>& rates) {
  const auto share_failed = [](const RateAt& one) { return one.rate.value(); };
  const RateAt best = std::ranges::min(rates, {}, share_failed),
               worst = std::ranges::max(rates, {}, share_failed);
  const std::string opening =
      fmt::format("no {} tried from {} works on every input", sweep.parameter, range_of(rates));
  if (share_failed(best) == share_failed(worst))
    return fmt::format("{}: each fails on {}", opening, best.inputs());
  Phrases best_values;
  for (const RateAt& one : rates) {
    if (share_failed(one) == share_failed(best)) best_values.push_back(one.value);
  }
  return fmt::format(
      "{}: at best ({}), {} fail, and {}", opening, listed(best_values, 3, "or"), best.inputs(),
      series.always_failed == 0 ? "yet each has a value that suits it"
                                : counted(series.always_failed, "input") + " failed at every value");
}

/// Where inputs fail without the transform too, what matters is when it starts to break the others.
std::string against_untransformed(const Sweep& sweep, const Sweep::Series& series,
                                  const std::vector<RateAt>& rates) {
  const Rate& plain = series.untransformed.all.failures;
  const std::string opening =
      fmt::format("{} fail with no {}", share(plain.part, plain.whole, "input"), sweep.parameter);
  if (series.first_new_failure)
    return fmt::format("{}; of the others, the first fails at {} {}", opening, sweep.parameter,
                       series.first_new_failure->text);
  return fmt::format("{}; no {} from {} makes another fail", opening, sweep.parameter, range_of(rates));
}

/// The clause that follows "under KERNEL, ". Empty if the series' inputs have answers at fewer than two
/// values.
std::string sweep_clause(const Sweep& sweep, const Sweep::Series& series) {
  std::vector<RateAt> rates;
  for (std::size_t v = 0; v < sweep.values.size(); ++v) {
    const Rate rate = series.points[v].all.failures;
    if (rate.whole > 0) rates.push_back({sweep.values[v].text, rate});
  }
  if (!series.has_inputs())
    return fmt::format("no input ran at every {}, so the values are not compared", sweep.parameter);
  if (rates.size() < 2) return {};
  if (const Rate& plain = series.untransformed.all.failures; plain.part > 0 && plain.part < plain.whole)
    return against_untransformed(sweep, series, rates);
  const auto first = std::ranges::find_if(rates, &RateAt::is_clean);
  if (first == rates.end()) return without_clean_value(sweep, series, rates);
  const auto after = std::ranges::find_if_not(first, rates.end(), &RateAt::is_clean);
  if (std::ranges::any_of(after, rates.end(), &RateAt::is_clean)) {
    Phrases clean;
    for (const RateAt& one : rates) {
      if (one.is_clean()) clean.push_back(one.value);
    }
    return fmt::format("nothing fails at {} {}, but inputs fail at values in between", sweep.parameter,
                       listed(clean));
  }
  std::string text = fmt::format("none of {} fails at {} {}", counted(first->rate.whole, "input"),
                                 sweep.parameter, range_of({first, after}));
  Phrases neighbours;
  if (first != rates.begin()) neighbours.push_back(first[-1].inputs() + " at " + first[-1].value);
  if (after != rates.end()) neighbours.push_back(after->inputs() + " at " + after->value);
  return neighbours.empty() ? text : text + ", but " + listed(neighbours);
}

/// What must be said beside a clause, of inputs that it leaves out and outputs that only seem right.
std::string sweep_reservations(const Sweep::Series& series) {
  std::string text;
  if (const Rate& left_out = series.left_out; left_out.whole > 0) {
    text += fmt::format(" That leaves out {} that ran at only some values; {} of them failed at one or more.",
                        counted(left_out.whole, "input"),
                        left_out.part == 0 ? "none" : count_text(left_out.part));
  }
  const auto most = [&](std::size_t Sweep::Count::*field) {
    std::size_t found = 0;
    for (const Sweep::Point& point : series.points) found = std::max(found, point.all.*field);
    return found;
  };
  if (most(&Sweep::Count::wrong_unrounded) > 0)
    text += " That counts outputs that are right only for the rounded points.";
  if (const std::size_t lost = most(&Sweep::Count::lost_in_doubles); lost > 0)
    text += fmt::format(" But written as doubles, up to {} can turn invalid.", counted(lost, "valid output"));
  return text;
}

}  // namespace

Phrases sweep_sentences(const Sweep& sweep) {
  Phrases endings;
  std::map<std::string, Phrases> names;
  for (const Sweep::Series& series : sweep.series) {
    const std::string clause = sweep_clause(sweep, series);
    if (clause.empty()) continue;
    const std::string ending = clause + "." + sweep_reservations(series);
    if (!names.contains(ending)) endings.push_back(ending);
    names[ending].push_back(series.name);
  }
  for (std::string& ending : endings)
    ending = fmt::format("In {} under {}, {}", sweep.subject, listed(names.at(ending), 4), ending);
  return endings;
}

Topic sweep_topic(const std::vector<Sweep>& sweeps) {
  constexpr std::size_t most_sentences = 24;
  Topic topic{"Sweeps", {}};
  for (const Sweep& sweep : sweeps)
    std::ranges::move(sweep_sentences(sweep), std::back_inserter(topic.sentences));
  if (const std::size_t all = topic.sentences.size(); all > most_sentences) {
    topic.sentences.resize(most_sentences);
    topic.sentences.push_back(fmt::format("The other {} are under Sweeps.", all - most_sentences));
  }
  return topic;
}

}  // namespace edgecase::reporting
