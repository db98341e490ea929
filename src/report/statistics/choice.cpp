#include <algorithm>
#include <cmath>
#include <tuple>

#include "edgecase/report/statistics/answer.hpp"
#include "edgecase/report/statistics/sort_by.hpp"

namespace edgecase::reporting {
namespace {

using Names = std::vector<std::string>;

std::size_t times_measured(const std::vector<Ranking>& footprints, const std::string& name) {
  return static_cast<std::size_t>(std::ranges::count_if(
      footprints, [&](const Ranking& ranking) { return ranking.find(name) != nullptr; }));
}

void compare_memory_with(const std::string& reference, const std::vector<Ranking>& footprints,
                         Choice& choice) {
  for (Candidate& candidate : choice.candidates) {
    std::vector<double> logs;
    for (const Ranking& ranking : footprints) {
      const Standing *own = ranking.find(candidate.name), *other = ranking.find(reference);
      if (own != nullptr && other != nullptr) logs.push_back(std::log(own->typical / other->typical));
    }
    candidate.memory = logs.empty() ? std::nullopt : std::optional(geometric_mean(logs));
  }
}

/// Narrows the choice to those that tie for the least memory, unless the memory of some is unknown.
void keep_smallest(const std::vector<Ranking>& footprints, Choice& choice) {
  Names& names = choice.chosen;
  const auto measured = [&](const std::string& name) { return times_measured(footprints, name); };
  const auto memory = [&](const std::string& name) { return choice.candidate(name).memory; };
  compare_memory_with(std::ranges::max(names, {}, measured), footprints, choice);
  if (!std::ranges::all_of(names, [&](const std::string& name) { return memory(name).has_value(); })) return;
  sort_by(names, memory);
  const double least = *memory(names[0]);
  std::erase_if(names, [&](const std::string& name) { return *memory(name) > tie_factor * least; });
}

void keep_most_answering(Choice& choice) {
  const auto gaps = [&](const std::string& name) { return choice.candidate(name).gaps; };
  const std::size_t fewest = gaps(std::ranges::min(choice.chosen, {}, gaps));
  std::erase_if(choice.chosen, [&](const std::string& name) { return gaps(name) > fewest; });
}

void choose_by_speed(Names candidates, const std::vector<Ranking>& footprints, Choice& choice) {
  std::erase_if(candidates, [&](const std::string& name) {
    return 2 * choice.standings_of(name).size() < choice.timings.size();
  });
  for (const std::string& name : candidates) {
    if (std::ranges::all_of(choice.standings_of(name), &Standing::tied)) choice.unbeaten.push_back(name);
  }
  if (choice.unbeaten.empty()) {
    choice.basis = Choice::Basis::depends;
    const auto worst = [&](const std::string& name) { return choice.worst_ratio(name); };
    if (!candidates.empty()) choice.chosen = {std::ranges::min(candidates, {}, worst)};
    return;
  }
  choice.basis = Choice::Basis::speed;
  choice.chosen = choice.unbeaten;
  keep_most_answering(choice);
  keep_smallest(footprints, choice);
}

}  // namespace

const Candidate& Choice::candidate(const std::string& name) const {
  return *std::ranges::find(candidates, name, &Candidate::name);
}

std::vector<Standing> Choice::standings_of(const std::string& name) const {
  std::vector<Standing> standings;
  for (const TimedStudy& timed : timings) {
    if (const Standing* standing = timed.ranking.find(name)) standings.push_back(*standing);
  }
  return standings;
}

double Choice::worst_ratio(const std::string& name) const {
  double worst = 1;
  for (const Standing& standing : standings_of(name)) worst = std::max(worst, standing.ratio.value);
  return worst;
}

Choice choose(std::vector<Candidate> candidates, std::vector<TimedStudy> timings,
              const std::vector<Ranking>& footprints) {
  Choice choice{Choice::Basis::none, std::move(candidates), std::move(timings), {}, {}};
  Names eligible;
  for (const Candidate& candidate : choice.candidates) {
    if (candidate.is_eligible()) eligible.push_back(candidate.name);
  }
  if (eligible.size() == 1) {
    choice.basis = Choice::Basis::unopposed;
    choice.chosen = eligible;
  } else if (!eligible.empty() && choice.timings.empty()) {
    choice.basis = Choice::Basis::untimed;
    choice.chosen = eligible;
    std::erase_if(choice.chosen, [&](const std::string& name) {
      return 2 * times_measured(footprints, name) < footprints.size();
    });
    if (choice.chosen.empty()) choice.chosen = eligible;
    keep_smallest(footprints, choice);
  } else if (!eligible.empty()) {
    choose_by_speed(eligible, footprints, choice);
  }
  if (!choice.chosen.empty()) compare_memory_with(choice.chosen[0], footprints, choice);

  std::vector<Candidate> ordered = choice.candidates;
  sort_by(ordered, [&](const Candidate& candidate) {
    return std::tuple(std::ranges::find(choice.chosen, candidate.name) - choice.chosen.begin(),
                      !candidate.is_eligible(), candidate.promise == Promise::none,
                      2 * choice.standings_of(candidate.name).size() < choice.timings.size(),
                      choice.worst_ratio(candidate.name), candidate.failures.value(), candidate.memory);
  });
  choice.candidates = std::move(ordered);
  return choice;
}

}  // namespace edgecase::reporting
