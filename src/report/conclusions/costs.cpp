#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "edgecase/report/conclusions/advice.hpp"
#include "edgecase/report/conclusions/conclusions.hpp"

namespace edgecase::reporting {
namespace {

std::string evidence(const Ratio& ratio) {
  if (!ratio.has_interval()) return fmt::format("only {}: too few to tell", counted(ratio.inputs, "input"));
  return fmt::format("{}{}, {}", ratio.differs() ? "" : finding_text(ratio.finding(), "") + ": ",
                     interval_text(ratio), counted(ratio.inputs, "input"));
}

/// "a is fastest (the others take 1.20× to 1.50× as long)". The ranking is not empty.
std::string leaders(const StudySummary& study, const Ranking& ranking, std::string_view superlative,
                    std::string_view as_much) {
  Phrases level, unclear;
  std::vector<double> behind;
  for (const Standing& standing : ranking.standings) {
    if (standing.is_behind()) {
      behind.push_back(standing.ratio.value);
    } else {
      (standing.finding == Finding::equal ? level : unclear).push_back(study.label_of_backend(standing.name));
    }
  }
  std::string text = fmt::format("{} {} {}", listed(level), level.size() == 1 ? "is" : "are", superlative);
  if (level.size() > 1) text += ", " + finding_text(Finding::equal, "");
  if (!unclear.empty())
    text += fmt::format(", but it is too noisy to say whether {} {} behind", listed(unclear),
                        unclear.size() == 1 ? "is" : "are");
  if (behind.empty()) return text;
  const std::string least = factor_text(behind.front()), most = factor_text(behind.back());
  return fmt::format("{} ({} {} {})", text, behind.size() == 1 ? "the other takes" : "the others take",
                     least == most ? most : least + " to " + most, as_much);
}

/// By baseline: "1.20× the time in A (1.10–1.31, 6 inputs)", and so on for the kernel's other studies.
std::map<std::string, Phrases> cost_phrases(const KernelStudies& studies) {
  std::vector<std::pair<const KernelCosts*, Ratio>> found;
  for (const auto& [study, kernel] : studies) {
    for (const KernelCosts& costs : study->kernel_costs) {
      if (costs.ratios.contains(kernel->name)) found.emplace_back(&costs, costs.ratios.at(kernel->name));
    }
  }
  // Beside a ratio that has an interval, one from too few inputs would only mislead.
  const auto lacks_interval = [](const auto& entry) { return !entry.second.has_interval(); };
  if (!std::ranges::all_of(found, lacks_interval)) std::erase_if(found, lacks_interval);
  std::map<std::string, Phrases> by_baseline;
  for (const auto& [costs, ratio] : found) {
    Phrases& phrases = by_baseline[costs->baseline];
    phrases.push_back(fmt::format("{}{} in {} ({})", factor_text(ratio.value),
                                  phrases.empty() ? " the time" : "", costs->title(), evidence(ratio)));
  }
  return by_baseline;
}

}  // namespace

Topic kernel_cost_topic(const Analysis& analysis) {
  Topic topic{"Cost of arithmetic", {}};
  for (const KernelStudies& studies : by_kernel(analysis)) {
    for (const auto& [baseline, costs] : cost_phrases(studies)) {
      topic.sentences.push_back(fmt::format("Against {}, where both are valid, {} takes {}.", baseline,
                                            studies[0].kernel->name, listed(costs)));
    }
  }
  if (!topic.sentences.empty() && std::ranges::any_of(analysis.studies, [](const StudySummary& study) {
        return !study.in_atlas && study.has_failures;
      })) {
    topic.sentences.emplace_back(
        "That leaves out the inputs on which either failed, where exactness tends to cost most.");
  }
  if (const std::string caveat = simd_caveat(analysis.answer); !caveat.empty())
    topic.sentences.push_back(caveat);
  const auto has_both_dispatches = [](const StudySummary& study) {
    return std::ranges::any_of(study.kernels, &KernelSummary::inlined) &&
           !std::ranges::all_of(study.kernels, &KernelSummary::inlined);
  };
  if (!analysis.machines_differ && std::ranges::any_of(analysis.studies, has_both_dispatches))
    topic.sentences.emplace_back(
        "A kernel that is inlined is never compared with one that is called indirectly.");
  return topic;
}

Topic backend_cost_topic(const Analysis& analysis) {
  constexpr std::size_t most_sentences = 12;
  Topic topic{"Backends", {}};
  const auto is_ranked_by_time = [](const StudySummary& study) { return study.speed.has_intervals(); };
  const bool has_timed_study = std::ranges::any_of(analysis.studies, is_ranked_by_time);
  for (const StudySummary& study : analysis.studies) {
    if (study.memory.standings.empty() && study.speed.standings.empty()) continue;
    // Studies that are too small to time are there for their verdicts.
    if (has_timed_study && !is_ranked_by_time(study)) continue;
    Phrases clauses;
    if (is_ranked_by_time(study)) {
      clauses.push_back(leaders(study, study.speed, "fastest", "as long"));
    } else if (!analysis.machines_differ) {
      clauses.emplace_back("too few inputs ran long enough to rank the backends by time");
    }
    if (!study.memory.standings.empty())
      clauses.push_back(leaders(study, study.memory, "smallest", "the memory"));
    topic.sentences.push_back(fmt::format("In {}{}, {}.", study.title,
                                          study.asks_signs ? " under " + study.memory.kernel : "",
                                          joined(clauses, "; ")));
  }
  if (const std::size_t all = topic.sentences.size(); all > most_sentences) {
    topic.sentences.resize(most_sentences);
    topic.sentences.push_back(fmt::format("These are the first {}.", share(most_sentences, all, "ranking")));
  }
  if (!analysis.answer.storing_studies.empty())
    topic.sentences.push_back(storing_sentence(analysis.answer.storing_studies));
  return topic;
}

}  // namespace edgecase::reporting
