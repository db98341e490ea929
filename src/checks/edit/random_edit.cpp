#include "edgecase/checks/edit/random_edit.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <span>

namespace edgecase {
namespace {

using Labels = EditModel::Labels;

struct Share {
  EditKind kind;
  std::uint64_t weight;
};

// Growth outweighs removal, so that a long run does not end on an empty mesh.
constexpr std::array<Share, 18> shares = {{{EditKind::add_vertex, 1},
                                           {EditKind::add_face, 14},
                                           {EditKind::flip, 10},
                                           {EditKind::split_edge, 7},
                                           {EditKind::poke_face, 4},
                                           {EditKind::collapse, 12},
                                           {EditKind::cone, 5},
                                           {EditKind::remove_face, 2},
                                           {EditKind::remove_edge, 1},
                                           {EditKind::remove_vertex, 1},
                                           {EditKind::insert_vertex, 3},
                                           {EditKind::split_face, 9},
                                           {EditKind::join_faces, 5},
                                           {EditKind::add_dangling_edge, 2},
                                           {EditKind::remove_dangling_edge, 6},
                                           {EditKind::create_edge, 3},
                                           {EditKind::make_adjacent, 3},
                                           {EditKind::add_polygon, 5}}};
constexpr std::size_t triangle_shares = 10;

class Chooser {
 public:
  Chooser(const EditModel& model, Index label_bound, const std::function<std::uint64_t()>& bits)
      : model_(model), label_bound_(label_bound), bits_(bits) {}

  std::size_t below(std::uint64_t bound) const { return bits_() % bound; }

  EditKind kind(EditSet set) const {
    // Compaction costs the whole mesh, so a large one gets it rarely.
    if (below(std::uint64_t{20} + label_bound_) == 0) return EditKind::compact;
    const auto table = std::span(shares).first(set == EditSet::triangle ? triangle_shares : shares.size());
    std::uint64_t total = 0;
    for (const Share& share : table) total += share.weight;
    std::uint64_t roll = below(total);
    auto share = table.begin();
    for (; roll >= share->weight; ++share) roll -= share->weight;
    return share->kind;
  }

  /// A live vertex. It makes a few tries to find one that is `wanted`.
  template <std::predicate<Index> Wanted>
  Index vertex(Wanted wanted) const {
    Index v = 0;
    for (int tries = 0; tries < 8; ++tries) {
      const auto live = model_.vertices().lower_bound(static_cast<Index>(below(label_bound_)));
      v = live == model_.vertices().end() ? *model_.vertices().begin() : *live;
      if (wanted(v)) break;
    }
    return v;
  }
  Index any_vertex() const {
    return vertex([](Index) { return true; });
  }
  Index open_vertex() const {
    return vertex([&](Index v) { return model_.on_border(v) || model_.neighbours(v).empty(); });
  }

  /// Picks the label with the least random hash, so that removing other labels does not change the choice.
  Index one_of(const Labels& labels, Index fallback) const {
    const std::uint64_t factor = bits_() | 1;
    const auto first = std::ranges::min_element(labels, {}, [&](Index v) { return (v + 1ULL) * factor; });
    return first == labels.end() ? fallback : *first;
  }

  Labels side() const {
    const Index a = vertex([&](Index v) { return !model_.neighbours(v).empty(); });
    return {a, one_of(model_.neighbours(a), a)};
  }

  /// A path of vertices that mostly runs along borders.
  Labels path(std::size_t length) const {
    Labels corners{open_vertex()};
    while (corners.size() < length) {
      const Index from = corners.back();
      Labels free = model_.neighbours(from);
      std::erase_if(free, [&](Index to) { return model_.has_face(from, to); });
      if (below(6) == 0) free.clear();
      corners.push_back(one_of(free, open_vertex()));
    }
    return corners;
  }

  Labels two_sides() const {
    Labels sides = side();
    Labels face = model_.face(sides[0], sides[1]);
    if (face.empty() || below(8) == 0) face = side();
    const std::size_t i = below(face.size());
    sides.insert(sides.end(), {face[i], face[(i + 1) % face.size()]});
    return sides;
  }

  Labels dangling_side() const {
    const Index tip = vertex([&](Index v) { return model_.neighbours(v).size() == 1; });
    return {one_of(model_.neighbours(tip), tip), tip};
  }

  /// Grows a disc by triangles that bring a new vertex to its rim, or bury one.
  void grow_disc(Edit& cone) const {
    Labels& rim = cone.vertices;
    cone.disc.add(rim);
    for (std::size_t tries = below(24); tries > 0; --tries) {
      std::rotate(rim.begin(), rim.begin() + static_cast<std::ptrdiff_t>(below(rim.size())), rim.end());
      const Labels beyond = model_.face(rim[1], rim[0]);
      if (beyond.size() != 3) continue;
      if (std::ranges::count(rim, beyond[2]) == 0) {
        rim.insert(rim.begin() + 1, beyond[2]);
      } else if (beyond[2] == rim[2] && rim.size() > 3) {
        rim.erase(rim.begin() + 1);
      } else {
        continue;
      }
      cone.disc.add(beyond);
    }
  }

 private:
  const EditModel& model_;
  Index label_bound_;
  const std::function<std::uint64_t()>& bits_;
};

}  // namespace

Edit random_edit(const EditModel& model, EditSet set, Index fresh,
                 const std::function<std::uint64_t()>& bits) {
  const Chooser choose(model, fresh, bits);
  Edit edit{model.vertices().empty() ? EditKind::add_vertex : choose.kind(set), {}, fresh, {}};
  switch (edit.kind) {
    case EditKind::add_vertex:
    case EditKind::compact:
      break;
    case EditKind::remove_vertex:
      edit.vertices = {choose.any_vertex()};
      break;
    case EditKind::add_face:
    case EditKind::add_polygon:
      edit.vertices = choose.path(set == EditSet::triangle ? 3 : 3 + choose.below(5) / 2);
      break;
    case EditKind::make_adjacent:
      edit.vertices = choose.path(3);
      break;
    case EditKind::create_edge:
      edit.vertices = {choose.open_vertex(), choose.open_vertex()};
      break;
    case EditKind::split_face:
      edit.vertices = choose.two_sides();
      break;
    case EditKind::remove_dangling_edge:
      edit.vertices = choose.dangling_side();
      break;
    default:
      edit.vertices = choose.side();
  }
  if (edit.kind == EditKind::cone) {
    const Labels seed = model.face(edit.vertices[0], edit.vertices[1]);
    if (seed.size() != 3) return {EditKind::poke_face, edit.vertices, fresh, {}};
    edit.vertices = seed;
    choose.grow_disc(edit);
  }
  return edit;
}

}  // namespace edgecase
