#include "edgecase/lab/workloads/fill.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "edgecase/checks/fill/fill.hpp"
#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/lab/peer_backends.hpp"

namespace edgecase {
namespace {

/// One hole of this size takes about a second.
constexpr std::uint64_t most_optimal_edges = 1000;

class FillSolution final : public Solution {
 public:
  explicit FillSolution(FilledMesh mesh) : mesh_(std::move(mesh)) {}

  Violations judge(const Problem& problem, Promise /*promise*/) const override {
    return mesh_.judge(problem.input);
  }
  std::string digest() const override { return digest_of(mesh_.closed); }
  Json figures() const override {
    return {{"holes", mesh_.counts.holes},
            {"longest_loop", mesh_.counts.longest_loop},
            {"heuristic_holes", mesh_.counts.heuristic_holes},
            {"added_triangles", mesh_.closed.faces.size() - mesh_.plain.faces.size()},
            {"added_vertices", mesh_.counts.added_vertices}};
  }
  Geometry output(const Geometry& input) const override { return mesh_.on(input); }

 private:
  FilledMesh mesh_;
};

void aim_fill(Case& drawn, Random& random) {
  tear_mesh(drawn.geometry, random);
  drawn.settings["optimal_edges"] = std::to_string(random.below(12));
}

}  // namespace

std::unique_ptr<Solution> fill_solution(FilledMesh mesh) {
  return std::make_unique<FillSolution>(std::move(mesh));
}

Workload fill_workload() {
  const std::string optimal_edges =
      fmt::format("the largest hole that gets the triangles of least area (default: {}; at most {})",
                  FillOptions().optimal_edges, most_optimal_edges);
  return {.name = "fill",
          .summary = "closes the holes of a mesh with triangles that repeat no edge",
          .input = InputKind::mesh,
          .uses_kernel = false,
          .settings = {count_setting("optimal_edges", most_optimal_edges, optimal_edges)},
          .solvers = all_solvers<FillSolver>(),
          .check = [](const Problem& problem,
                      const Answer& answer) { return check_fill(problem.input, answer.geometry); },
          .fuzzing = {.aim = aim_fill}};
}

}  // namespace edgecase
