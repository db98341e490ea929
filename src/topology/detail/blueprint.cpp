#include "edgecase/topology/detail/blueprint.hpp"

#include <limits>

#include "edgecase/topology/detail/corner_table.hpp"
#include "edgecase/topology/detail/format_message.hpp"
#include "edgecase/topology/errors.hpp"

namespace edgecase::detail {
namespace {

constexpr Index none = std::numeric_limits<Index>::max();

void require_simple_faces(std::size_t vertex_count, const IndexLists& faces, Holds holds) {
  std::vector<Index> last_face;
  for (Index f = 0; f < faces.size(); ++f) {
    const auto face = faces[f];
    if (face.size() == 3 && face[0] != face[1] && face[1] != face[2] && face[2] != face[0]) continue;
    if (face.size() < 3)
      throw CannotHold(format_message("face % is collapsed: it has % corners", {f, face.size()}));
    last_face.resize(vertex_count, none);
    for (const Index v : face) {
      if (std::exchange(last_face[v], f) == f)
        throw CannotHold(format_message("face % passes vertex % twice", {f, v}));
    }
    if (!holds.polygons) {
      throw CannotHold(
          format_message("face % has % sides, and only triangles can be held", {f, face.size()}));
    }
  }
}

[[noreturn]] void refuse_fin(const CornerTable& table) {
  Index side = 0;
  while (!table.on_fin(side)) ++side;
  const Index second = table.radial(side);
  throw CannotHold(format_message("edge %-% is a fin, not manifold: faces %, % and % share it",
                                  {table.vertex(side), table.vertex(table.next(side)), table.face(side),
                                   table.face(second), table.face(table.radial(second))}));
}

[[noreturn]] void refuse_twist(const CornerTable& table) {
  Index side = 0;
  while (!table.twisted(side)) ++side;
  throw CannotHold(format_message("faces % and % disagree in orientation: both run from vertex % to vertex %",
                                  {table.face(side), table.face(table.radial(side)), table.vertex(side),
                                   table.vertex(table.next(side))}));
}

/// For each vertex, the first corner at it.
LargeVector<Index> first_corners(Index vertex_count, const CornerTable& table) {
  LargeVector<Index> first(vertex_count, none);
  for (Index corner = table.size(); corner-- > 0;) first[table.vertex(corner)] = corner;
  return first;
}

/// Counts the corners in one fan of each vertex. All faces must agree in orientation.
Index corners_in_oriented_fans(Index vertex_count, const CornerTable& table) {
  // Each corner leads to the next round its vertex, and the last of an open fan to `outside`, which leads
  // nowhere else.
  const Index outside = table.size();
  UnwrittenVector<Index> turn(outside + std::size_t{1});
  turn[outside] = outside;
  LargeVector<Index> starts(vertex_count, outside);
  std::vector<Index> borders;
  table.for_sides([&](Index side, Index next) {
    turn[next] = table.radial(side);
    starts[table.vertex(side)] = side;
    if (turn[next] != side) return;
    turn[next] = outside;
    borders.push_back(side);
  });
  for (const Index side : borders) starts[table.vertex(side)] = side;

  // Most fans end within one batch of steps. With no branch on the degree, the walks of many vertices
  // overlap.
  constexpr int batch = 8;
  Index reached = 0;
  for (const Index start : starts) {
    Index corner = start;
    for (Index goes_on = Index{start != outside}; goes_on != 0;) {
      for (int step = 0; step < batch; ++step) {
        reached += goes_on;
        corner = turn[corner];
        goes_on &= Index{corner != start} & Index{corner != outside};
      }
    }
  }
  return reached;
}

/// Whether some vertex has two fans. If so, walking one fan at each vertex misses some corners.
bool has_bow_tie(Index vertex_count, const CornerTable& table) {
  if (!table.has_twists()) return corners_in_oriented_fans(vertex_count, table) != table.size();
  Index reached = 0;
  for (const Index corner : first_corners(vertex_count, table)) {
    if (corner != none) table.for_fan(corner, [&](Index) { ++reached; });
  }
  return reached != table.size();
}

[[noreturn]] void refuse_bow_tie(Index vertex_count, const CornerTable& table) {
  const LargeVector<Index> first = first_corners(vertex_count, table);
  std::vector<bool> reached(table.size());
  for (const Index corner : first) {
    if (corner != none) table.for_fan(corner, [&](Index in_fan) { reached[in_fan] = true; });
  }
  Index corner = 0;
  while (reached[corner]) ++corner;
  const Index v = table.vertex(corner);
  throw CannotHold(
      format_message("vertex % is a bow-tie, not manifold: faces % and % are in different fans round it",
                     {v, table.face(first[v]), table.face(corner)}));
}

/// Links the border sides into loops. Each loop runs against its first side, and on an oriented surface
/// against all its sides.
std::vector<Blueprint::Border> trace_borders(Index vertex_count, const CornerTable& table) {
  if (2 * table.edge_count() == table.size()) return {};
  std::vector<Index> sides;
  for (Index side = 0; side < table.size(); ++side) {
    if (table.radial(side) == side) sides.push_back(side);
  }
  // A manifold's border vertex is on two borders, so their exclusive or leads from either to the other.
  LargeVector<Index> both(vertex_count);
  std::vector<Blueprint::Border> borders(sides.size());
  for (Index b = 0; b < sides.size(); ++b) {
    borders[b] = {sides[b], none, none};
    both[table.vertex(sides[b])] ^= b;
    both[table.vertex(table.next(sides[b]))] ^= b;
  }
  for (Index start = 0; start < sides.size(); ++start) {
    Index v = table.vertex(table.next(sides[start]));
    for (Index b = start; borders[b].origin == none; b = borders[b].next) {
      borders[b].origin = v;
      v ^= table.vertex(sides[b]) ^ table.vertex(table.next(sides[b]));
      borders[b].next = both[v] ^ b;
    }
  }
  return borders;
}

}  // namespace

Blueprint draw_blueprint(std::size_t vertex_count, const IndexLists& faces, Holds holds) {
  require_in_range(vertex_count, faces);
  require_simple_faces(vertex_count, faces, holds);
  const auto count = static_cast<Index>(vertex_count);
  CornerTable table(count, faces);
  if (table.has_fins() && !holds.nonmanifold) refuse_fin(table);
  if (table.has_twists() && !holds.unoriented) refuse_twist(table);

  Blueprint blueprint;
  blueprint.oriented = !table.has_twists();
  blueprint.manifold = !table.has_fins() && !has_bow_tie(count, table);
  if (!blueprint.manifold && !holds.nonmanifold) refuse_bow_tie(count, table);
  if (blueprint.manifold) blueprint.borders = trace_borders(count, table);
  blueprint.edge_count = table.edge_count();
  blueprint.radial = table.take_radial();
  return blueprint;
}

}  // namespace edgecase::detail
