#pragma once

#include <span>

#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/fit.hpp"
#include "edgecase/workloads/edit/player.hpp"

namespace edgecase::edit_workload {

/// What a backend made of a script.
struct Played {
  double build_seconds = 0;
  double edit_seconds = 0;

  EditOutcome outcome;
};

/// Builds the mesh and tries the edits. It stops at the first whose outcome disagrees with `legal`.
using Play = Played (*)(Harness&, const Fitted& plain, std::span<const Edit> edits,
                        const std::vector<bool>& legal);

/// Repairs the input, generates the edits on the plain model, and lets a backend play them.
std::unique_ptr<Output> edit_with(Harness& harness, bool holds_polygons, Play play);

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    return edit_with(harness, PolygonMesh<Mesh>, play<Mesh>);
  }

 private:
  template <TriangleMesh Mesh>
  static Played play(Harness& harness, const Fitted& plain, std::span<const Edit> edits,
                     const std::vector<bool>& legal) {
    Played played;
    auto player =
        harness.time([&] { return EditPlayer<Mesh>(build<Mesh>(plain.vertex_count, plain.faces)); });
    played.build_seconds = harness.last_seconds();
    std::vector<bool>& made = played.outcome.made;
    harness.time_on_backend([&]() -> const Mesh& {
      for (std::size_t i = 0; i < edits.size(); ++i) {
        made.push_back(player.play(edits[i]));
        if (made[i] != legal[i]) break;
      }
      return player.mesh();
    });
    played.edit_seconds = harness.last_seconds();
    played.outcome.mesh = player.labelled();
    return played;
  }
};

}  // namespace edgecase::edit_workload
