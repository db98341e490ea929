#include "edgecase/lab/workloads/polygons/cutting.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/checks/outputs/face_triangles.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/stopwatch.hpp"
#include "edgecase/lab/workloads/mesh_input.hpp"
#include "edgecase/lab/workloads/polygons/cut_solution.hpp"
#include "edgecase/lab/workloads/polygons/planes.hpp"

namespace edgecase {
namespace {

/// Runs step(kernel, decide_on). What it refuses is an InputError if exact signs refuse it too, and else a
/// Contradiction.
template <std::invocable<const RuntimeKernel&, DecideOn> Step>
auto with_true_refusals(const Job& job, const Step& step) {
  const auto refusing = [&](const RuntimeKernel& kernel, DecideOn decide_on) {
    try {
      return step(kernel, decide_on);
    } catch (const NotASolid& fault) {
      throw InputError(fault.what());
    } catch (const TangledFace& fault) {
      throw InputError(fault.what());
    }
  };
  if (job.promise != Promise::none) return refusing(job.runtime_kernel(), DecideOn::definitions);
  try {
    return refusing(job.runtime_kernel(), DecideOn::doubles);
  } catch (const InputError& refusal) {
    refusing(Erased<Adaptive>(), DecideOn::definitions);
    throw Contradiction(std::string("the signs say, wrongly, that ") + refusal.what());
  }
}

CutInput prepared(const Job& job, const RuntimeKernel& kernel) {
  CutInput input;
  const Stopwatch clock;
  input.faces = triangulate_faces(job.input, kernel);
  input.seconds = clock.seconds();
  const Geometry triangles{
      .points = job.input.points, .faces = input.faces.triangles, .lines = job.input.lines};
  input.fitted =
      fit_for({triangles, job.kernel, job.settings, job.strict, triangles, job.companion}, Holds{});
  return input;
}

void account(const CutMesh& mesh, Solved& solved) {
  solved.seconds += mesh.seconds;
  solved.connectivity_bytes = mesh.connectivity_bytes;
  solved.broken_invariant = mesh.broken_invariant;
}

/// Judges one of several cuts, and returns whether they may go on.
bool note_cut(const PlainCut& cut, std::span<const Point3> points, const IndexLists& triangles,
              Endurance& endurance) {
  const CutQuestion question = cut.question(points, triangles);
  const std::size_t number = endurance.valid + 1;
  endurance.violations = check_cut(question, cut.answer);
  for (Violation& violation : endurance.violations) {
    violation.witness = fmt::format("in cut {}, {}", number, violation.witness);
    if (number > 1) violation.points.clear();
  }
  if (!endurance.violations.empty()) return false;
  ++endurance.valid;
  if (cut.answer.faces == triangles) return true;
  ++endurance.effective;
  if (!endurance.first_lost_in_rounding &&
      !check_written_cut(question, cut.points, cut.answer.faces).empty()) {
    endurance.first_lost_in_rounding = number;
  }
  return true;
}

/// Cuts the doubles of `last` by each further plane, until one cut fails.
void cut_again(const Job& job, CutOnBackend cut_on_backend, std::span<const Plane> planes, PlainCut& last,
               Endurance& endurance, Solved& solved) {
  for (const Plane& plane : planes) {
    const auto stop = [&](const char* cause, bool by_rounding) {
      solved.stopped = {fmt::format("in cut {}, {}", endurance.valid + 1, cause), by_rounding};
    };
    try {
      const CutMesh mesh = with_true_refusals(job, [&](const RuntimeKernel& kernel, DecideOn decide_on) {
        return cut_on_backend(last.points, last.answer.faces, plane, kernel, decide_on);
      });
      account(mesh, solved);
      if (mesh.broken_invariant) return;
      const PlainCut before = std::exchange(last, PlainCut(mesh, plane));
      if (!note_cut(last, before.points, before.answer.faces, endurance)) return;
    } catch (const InputError& refusal) {
      return stop(fmt::format("rounding has broken the solid: {}", refusal.what()).c_str(), true);
    } catch (const Contradiction& contradiction) {
      return stop(contradiction.what(), false);
    }
  }
}

std::pair<CutInput, CutMesh> first_cut(const Job& job, const Plane& plane, CutOnBackend cut_on_backend) {
  return with_true_refusals(job, [&](const RuntimeKernel& kernel, DecideOn decide_on) {
    CutInput input = prepared(job, kernel);
    CutMesh mesh =
        cut_on_backend(points_of(input.fitted, job.input), input.fitted.faces, plane, kernel, decide_on);
    return std::pair(std::move(input), std::move(mesh));
  });
}

/// Throws as an exact kernel would.
CutInput accepted(const Problem& problem, const Plane& plane, CutOnBackend cut_on_backend) {
  const AnyKernel exact = erased(Adaptive());
  return first_cut({problem.input, exact, problem.settings, false, problem.input, problem.companion}, plane,
                   cut_on_backend)
      .first;
}

}  // namespace

bool is_refused_cut(const Problem& problem, CutOnBackend cut_on_backend) {
  try {
    accepted(problem, planes_for(problem.input, problem.settings)[0], cut_on_backend);
    return false;
  } catch (const InputError&) {
    return true;
  }
}

Solved solve_cut(const Job& job, CutOnBackend cut_on_backend) {
  const std::vector<Plane> planes = planes_for(job.unrounded, job.settings);
  auto [input, mesh] = first_cut(job, planes[0], cut_on_backend);
  Solved solved;
  solved.seconds = input.seconds;
  solved.repairs.insert(input.fitted.repairs.begin(), input.fitted.repairs.end());
  account(mesh, solved);
  if (solved.broken_invariant) return solved;

  PlainCut last(mesh, planes[0]);
  std::optional<Endurance> endurance;
  if (planes.size() > 1) {
    endurance = Endurance{.asked = planes.size()};
    if (note_cut(last, points_of(input.fitted, job.input), input.fitted.faces, *endurance)) {
      cut_again(job, cut_on_backend, std::span(planes).subspan(1), last, *endurance, solved);
    }
  }
  solved.solution = std::make_unique<CutSolution>(std::move(input), std::move(last), std::move(endurance));
  return solved;
}

Violations check_outside_cut(const Problem& problem, const Answer& answer, CutOnBackend cut_on_backend) {
  if (count_or(problem.settings, "cuts", 1) != 1) {
    throw InputError("repeated cuts are judged one by one, so only `solve` can judge them");
  }
  const Plane plane = planes_for(problem.input, problem.settings)[0];
  const CutInput input = accepted(problem, plane, cut_on_backend);

  // Our triangles of its polygons are only a certificate, which is checked.
  TriangulatedFaces drawn;
  try {
    drawn = triangulate_faces(answer.geometry, Erased<Adaptive>());
  } catch (const TangledFace& fault) {
    return {{"simple-faces", fault.what(), 1, "count", 1, {}}};
  }
  Violations violations = check_face_triangles(answer.geometry, drawn.triangles, drawn.sources);
  if (violations.empty()) violations = input.judge(problem.input);
  if (!violations.empty()) return violations;
  const std::array numbers{plane.normal[0], plane.normal[1], plane.normal[2], plane.offset};
  return check_written_cut({points_of(input.fitted, problem.input), input.fitted.faces, numbers},
                           answer.geometry.points, drawn.triangles);
}

}  // namespace edgecase
