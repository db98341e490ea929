// When each edit of an EditModel is legal, and what it does.

#include <algorithm>
#include <iterator>
#include <utility>

#include "edgecase/checks/edit/edit_model.hpp"
#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase {

using Labels = EditModel::Labels;

namespace {

/// Where the side from a to b starts in a face, or its size.
std::size_t place_of(const Labels& face, Index a, Index b) {
  std::size_t i = 0;
  while (i < face.size() && (face[i] != a || face[(i + 1) % face.size()] != b)) ++i;
  return i;
}

Labels::const_iterator at(const Labels& face, std::size_t i) {
  return face.begin() + static_cast<std::ptrdiff_t>(i);
}

}  // namespace

bool EditModel::has_room(Index v) const {
  return vertices_.contains(v) && (after_[v].empty() || on_border(v));
}

/// False if a corner a, b, c would close a fan of b that does not hold all its edges.
bool EditModel::may_follow(Index a, Index b, Index c) const {
  if (!joined(a, b) || !joined(b, c)) return true;
  std::size_t edges = 1;
  for (; has_face(c, b); ++edges) c = after_[c].at(b);
  return c != a || edges == after_[b].size();
}

/// The links of a and b may share only the link of their edge.
bool EditModel::may_collapse(Index a, Index b) const {
  const Labels left = face(a, b);
  const Labels right = face(b, a);
  if ((left.empty() && right.empty()) || place_of(left, b, a) < left.size()) return false;
  std::multiset<Index> of_edge;
  for (const Labels& side : {left, right}) {
    if (side.size() <= 3) of_edge.insert(side.empty() ? outside : side[2]);
  }
  // A vertex x of a link is the pair x, x.
  const auto link = [&](Index v) {
    std::set<std::pair<Index, Index>> cells;
    if (on_border(v)) cells.emplace(outside, outside);
    for (const Index x : neighbours(v)) {
      cells.emplace(x, x);
      if (!has_face(v, x) || !has_face(x, v)) cells.emplace(x, outside);
      if (const Labels f = face(v, x); f.size() == 3) cells.insert(std::minmax(f[1], f[2]));
    }
    return cells;
  };
  std::vector<std::pair<Index, Index>> shared;
  std::ranges::set_intersection(link(a), link(b), std::back_inserter(shared));
  return std::ranges::all_of(
      shared, [&](auto cell) { return cell.first == cell.second && of_edge.count(cell.first) == 1; });
}

bool EditModel::add_face(const Labels& corners) {
  if (!detail::checks::is_simple_face(corners)) return false;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Index b = cyclic(corners, i + 1);
    if (!has_room(b) || has_face(corners[i], b) || !may_follow(corners[i], b, cyclic(corners, i + 2)))
      return false;
  }
  put(corners);
  return true;
}

bool EditModel::flip(Index a, Index b) {
  const Labels left = face(a, b);
  const Labels right = face(b, a);
  if (left.size() != 3 || right.size() != 3 || left[2] == right[2] || joined(left[2], right[2])) return false;
  part(a, b);
  put({a, right[2], left[2]});
  put({b, left[2], right[2]});
  return true;
}

bool EditModel::split_edge(Index a, Index b, Index fresh) {
  const Labels left = face(a, b);
  const Labels right = face(b, a);
  if (!joined(a, b) || left.size() > 3 || right.size() > 3) return false;
  if (!left.empty() && !right.empty() && left[2] == right[2]) return false;
  insert_vertex(a, b, fresh);
  for (const Labels& old : {left, right}) {
    if (old.empty()) continue;
    put({old[0], fresh, old[2]});
    put({fresh, old[1], old[2]});
  }
  return true;
}

bool EditModel::poke_face(Index a, Index b, Index fresh) {
  const Labels old = face(a, b);
  if (!detail::checks::is_simple_face(old)) return false;
  put_fan(old, fresh);
  return true;
}

bool EditModel::collapse(Index a, Index b) {
  if (!may_collapse(a, b)) return false;
  const Labels ring = neighbours(a);
  std::vector<Labels> around;
  for (const Index x : ring) take(around.emplace_back(face(a, x)));
  drop_vertex(a);
  for (const Index x : ring)
    if (x != b) join(x, b);
  for (Labels& corners : around) {
    std::ranges::replace(corners, a, b);
    if (const std::size_t i = place_of(corners, b, b); i < corners.size()) corners.erase(at(corners, i));
    if (corners.size() >= 3) put(corners);
  }
  return true;
}

void EditModel::cone(const Edit& edit) {
  for (const auto triangle : edit.disc) take_with_bare_edges({triangle.begin(), triangle.end()});
  for (const Index v : edit.disc.indices())
    if (std::ranges::count(edit.vertices, v) == 0) drop_vertex(v);
  put_fan(edit.vertices, edit.fresh);
}

bool EditModel::remove_edge(Index a, Index b) {
  if (!joined(a, b)) return false;
  take_with_bare_edges(face(a, b));
  take_with_bare_edges(face(b, a));
  part(a, b);
  return true;
}

bool EditModel::insert_vertex(Index a, Index b, Index fresh) {
  if (!joined(a, b)) return false;
  std::vector<Labels> around;
  take(around.emplace_back(face(a, b)));
  take(around.emplace_back(face(b, a)));
  part(a, b);
  add_vertex(fresh);
  join(a, fresh);
  join(fresh, b);
  for (Labels& corners : around) {
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      if (const std::size_t i = place_of(corners, from, to); i < corners.size())
        corners.insert(at(corners, i + 1), fresh);
    }
    put(corners);
  }
  return true;
}

bool EditModel::split_face(const Labels& sides) {
  const Labels old = face(sides[0], sides[1]);
  const std::size_t i = place_of(old, sides[2], sides[3]);
  if (i == old.size() || sides[0] == sides[2] || joined(sides[0], sides[2])) return false;
  Labels rest(at(old, i), old.end());
  rest.push_back(old[0]);
  put({old.begin(), at(old, i + 1)});
  put(rest);
  return true;
}

bool EditModel::join_faces(Index a, Index b) {
  const Labels left = face(a, b);
  const Labels right = face(b, a);
  if (left.empty() || right.empty() || place_of(left, b, a) < left.size()) return false;
  Labels both(left.begin() + 1, left.end());
  both.insert(both.end(), right.begin() + 1, right.end());
  part(a, b);
  put(both);
  return true;
}

bool EditModel::add_dangling_edge(Index a, Index b, Index fresh) {
  if (!joined(a, b)) return false;
  Labels corners = face(a, b);
  add_vertex(fresh);
  join(a, fresh);
  if (!corners.empty()) corners.insert(corners.begin(), {a, fresh});
  put(corners);
  return true;
}

bool EditModel::remove_dangling_edge(Index a, Index b) {
  const Labels old = face(a, b);
  if (!joined(a, b) || after_[b].size() != 1 || old.size() == 4) return false;
  drop_vertex(b);
  if (!old.empty()) put({old.begin() + 2, old.end()});
  return true;
}

bool EditModel::apply(const Edit& edit) {
  const Labels& v = edit.vertices;
  switch (edit.kind) {
    case EditKind::add_vertex:
      add_vertex(edit.fresh);
      return true;
    case EditKind::add_face:
      return add_face(v);
    case EditKind::flip:
      return flip(v[0], v[1]);
    case EditKind::split_edge:
      return split_edge(v[0], v[1], edit.fresh);
    case EditKind::poke_face:
      return poke_face(v[0], v[1], edit.fresh);
    case EditKind::collapse:
      return collapse(v[0], v[1]);
    case EditKind::cone:
      cone(edit);
      return true;
    case EditKind::remove_face:
      if (!has_face(v[0], v[1])) return false;
      take_with_bare_edges(face(v[0], v[1]));
      return true;
    case EditKind::remove_edge:
      return remove_edge(v[0], v[1]);
    case EditKind::remove_vertex:
      if (!vertices_.contains(v[0])) return false;
      for (const Index x : neighbours(v[0])) remove_edge(v[0], x);
      drop_vertex(v[0]);
      return true;
    case EditKind::compact:
      return true;
    case EditKind::insert_vertex:
      return insert_vertex(v[0], v[1], edit.fresh);
    case EditKind::split_face:
      return split_face(v);
    case EditKind::join_faces:
      return join_faces(v[0], v[1]);
    case EditKind::add_dangling_edge:
      return add_dangling_edge(v[0], v[1], edit.fresh);
    case EditKind::remove_dangling_edge:
      return remove_dangling_edge(v[0], v[1]);
    case EditKind::create_edge:
      if (v[0] == v[1] || !has_room(v[0]) || !has_room(v[1]) || joined(v[0], v[1])) return false;
      join(v[0], v[1]);
      return true;
    case EditKind::make_adjacent:
      return joined(v[0], v[1]) && joined(v[1], v[2]) && !has_face(v[0], v[1]) && !has_face(v[1], v[2]) &&
             may_follow(v[0], v[1], v[2]);
    case EditKind::add_polygon:
      for (std::size_t i = 0; i < v.size(); ++i)
        if (!joined(v[i], cyclic(v, i + 1))) return false;
      return add_face(v);
  }
  return false;
}

}  // namespace edgecase
