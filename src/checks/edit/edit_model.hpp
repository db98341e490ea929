#pragma once

#include <limits>
#include <map>
#include <set>
#include <vector>

#include "edgecase/checks/edit/edit.hpp"

namespace edgecase {

/// The reference for the backends' edits: an oriented surface as sets of labels, where each edit takes some
/// faces out and puts others in. It has no handles and no order round a vertex, and shares no code with the
/// backends.
class EditModel {
 public:
  using Labels = std::vector<Index>;

  /// The faces must be an oriented manifold.
  EditModel(Index vertex_count, const IndexLists& faces);

  /// Makes the edit if it is legal, and returns whether it was. A cone is assumed to be legal.
  bool apply(const Edit& edit);

  LabelledMesh mesh() const;

  const std::set<Index>& vertices() const { return vertices_; }
  Labels neighbours(Index v) const;
  bool joined(Index a, Index b) const;
  bool has_face(Index a, Index b) const;
  /// The face on the left of the side from a to b, starting with them; empty if there is none.
  Labels face(Index a, Index b) const;
  bool on_border(Index v) const;

 private:
  /// The corner after a side that has no face. In a vertex's link, it stands for every border.
  static constexpr Index outside = std::numeric_limits<Index>::max();
  static Index cyclic(const Labels& face, std::size_t i) { return face[i % face.size()]; }

  void add_vertex(Index v);
  void drop_vertex(Index v);
  void join(Index a, Index b);
  void part(Index a, Index b);
  void put(const Labels& face);
  void take(const Labels& face);
  void take_with_bare_edges(const Labels& face);
  void put_fan(const Labels& rim, Index apex);

  bool has_room(Index v) const;
  bool may_follow(Index a, Index b, Index c) const;
  bool may_collapse(Index a, Index b) const;

  bool add_face(const Labels& corners);
  bool flip(Index a, Index b);
  bool split_edge(Index a, Index b, Index fresh);
  bool poke_face(Index a, Index b, Index fresh);
  bool collapse(Index a, Index b);
  void cone(const Edit& edit);
  bool remove_edge(Index a, Index b);
  bool insert_vertex(Index a, Index b, Index fresh);
  bool split_face(const Labels& sides);
  bool join_faces(Index a, Index b);
  bool add_dangling_edge(Index a, Index b, Index fresh);
  bool remove_dangling_edge(Index a, Index b);

  std::set<Index> vertices_;
  /// after_[a] has the key b if an edge joins them. Its value is the corner after a and b in their face, if
  /// any.
  std::vector<std::map<Index, Index>> after_;
};

}  // namespace edgecase
