#include "edgecase/algorithms/detail/hull/conflict_lists.hpp"

#include <numeric>
#include <utility>

namespace edgecase::detail {

ConflictLists::ConflictLists(std::span<const Point3> points, double scale, HullOrder order)
    : points_(points), scale_(scale), waiting_(points, order), orphans_(points.size()) {
  std::iota(orphans_.begin(), orphans_.end(), Index{0});
  faces_.reserve(2 * points.size());
  members_.reserve(2 * points.size());
  heir_of_orphan_.reserve(points.size());
}

std::optional<Expansion> ConflictLists::next() {
  return waiting_.pop([this](const ExpansionQueue::Entry& entry) {
    return faces_[entry.expansion.face].serial != entry.serial;
  });
}

void ConflictLists::remove_face(Index face) {
  FaceRecord& record = faces_[face];
  const auto list = std::span(members_).subspan(record.begin, record.size);
  for (const Index i : list.first(std::min(list.size(), PointBlock<3>::lookahead))) prefetch(points_[i]);
  orphans_.insert(orphans_.end(), list.begin(), list.end());
  record = {};
}

void ConflictLists::add_face(Index face, const Corners& corners) {
  if (face >= faces_.size()) faces_.resize(face + 1);
  faces_[face] = {.corners = corners};
  heirs_.emplace_back().face = face;
}

std::size_t ConflictLists::keep_inherited(std::size_t kept) {
  // Whether a point stays is a toss-up, so the survivors are listed without a branch.
  std::array<Index, PointBlock<3>::capacity> survivors;
  std::size_t count = 0;
  for (Index i = 0; i < block_.size(); ++i) {
    survivors[count] = i;
    count += heir_in_block_[i] != nobody ? 1 : 0;
  }
  for (const Index i : std::span(survivors).first(count)) {
    Heir& heir = heirs_[heir_in_block_[i]];
    if (heir.count++ == 0) {
      const auto [a, b, c] = corners(heir.face);
      heir.height = Height<3>(points_[a], points_[b], points_[c], scale_);
    }
    heir.furthest.offer(points_, block_.index(i), heir.height(block_[i]));
    orphans_[kept++] = block_.index(i);
    heir_of_orphan_.push_back(heir_in_block_[i]);
  }
  return kept;
}

void ConflictLists::write_lists() {
  if (members_.size() + orphans_.size() > 2 * points_.size()) close_gaps();
  auto end = static_cast<Index>(members_.size());
  for (Heir& heir : heirs_) {
    if (heir.count == 0) continue;
    FaceRecord& record = faces_[heir.face];
    record.begin = end;
    record.size = heir.count;
    record.serial = ++serial_;
    waiting_.push({heir.furthest.height, serial_, {heir.face, heir.furthest.point}});
    // From here on, `count` is where the heir's next point goes.
    end += std::exchange(heir.count, end);
  }
  members_.resize(end);
  for (std::size_t i = 0; i < orphans_.size(); ++i)
    members_[heirs_[heir_of_orphan_[i]].count++] = orphans_[i];
  heirs_.clear();
  orphans_.clear();
  heir_of_orphan_.clear();
}

/// Runs only after as many members were written as there are points, which pays for it.
void ConflictLists::close_gaps() {
  LargeVector<Index> packed;
  packed.reserve(members_.capacity());
  for (FaceRecord& record : faces_) {
    const auto list = std::span(members_).subspan(record.begin, record.size);
    record.begin = static_cast<Index>(packed.size());
    packed.insert(packed.end(), list.begin(), list.end());
  }
  members_ = std::move(packed);
}

}  // namespace edgecase::detail
