#include "edgecase/lab/trial/trial_picture.hpp"

#include "edgecase/records/picture.hpp"

namespace edgecase {
namespace {

/// The largest trial that is drawn whole when no picture was asked for.
constexpr std::size_t most_points_unasked = 200;

Picture whole_picture(const TrialRun& run, bool as_checked) {
  const InputView given = run.unrounded.view();
  Geometry rounded = as_rounded(run, given.geometry);

  Geometry output = run.output ? run.output->geometry(rounded) : Geometry();
  if (!as_checked) rounded.points = given.geometry.points;
  return {std::move(rounded), given.second, std::move(output)};
}

}  // namespace

Json picture_of(const TrialRun& run, const Record& record, bool is_wanted_whole) {
  const bool has_failed = is_failure(record.verdict);
  if (!run.unrounded.geometry || !(has_failed || is_wanted_whole)) return {};
  const Violation* violation = drawn_violation(record.violations);
  const std::size_t most_whole = is_wanted_whole ? Picture::most_points : most_points_unasked;
  if (violation == nullptr && run.unrounded.geometry->points.size() > most_whole) return {};
  try {
    const Picture whole = whole_picture(run, has_failed);
    if (whole.size() <= most_whole && (is_wanted_whole || violation == nullptr)) return to_json(whole);
    return violation != nullptr ? to_json(excerpt_of(whole, violation->points)) : Json();
  } catch (const std::exception&) {
    // The verdict stands, whatever becomes of its picture.
    return {};
  }
}

}  // namespace edgecase
