#include "edgecase/report/conclusions/advice.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

namespace edgecase::reporting {
namespace {

using Basis = Choice::Basis;

constexpr std::string_view cannot_say = "the data cannot say";
constexpr std::size_t most_named = 4;

// Each function that returns a sentence returns an empty one if it has nothing to say.

Phrases names_where(const Choice& choice, const std::function<bool(const Candidate&)>& holds) {
  Phrases names;
  for (const Candidate& candidate : choice.candidates) {
    if (holds(candidate)) names.push_back(candidate.name);
  }
  return names;
}

/// Joins the sentences that are not empty.
std::string sentences(Phrases parts) {
  std::erase(parts, "");
  return joined(parts, " ");
}

/// A clause, without a full stop.
std::string why_untimed(const Answer& answer) {
  if (answer.machines_differ) return "the runs were made on different machines";
  return fmt::format("no workload had {} inputs that could be timed on all", fewest_inputs);
}

/// The timed studies in which all those chosen took part: "A and B".
std::string where_timed(const Choice& choice) {
  Phrases studies;
  for (const TimedStudy& timed : choice.timings) {
    const auto took_part = [&](const std::string& name) { return timed.ranking.find(name) != nullptr; };
    const bool has_rivals = timed.ranking.standings.size() > 1;
    if (has_rivals && std::ranges::all_of(choice.chosen, took_part)) studies.push_back(timed.title);
  }
  if (studies.empty()) return "wherever it was compared";
  return studies.size() <= 3 ? "in " + listed(studies)
                             : fmt::format("in all {} studies where it was timed", studies.size());
}

/// "a takes 1.34× (1.10–1.74) the time of b, in c", where one of those chosen is furthest behind.
std::string worst_showing(const Choice& choice) {
  double worst = 0;
  std::string text;
  for (const TimedStudy& timed : choice.timings) {
    for (const std::string& name : choice.chosen) {
      const Standing* own = timed.ranking.find(name);
      if (own == nullptr || own->ratio.value <= worst) continue;
      worst = own->ratio.value;
      text = fmt::format("{} takes {} ({}) the time of {}, in {}", name, factor_text(worst),
                         interval_text(own->ratio), timed.ranking.standings[0].name, timed.title);
    }
  }
  return text;
}

/// A sentence on the times of those chosen. `subject` is "It is" or the like.
std::string speed_of_chosen(const Choice& choice, std::string_view subject) {
  bool is_alone = true, is_level = true;
  for (const std::string& name : choice.chosen) {
    for (const Standing& standing : choice.standings_of(name)) {
      is_level = is_level && standing.finding == Finding::equal;
      for (const auto& [rival, ratio] : standing.against)
        is_alone = is_alone && ratio.differs() && ratio.value < 1;
    }
  }
  if (is_alone) return fmt::format("{} fastest {}.", subject, where_timed(choice));
  if (is_level) {
    return fmt::format("{} fastest, or equal to the fastest within {}, {}.", subject, excess_text(tie_factor),
                       where_timed(choice));
  }
  return fmt::format("{} not clearly over {} slower than any that ran as widely, {}. At worst, {}.", subject,
                     excess_text(decisive_factor), where_timed(choice), worst_showing(choice));
}

std::string winners_by_workload(const Choice& choice) {
  Phrases wins, draws;
  for (const TimedStudy& timed : choice.timings) {
    Phrases best;
    for (const Standing& standing : timed.ranking.standings) {
      if (!standing.is_behind()) best.push_back(standing.name);
    }
    if (best.size() < timed.ranking.standings.size()) {
      wins.push_back(fmt::format("{} in {}", listed(best, 2, "or"), timed.title));
    } else if (best.size() > 1) {
      draws.push_back(timed.title);
    }
  }
  if (wins.size() > most_named) {
    wins[most_named] = fmt::format("and so on in {} more", wins.size() - most_named);
    wins.resize(most_named + 1);
  }
  std::string text = sentences({wins.empty() ? "" : "The fastest is " + joined(wins, "; ") + ".",
                                draws.empty() ? "" : "None is clearly fastest in " + listed(draws, 2) + "."});
  if (choice.chosen.empty()) return text;
  return fmt::format("{} If one must serve for all, {} takes at most {} the time of the fastest.", text,
                     choice.chosen[0], factor_text(choice.worst_ratio(choice.chosen[0])));
}

std::string unsupported_studies(const Choice& choice, const Candidate& first) {
  if (first.unsupported.empty()) return {};
  Phrases titles, able;
  for (const auto& [title, reason] : first.unsupported) titles.push_back(title);
  for (const std::string& name : choice.unbeaten) {
    if (choice.candidate(name).unsupported.empty() && choice.candidate(name).absent.empty())
      able.push_back(name);
  }
  const std::string& reason = first.unsupported.begin()->second;
  return fmt::format(
      "{} does not support {}{}{}.", first.name, listed(titles, 3, "or"),
      reason.empty() ? "" : fmt::format(" ({}{})", titles.size() > 1 ? titles[0] + ": " : "", reason),
      able.empty() ? "" : "; " + listed(able, most_named) + " ran everything");
}

/// Where the first choice gave no answer, is unsupported, or has no trial.
std::string limits_of(const Choice& choice) {
  if (choice.chosen.empty() || choice.basis == Basis::untimed || choice.basis == Basis::noisy) return {};
  const Candidate& first = choice.candidate(choice.chosen[0]);
  return sentences({first.gaps == 0 ? ""
                                    : fmt::format("{} gave no answer on {} that others solved.", first.name,
                                                  counted(first.gaps, "input")),
                    unsupported_studies(choice, first),
                    first.absent.empty()
                        ? ""
                        : fmt::format("These results do not show whether {} supports {}.", first.name,
                                      listed({first.absent.begin(), first.absent.end()}, 3, "or"))});
}

std::string ruled_out(const Choice& choice) {
  const Phrases names = names_where(choice, [](const Candidate& candidate) { return candidate.is_at_fault; });
  return names.empty() ? "" : fmt::format("A broken promise rules out {}.", listed(names, most_named));
}

std::string controls_of(const Choice& choice) {
  const Phrases names = names_where(choice, [](const Candidate& candidate) { return candidate.is_control; });
  if (names.empty()) return {};
  return fmt::format("{} {} only to test a claim, and {} never recommended.", listed(names, most_named),
                     names.size() == 1 ? "exists" : "exist", names.size() == 1 ? "is" : "are");
}

/// Whether every two of those chosen were timed against each other.
bool were_all_compared(const Choice& choice) {
  return std::ranges::all_of(choice.chosen, [&](const std::string& one) {
    return std::ranges::all_of(choice.chosen, [&](const std::string& other) {
      return one == other || !choice.ratios_of(one, {other}).empty();
    });
  });
}

std::string headline_of(const Choice& choice) {
  if (choice.basis == Basis::depends) return "it depends on the workload";
  std::string names = listed(choice.chosen, most_named, "or");
  if ((choice.basis != Basis::speed && choice.basis != Basis::noisy) || choice.chosen.size() == 1)
    return names;
  if (!were_all_compared(choice)) return names + ": not compared like with like";
  const bool are_equal = std::ranges::all_of(choice.chosen, [&](const std::string& name) {
    return std::ranges::all_of(choice.ratios_of(name, choice.chosen),
                               [](const Ratio& ratio) { return ratio.finding() == Finding::equal; });
  });
  return names + ": " + finding_text(are_equal ? Finding::equal : Finding::too_noisy, "");
}

std::string why_noisy(const Choice& choice) {
  return fmt::format("The times scatter too much to choose: {}. Repeat the trials, or add inputs.",
                     worst_showing(choice));
}

/// Why those chosen were preferred to the others that were never beaten.
std::string tie_break(const Choice& choice) {
  Phrases larger, less_complete;
  std::vector<double> ratios;
  for (const std::string& name : choice.unbeaten) {
    if (std::ranges::count(choice.chosen, name) > 0) continue;
    const Candidate& rival = choice.candidate(name);
    if (rival.gaps > choice.candidates[0].gaps) {
      less_complete.push_back(name);
    } else if (rival.memory > tie_factor) {
      larger.push_back(name);
      ratios.push_back(*rival.memory);
    }
  }
  Phrases parts;
  if (!larger.empty()) {
    const std::string least = factor_text(std::ranges::min(ratios)),
                      most = factor_text(std::ranges::max(ratios));
    parts.push_back(fmt::format("Memory decides: {} {} {} as much.", listed(larger, most_named),
                                larger.size() == 1 ? "takes" : "take",
                                least == most ? most : least + " to " + most));
  }
  if (!less_complete.empty())
    parts.push_back(listed(less_complete, most_named) + " gave no answer on more inputs.");
  for (const std::string& name : first_of(choice.less_tested, most_named)) {
    const bool was_compared = !choice.ratios_of(name, choice.chosen).empty();
    parts.push_back(fmt::format(
        "{} {}, but ran in fewer workloads.", name,
        was_compared ? "is not clearly over 10% slower" : "was not timed against it and may be as fast"));
  }
  return sentences(parts);
}

/// " in STUDY", where a candidate's rates are those of one study with settings or a transform.
std::string in_its_study(const Candidate& candidate) {
  return candidate.study.empty() ? "" : " in " + candidate.study;
}

Advice finished(std::string_view headline, Phrases reasons) {
  std::erase(reasons, "");
  for (std::string& reason : reasons) reason = printable(reason);
  return {printable(headline), std::move(reasons)};
}

std::string exactness_of(const Answer& answer) {
  const Choice& choice = answer.kernel;
  const bool is_one = choice.chosen.size() == 1;
  std::string kept = is_one ? "It is exact, and kept its promise on " +
                                  counted(choice.candidates[0].failures.whole, "input") +
                                  in_its_study(choice.candidates[0]) + "."
                            : "They are exact, and kept their promise.";
  if (choice.basis == Basis::unopposed)
    return kept + (ruled_out(choice).empty() ? " No other exact kernel gave an answer." : "");
  if (choice.basis == Basis::untimed)
    return fmt::format("{} The data cannot say which is fastest: {}.", kept, why_untimed(answer));
  if (choice.basis == Basis::noisy) return kept + " " + why_noisy(choice);
  if (!were_all_compared(choice)) {
    return kept +
           " They were not timed on the same inputs under one dispatch. A study whose dispatch is "
           "indirect times all kernels alike.";
  }
  const auto has_no_rival = [](const Standing& standing) { return standing.against.empty(); };
  if (std::ranges::all_of(choice.standings_of(choice.chosen[0]), has_no_rival)) return kept;
  return kept + " " +
         speed_of_chosen(choice, is_one ? "Of the exact kernels it is" : "Of the exact kernels each is");
}

/// The price of exactness: the first kernel chosen against one baseline.
std::string price_of(const Answer& answer) {
  if (answer.kernel.chosen.empty()) return {};
  const std::string& name = answer.kernel.chosen[0];
  std::string baseline;
  Phrases prices;
  for (const KernelCosts& costs : answer.costs) {
    const auto found = costs.ratios.find(name);
    if (found == costs.ratios.end() || !found->second.has_interval() ||
        (!baseline.empty() && costs.baseline != baseline))
      continue;
    baseline = costs.baseline;
    prices.push_back(fmt::format(
        "{}{} in {}{}", factor_text(found->second.value), prices.empty() ? " the time" : "", costs.title(),
        found->second.differs() ? "" : " (" + finding_text(found->second.finding(), "") + ")"));
  }
  return prices.empty() ? "" : fmt::format("Against {}, {} takes {}.", baseline, name, listed(prices, 3));
}

std::string inexact_kernels(const Choice& choice) {
  Phrases failed, never_failed, swept;
  for (const Candidate& kernel : choice.candidates) {
    const Rate& rate = kernel.failures;
    if (kernel.promise != Promise::none || rate.whole == 0) continue;
    if (kernel.is_only_swept) {
      swept.push_back(kernel.name);
    } else if (rate.part == 0) {
      never_failed.push_back(fmt::format("{} {}on none of {}", kernel.name,
                                         never_failed.empty() ? "failed " : "",
                                         counted(rate.whole, "input") + in_its_study(kernel)));
    } else if (failed.empty()) {
      failed.push_back(fmt::format("{} failed on {}", kernel.name,
                                   share(rate.part, rate.whole, "input") + in_its_study(kernel)));
    } else {
      failed.push_back(fmt::format("{} on {} of {}", kernel.name, count_text(rate.part),
                                   count_text(rate.whole) + in_its_study(kernel)));
    }
  }
  return sentences({failed.empty() ? "" : listed(failed, most_named) + ".",
                    never_failed.empty() ? "" : listed(never_failed, most_named) + ", which is no promise.",
                    swept.empty() ? ""
                                  : fmt::format("The failures of {} are given value by value, under Sweeps.",
                                                listed(swept, most_named))});
}

std::string rounding_kernels(const Choice& choice) {
  Phrases parts;
  for (const Candidate& kernel : choice.candidates) {
    const Rate& wrong = kernel.wrong_unrounded;
    if (kernel.promise != Promise::rounded || kernel.is_at_fault || kernel.failures.whole == 0) continue;
    parts.push_back(fmt::format("{} kept its promise, but moves the points{}.", kernel.name,
                                wrong.part == 0
                                    ? ""
                                    : ": on the original coordinates its output is wrong for " +
                                          share(wrong.part, wrong.whole, "input") + in_its_study(kernel)));
  }
  return sentences(parts);
}

std::string new_points(const Choice& choice) {
  if (choice.chosen.empty() || choice.candidates[0].lost_in_doubles.part == 0) return {};
  const Rate& lost = choice.candidates[0].lost_in_doubles;
  return fmt::format("Even under {}, {} with new points{} stop being valid once written as doubles.",
                     choice.chosen[0], share(lost.part, lost.whole, "output"),
                     in_its_study(choice.candidates[0]));
}

std::string studies_apart(const Choice& choice) {
  if (std::ranges::none_of(choice.candidates, &Candidate::has_other_studies)) return {};
  return "Studies with other settings or a transform are counted apart, under Verdicts.";
}

}  // namespace

std::string storing_sentence(const Phrases& studies) {
  if (studies.empty()) return {};
  return fmt::format("In {}, the backend only stores the finished result, so backends are not ranked there.",
                     listed(studies));
}

std::string simd_sentence(const KernelCosts& costs) {
  if (!costs.mixes_simd()) return {};
  return fmt::format("In {}, {} {} several signs at once, with SIMD, and {} one at a time.", costs.study,
                     listed(costs.with_simd), costs.with_simd.size() == 1 ? "decides" : "decide",
                     listed(costs.without_simd));
}

std::string simd_caveat(const Answer& answer) {
  const auto mixed = std::ranges::find_if(answer.costs, &KernelCosts::mixes_simd);
  return mixed == answer.costs.end() ? "" : simd_sentence(*mixed);
}

Advice kernel_advice(const Answer& answer) {
  const Choice& choice = answer.kernel;
  if (choice.candidates.empty()) {
    return finished(cannot_say, {answer.omits_rounded_constructions
                                     ? "Only trials that round their new points ask for a sign here."
                                     : "No trial here asks for a sign."});
  }
  std::string headline = headline_of(choice), why;
  if (choice.basis == Basis::none) {
    headline = cannot_say;
    why = "No exact kernel gave answers here and kept its promise.";
  } else if (choice.basis == Basis::depends) {
    why = "Use an exact kernel. " + winners_by_workload(choice);
  } else {
    why = sentences({exactness_of(answer), tie_break(choice)});
  }
  return finished(
      headline,
      {sentences({why, price_of(answer), simd_caveat(answer), limits_of(choice), ruled_out(choice)}),
       sentences(
           {inexact_kernels(choice), rounding_kernels(choice), new_points(choice), studies_apart(choice)})});
}

Advice backend_advice(const Answer& answer) {
  const Choice& choice = answer.backend;
  const bool is_one = choice.chosen.size() == 1;
  std::string headline(cannot_say), why;
  if (choice.basis == Basis::none) {
    why = choice.candidates.empty() ? "No trial here built a mesh under a kernel that makes a promise."
                                    : "No backend gave answers here and is free of fault.";
  } else if (answer.backends_only_store) {
    why = storing_sentence(answer.storing_studies);
  } else if (choice.basis == Basis::unopposed) {
    if (!ruled_out(choice).empty()) headline = choice.chosen[0];
    why = fmt::format("There is none to compare {} with.", choice.chosen[0]);
  } else if (choice.basis == Basis::untimed) {
    why = fmt::format("The backends cannot be ranked by time: {}.", why_untimed(answer));
    if (choice.candidates[0].memory)
      why += fmt::format(" {} {} the least memory.", listed(choice.chosen, most_named),
                         is_one ? "takes" : "take");
  } else if (choice.basis == Basis::noisy) {
    headline = finding_text(Finding::too_noisy, "");
    why = why_noisy(choice);
  } else {
    headline = headline_of(choice);
    why = choice.basis == Basis::depends
              ? winners_by_workload(choice)
              : sentences({speed_of_chosen(choice, is_one ? "It is" : "Each is"), tie_break(choice)});
  }
  return finished(headline, {sentences({why, limits_of(choice), ruled_out(choice), controls_of(choice)})});
}

}  // namespace edgecase::reporting
