#include "edgecase/lab/diagnosis/explain.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "edgecase/lab/diagnosis/blame_rounding.hpp"
#include "edgecase/lab/diagnosis/minimal_subset.hpp"
#include "edgecase/lab/diagnosis/sign_meaning.hpp"
#include "edgecase/lab/diagnosis/traced_run.hpp"

namespace edgecase {
namespace {

constexpr std::size_t shown_digits = 17;

/// Narrows `best`, a valid run, to one with a minimal set of corrections.
void minimise(const Trial& trial, const Geometry& input, const ExplainOptions& options, TracedRun& best,
              Explanation& explanation) {
  const std::vector<WrongCall> suspects = best.corrected;
  minimal_subset(suspects.size(), [&](const Subset& kept) {
    // With no correction the trial is known to fail.
    if (kept.empty()) return false;
    explanation.is_minimal = explanation.runs < options.most_runs;
    if (!explanation.is_minimal) return false;
    if (options.observe) options.observe(explanation.runs, best.corrected.size());
    std::set<Query> chosen;
    for (const std::size_t suspect : kept) chosen.insert(suspects[suspect].query);
    ++explanation.runs;
    TracedRun run =
        traced_run(trial, input, options.limits, [&](const Query& query) { return chosen.contains(query); });
    if (run.judgement.verdict != Verdict::valid) return false;
    best = std::move(run);
    return true;
  });
}

Culprit describe(const WrongCall& wrong, const Trial& trial, const std::map<Point3, Index>& index_of) {
  const auto& [predicate, arguments] = wrong.query;
  Culprit culprit;
  culprit.call = wrong.call;
  culprit.predicate = predicate->name();
  for (std::size_t i = 0; i < predicate->arity(); ++i) {
    const auto point = std::span(arguments).subspan(i * predicate->dimension(), predicate->dimension());
    culprit.points.emplace_back(point.begin(), point.end());
    Point3 padded{};
    std::copy_n(point.begin(), std::min(point.size(), padded.size()), padded.begin());
    const auto found = index_of.find(padded);
    culprit.indices.push_back(found == index_of.end() || is_part_of_plane(culprit, i)
                                  ? std::nullopt
                                  : std::optional(found->second));
  }
  culprit.got = static_cast<int>(wrong.got);
  culprit.exact = static_cast<int>(predicate->exact_sign(arguments));
  if (trial.kernel()->value != nullptr)
    culprit.computed_value = trial.kernel()->value(*predicate, arguments, trial.settings);
  culprit.exact_value = predicate->exact_value(arguments, shown_digits);
  culprit.error_bound = predicate->error_bound(arguments);
  std::vector<std::string> names(culprit.points.size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = name_of_argument(culprit, i);
  culprit.got_means = meaning_of(*predicate, arguments, names, wrong.got);
  culprit.exact_means = meaning_of(*predicate, arguments, names, static_cast<Sign>(culprit.exact));
  return culprit;
}

}  // namespace

Explanation explain(const Trial& trial, const Geometry& input, const ExplainOptions& options) {
  const TracedRun uncorrected = traced_run(trial, input, options.limits, [](const Query&) { return false; });
  Explanation explanation;
  explanation.judgement = explanation.when_corrected = uncorrected.judgement;
  explanation.calls = uncorrected.calls;
  explanation.wrong_calls = uncorrected.wrong_calls;
  explanation.runs = 1;
  if (!is_failure(uncorrected.judgement.verdict)) return explanation;
  if (uncorrected.wrong_calls == 0) {
    blame_rounding(trial, input, options, explanation);
    return explanation;
  }

  // First correct every wrong sign. Correcting only the queries that this run finds wrong would repeat it
  // exactly, so they are the set from which the search starts.
  TracedRun best = traced_run(trial, input, options.limits, [](const Query&) { return true; });
  ++explanation.runs;
  if (best.judgement.verdict == Verdict::valid) {
    minimise(trial, input, options, best, explanation);
    const Geometry seen = seen_by(trial, input);
    std::map<Point3, Index> index_of;
    for (const Point3& point : seen.points)
      index_of.emplace(point, static_cast<Index>(&point - seen.points.data()));
    for (const WrongCall& wrong : best.corrected)
      explanation.culprits.push_back(describe(wrong, trial, index_of));
  }
  explanation.when_corrected = best.judgement;
  if (is_failure(best.judgement.verdict)) blame_rounding(trial, input, options, explanation);
  return explanation;
}

}  // namespace edgecase
