#include "edgecase/lab/attempt.hpp"

#include <algorithm>
#include <utility>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/interference.hpp"
#include "edgecase/lab/stopwatch.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/topology/build.hpp"

namespace edgecase {
namespace {

std::shared_ptr<const Geometry> with_points(const Geometry& geometry, std::vector<Point3> points) {
  // Naming every field stops the build when one is added.
  const auto& [dimension, replaced, faces, lines, holes, hole_faces, normals, texture_coordinates, colors,
               face_colors, faces_look_inward] = geometry;
  return std::make_shared<Geometry>(Geometry{dimension, std::move(points), faces, lines, holes, hole_faces,
                                             normals, texture_coordinates, colors, face_colors,
                                             faces_look_inward});
}

struct RoundingStep {
  double seconds = 0;
  /// For a solver that rounds by itself.
  std::optional<SnapGrid> grid = {};
};

/// The settings that are given and are positions.
std::vector<std::string> position_keys(const Trial& trial) {
  std::vector<std::string> keys;
  if (trial.promise() == Promise::rounded && trial.workload->rounding == Rounding::by_solver) return keys;
  for (const Setting& setting : trial.workload->settings) {
    if (setting.is_position && trial.settings.contains(std::string(setting.name)))
      keys.emplace_back(setting.name);
  }
  return keys;
}

/// Sets what the algorithm will see. The input, its companion and positions are rounded together, to share a
/// grid.
RoundingStep round_input(const Trial& trial, const Geometry& input, Attempt& attempt) {
  attempt.seen = attempt.unrounded = problem_of(trial, input);
  if (trial.kernel == nullptr || trial.kernel->round == nullptr) return {};
  const Workload& workload = *trial.workload;
  const Problem given = attempt.unrounded.view();
  const bool with_companion = workload.companion && workload.companion->is_rounded;
  const std::vector<std::string> positions = position_keys(trial);
  std::vector<Point3> joined;
  if ((with_companion && !given.companion.points.empty()) || !positions.empty()) {
    joined.reserve(given.input.points.size() + given.companion.points.size() + positions.size());
    joined.assign(given.input.points.begin(), given.input.points.end());
    if (with_companion)
      joined.insert(joined.end(), given.companion.points.begin(), given.companion.points.end());
    for (const std::string& key : positions)
      std::ranges::copy(numbers_of(trial.settings, key), joined.emplace_back().begin());
  }

  const Stopwatch clock;
  Rounded rounded = trial.kernel->round(joined.empty() ? given.input.points : joined, trial.settings);
  if (rounded.grid && workload.rounding == Rounding::by_solver) return {clock.seconds(), rounded.grid};
  if (rounded.grid && workload.rounding == Rounding::in_place) {
    for (Point3& point : rounded.points) point = rounded.to_input_frame(point);
    rounded.to_input_frame = std::identity();
  }
  const double seconds = clock.seconds();

  const std::span<const Point3> all = rounded.points;
  if (with_companion) {
    const auto points = all.subspan(given.input.points.size(), given.companion.points.size());
    attempt.seen.companion = with_points(given.companion, {points.begin(), points.end()});
  }
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const std::span<const double> position = all.last(positions.size())[i];
    attempt.seen.settings[positions[i]] =
        format_numbers(position.first(numbers_of(trial.settings, positions[i]).size()));
  }
  rounded.points.resize(given.input.points.size());
  attempt.seen.input = with_points(given.input, std::move(rounded.points));
  attempt.to_input_frame = std::move(rounded.to_input_frame);
  return {seconds};
}

AnyKernel kernel_for(const Trial& trial, const KernelDecorator& decorate) {
  AnyKernel kernel = trial.kernel != nullptr ? trial.kernel->make(trial.settings) : Adaptive();
  if (std::holds_alternative<Snap>(kernel) && trial.workload->rounding == Rounding::in_place)
    kernel = Adaptive();
  if (decorate && trial.kernel != nullptr) return decorate(erased(kernel));
  return trial.workload->inlines_kernels ? kernel : erased(kernel);
}

/// Throws the solver's refusal of the unrounded input, if it has one.
void require_answerable(const Trial& trial, const Problem& given) {
  const AnyKernel exact = erased(Adaptive());
  trial.solver->solve({given.input, exact, given.settings, trial.strict, given.input, given.companion});
}

void solve(const Trial& trial, const Geometry& input, const KernelDecorator& decorate, Attempt& attempt) {
  const RoundingStep rounding = round_input(trial, input, attempt);
  const Problem seen = attempt.seen.view();
  try {
    attempt.solved =
        trial.solver->solve({seen.input, kernel_for(trial, decorate), seen.settings, trial.strict,
                             *attempt.unrounded.input, seen.companion, rounding.grid, trial.promise()});
    attempt.solved.seconds += rounding.seconds;
  } catch (const InputError& refusal) {
    if (!attempt.to_input_frame) throw;
    require_answerable(trial, attempt.unrounded.view());
    attempt.solved.stopped = {std::string("rounding broke the input: ") + refusal.what(), true};
  }
  if (const auto& stop = attempt.solved.stopped)
    attempt.judgement = {Verdict::gave_up, {}, stop->reason, stop->by_rounding};
}

/// The verdict for the exception that is being handled. Throws a refusal on.
Judgement judge_exception() {
  try {
    throw;
  } catch (const NoAnswer& known) {
    return known.judgement();
  } catch (const Contradiction& error) {
    return {Verdict::gave_up, {}, error.what()};
  } catch (const OutOfSteps& error) {
    return {Verdict::hang, {}, error.what()};
  } catch (const CannotHold& error) {
    return {Verdict::unsupported, {}, error.what()};
  } catch (const Unsupported& error) {
    return {Verdict::unsupported, {}, error.what()};
  } catch (const UnsupportedQuery& error) {
    return {Verdict::unsupported, {}, error.what()};
  } catch (const std::bad_alloc&) {
    return {Verdict::over_limit, {}, "memory ran out"};
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    return {Verdict::crash, {}, std::string("uncaught exception: ") + error.what()};
  }
}

Judgement judge(const Attempt& attempt, Promise promise) {
  if (const auto& broken = attempt.solved.broken_invariant) {
    return {Verdict::invalid, {{"backend-invariants", *broken, 1, "count", 1, {}}}};
  }
  Violations violations = attempt.solved.solution->judge(attempt.seen.view(), promise);
  return {violations.empty() ? Verdict::valid : Verdict::invalid, std::move(violations)};
}

}  // namespace

HeldProblem problem_of(const Trial& trial, const Geometry& input) {
  // A mesh is taken whole, and may be too large to copy.
  return {is_mesh(trial.workload->input) ? std::shared_ptr<const Geometry>(std::shared_ptr<void>(), &input)
                                         : std::make_shared<Geometry>(part_for(*trial.workload, input)),
          trial.companion ? trial.companion : std::make_shared<Geometry>(), trial.settings};
}

Attempt attempt_unjudged(const Trial& trial, const Geometry& input, const KernelDecorator& decorate) {
  Attempt result;
  try {
    solve(trial, input, decorate, result);
  } catch (const std::exception&) {
    result.judgement = judge_exception();
  }
  return result;
}

Attempt attempt(const Trial& trial, const Geometry& input, const KernelDecorator& decorate) {
  CoreWait wait;
  Attempt result = attempt_unjudged(trial, input, decorate);
  result.waited_seconds = wait.within(result.solved.seconds);
  const Stopwatch clock;
  if (result.judgement.verdict == Verdict::valid) result.judgement = judge(result, trial.promise());
  result.check_seconds = clock.seconds();
  return result;
}

Geometry seen_by(const Trial& trial, const Geometry& input) {
  Attempt prepared;
  round_input(trial, input, prepared);
  return *prepared.seen.input;
}

Geometry as_rounded(const Attempt& attempt, Geometry input) {
  if (!attempt.to_input_frame) return input;
  for (std::size_t i = 0; i < input.points.size(); ++i) {
    std::copy_n(attempt.to_input_frame(attempt.seen.input->points[i]).begin(), attempt.seen.input->dimension,
                input.points[i].begin());
  }
  return input;
}

}  // namespace edgecase
