// Building, one-rings, edge splits and flips on our backends, beside Surface_mesh and OpenMesh driven through
// their own functions: the same triangles, repetitions interleaved, and answers compared.

#include <algorithm>
#include <string_view>
#include <vector>

#include "edgecase/generators/generator.hpp"
#include "edgecase/lab/model/backends.hpp"
#include "edgecase/topology/flip.hpp"
#include "edgecase/topology/invariants.hpp"
#include "edgecase/topology/split.hpp"
#include "edgecase/workloads/traverse/walks.hpp"
#include "harness.hpp"
#include "scoreboard.hpp"
#include "structures_peers.hpp"

namespace edgecase::bench {
namespace {

constexpr const char* build_job = "structures/build";
constexpr const char* rings_job = "structures/one-rings";
constexpr const char* splits_job = "structures/splits";
constexpr const char* flips_job = "structures/flips";

template <TriangleMesh Mesh>
struct Ours {
  static void flip_diagonals(const StructureInput& input, Round& round) {
    auto mesh = build<Mesh>(input.vertex_count, input.faces);
    std::vector<Edge> diagonals;
    diagonals.reserve(input.diagonals.size());
    for (const auto& [a, b] : input.diagonals) diagonals.push_back(find_edge(mesh, Vertex(a), Vertex(b)));
    round.flips = seconds_of([&] {
      for (const Edge e : diagonals) flip(mesh, e);
    });
    for (const Edge e : edges(mesh)) {
      const Halfedge h = mesh.halfedge(e);
      round.answers.edges_after_flips += edge_mark(mesh.origin(h).index(), mesh.target(h).index());
    }
  }

  static Round solve(const StructureInput& input) {
    Round round;
    flip_diagonals(input, round);
    Mesh mesh;
    round.build = seconds_of([&] { mesh = build<Mesh>(input.vertex_count, input.faces); });
    round.bytes = mesh.connectivity_bytes();
    round.one_rings = seconds_of([&] { round.answers.ring_sum = sum_one_rings(mesh); });
    const Index n = mesh.vertex_count();
    mesh.reserve(2 * n, mesh.edge_count() + 3 * n, mesh.face_count() + 2 * n);
    round.splits = seconds_of([&] {
      for (Index v = 0; v < n; ++v) split_edge(mesh, mesh.edge(mesh.halfedge(Vertex(v))));
    });
    round.answers.faces_after_splits = broken_invariant(mesh) ? 0 : mesh.face_count();
    return round;
  }
};

/// The generator makes its triangles in pairs, each the halves of a quad.
StructureInput million_triangles() {
  Geometry mesh =
      generate(*std::ranges::find(generators(), "closed-mesh", &Generator::name), {.size = 1'000'000});
  StructureInput input{static_cast<Index>(mesh.points.size()), std::move(mesh.faces), {}};
  for (std::size_t f = 0; f + 1 < input.faces.size(); f += 2) {
    const auto triangle = input.faces[f];
    const auto is_shared = [&](Index v) { return std::ranges::count(input.faces[f + 1], v) != 0; };
    for (std::size_t i = 0; i < 3; ++i) {
      const Index from = triangle[i];
      const Index to = triangle[(i + 1) % 3];
      if (is_shared(from) && is_shared(to)) input.diagonals.push_back({from, to});
    }
  }
  return input;
}

struct Contestant {
  std::string_view name;
  Round (*run)(const StructureInput&);
};

void set_targets(Scoreboard& board) {
  for (const std::string backend :
       {"winged-edge", "half-edge", "directed-edge", "quad-edge", "packed-edge"}) {
    board.at_least(2.5, build_job, {"cgal"}, {backend});
    board.at_least(1, rings_job, {"cgal"}, {backend});
    board.at_least(2, splits_job, {"cgal"}, {backend});
  }
  board.at_most(28, build_job, {"directed-edge"});
  board.at_most(36, build_job, {"packed-edge"});
  board.at_most(56, build_job, {"winged-edge", "half-edge", "quad-edge"});
}

int run_all(std::vector<char*> arguments) {
  const StructureInput input = million_triangles();
  const Round::Answers expected = cgal_round(input).answers;
  std::vector<Contestant> contestants = Backends::table_of<Ours, Contestant>();
  contestants.push_back({"cgal", cgal_round});
  // Debian compiles assertions into the library's add_face, split and flip. The name says so beside each
  // figure.
  contestants.push_back({"openmesh-with-assertions", openmesh_round});
  Scoreboard board("structures", 21);
  for (const Contestant& contestant : contestants) {
    board.enter("structures", std::string(contestant.name), [&] {
      const Round round = contestant.run(input);
      const auto lap = [&](const char* job, double seconds) {
        return Lap{job, seconds, output_if(round.answers == expected), input.faces.size(), round.bytes};
      };
      return std::vector{lap(build_job, round.build), lap(rings_job, round.one_rings),
                         lap(splits_job, round.splits), lap(flips_job, round.flips)};
    });
  }
  set_targets(board);
  return board.run(std::move(arguments));
}

}  // namespace
}  // namespace edgecase::bench

int main(int argc, char** argv) { return edgecase::bench::run_all({argv, argv + argc}); }
