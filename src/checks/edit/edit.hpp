#pragma once

#include <array>
#include <string>
#include <vector>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// The comments give an Edit's `vertices`. A pair a, b is the halfedge from a to b, or its edge or face.
enum class EditKind {
  add_vertex,
  add_face,       // its corners
  flip,           // a, b
  split_edge,     // a, b
  poke_face,      // a, b
  collapse,       // a, b
  cone,           // the rim
  remove_face,    // a, b
  remove_edge,    // a, b
  remove_vertex,  // a
  compact,
  // Those of polygon meshes alone:
  insert_vertex,         // a, b
  split_face,            // a, b, c, d
  join_faces,            // a, b
  add_dangling_edge,     // a, b
  remove_dangling_edge,  // a, b
  create_edge,           // its ends
  make_adjacent,         // a, b, c
  add_polygon,           // its corners
};

/// One edit. It names vertices by labels, not handles, so that it means the same on every backend. An input
/// vertex's label is its index.
struct Edit {
  EditKind kind = EditKind::add_vertex;
  std::vector<Index> vertices;
  /// The label of the vertex that it makes, if it makes one.
  Index fresh = 0;
  /// The triangles that a cone replaces.
  IndexLists disc;
};

/// "flip 3 7".
std::string to_string(const Edit& edit);

/// A whole mesh by its labels, in any order.
struct LabelledMesh {
  std::vector<Index> vertices;
  std::vector<std::array<Index, 2>> edges;
  std::vector<std::vector<Index>> faces;

  bool operator==(const LabelledMesh&) const = default;
};

/// Sorts all elements, after rotating each edge and face to its lexicographically least start.
LabelledMesh canonical(LabelledMesh mesh);

/// The result of a sequence of edits.
struct EditOutcome {
  /// For each edit that was tried: was it made, or refused?
  std::vector<bool> made;
  LabelledMesh mesh;
};

/// Compares a backend's outcome with the model's. A witness calls edit i step `edits[i].fresh - first_label`.
Violations check_edits(const std::vector<Edit>& edits, Index first_label, const EditOutcome& model,
                       const EditOutcome& backend);

}  // namespace edgecase
