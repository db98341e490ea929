#include "edgecase/checks/edit/edit_model.hpp"

#include <algorithm>
#include <utility>

namespace edgecase {

using Labels = EditModel::Labels;

EditModel::EditModel(Index vertex_count, const IndexLists& faces) {
  for (Index v = 0; v < vertex_count; ++v) add_vertex(v);
  for (const auto corners : faces) put({corners.begin(), corners.end()});
}

Labels EditModel::neighbours(Index v) const {
  Labels found;
  for (const auto& [neighbour, after] : after_[v]) found.push_back(neighbour);
  return found;
}

bool EditModel::joined(Index a, Index b) const { return a < after_.size() && after_[a].contains(b); }
bool EditModel::has_face(Index a, Index b) const { return joined(a, b) && after_[a].at(b) != outside; }

Labels EditModel::face(Index a, Index b) const {
  if (!has_face(a, b)) return {};
  Labels corners;
  Index from = a;
  Index to = b;
  do {
    corners.push_back(from);
    from = std::exchange(to, after_[from].at(to));
  } while (from != a || to != b);
  return corners;
}

bool EditModel::on_border(Index v) const {
  return std::ranges::any_of(after_[v], [](const auto& side) { return side.second == outside; });
}

LabelledMesh EditModel::mesh() const {
  LabelledMesh mesh{{vertices_.begin(), vertices_.end()}, {}, {}};
  std::set<std::pair<Index, Index>> listed;  // the sides of listed faces that are still to come
  for (const Index a : vertices_) {
    for (const auto& [b, after] : after_[a]) {
      if (a < b) mesh.edges.push_back({a, b});
      if (after == outside || listed.erase({a, b}) == 1) continue;
      const Labels& corners = mesh.faces.emplace_back(face(a, b));
      for (std::size_t i = 1; i < corners.size(); ++i) listed.emplace(corners[i], cyclic(corners, i + 1));
    }
  }
  return mesh;
}

void EditModel::add_vertex(Index v) {
  vertices_.insert(v);
  if (v >= after_.size()) after_.resize(v + std::size_t{1});
}

void EditModel::drop_vertex(Index v) {
  for (const Index neighbour : neighbours(v)) part(v, neighbour);
  vertices_.erase(v);
}

void EditModel::join(Index a, Index b) {
  after_[a].emplace(b, outside);
  after_[b].emplace(a, outside);
}

void EditModel::part(Index a, Index b) {
  after_[a].erase(b);
  after_[b].erase(a);
}

void EditModel::put(const Labels& face) {
  for (std::size_t i = 0; i < face.size(); ++i) {
    join(face[i], cyclic(face, i + 1));
    after_[face[i]][cyclic(face, i + 1)] = cyclic(face, i + 2);
  }
}

void EditModel::take(const Labels& face) {
  for (std::size_t i = 0; i < face.size(); ++i) after_[face[i]].at(cyclic(face, i + 1)) = outside;
}

void EditModel::take_with_bare_edges(const Labels& face) {
  take(face);
  for (std::size_t i = 0; i < face.size(); ++i) {
    if (!has_face(cyclic(face, i + 1), face[i])) part(face[i], cyclic(face, i + 1));
  }
}

void EditModel::put_fan(const Labels& rim, Index apex) {
  add_vertex(apex);
  for (std::size_t i = 0; i < rim.size(); ++i) put({rim[i], cyclic(rim, i + 1), apex});
}

}  // namespace edgecase
