#include "edgecase/algorithms/detail/patches/nets.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "edgecase/algorithms/detail/patches/grid.hpp"
#include "edgecase/algorithms/detail/subdivision/arithmetic.hpp"
#include "edgecase/topology/detail/format_message.hpp"

namespace edgecase {

Point3 UnitFrame::restored(const Point3& point) const {
  constexpr double most = std::numeric_limits<double>::max();
  Point3 result;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    result[axis] = centre[axis] + std::ldexp(point[axis], exponent);
    // The offset alone may overflow where the sum does not.
    if (std::isinf(result[axis])) {
      result[axis] = std::clamp(2 * (centre[axis] / 2 + std::ldexp(point[axis], exponent - 1)), -most, most);
    }
  }
  return result;
}

namespace detail::subdivision {
namespace {

/// The unit vector at an angle in degrees.
struct UnitDirection {
  double cosine;
  double sine;

  explicit UnitDirection(double degrees) : cosine(cos_degrees(degrees)), sine(sin_degrees(degrees)) {}
};

/// The limit tangent along edge j is cos(j step) times the first of these, plus sin(j step) times the second.
using TangentBasis = std::array<Point3, 2>;

TangentBasis inner_basis(std::span<const Point3> ends, std::span<const Point3> diagonals) {
  const auto valence = static_cast<double>(diagonals.size());
  const double half_cosine = cos_degrees(180 / valence);
  const double diagonal_weight = 1 / (valence * std::sqrt(4 + half_cosine * half_cosine));
  const double end_weight = 1 / valence + half_cosine * diagonal_weight;
  TangentBasis basis{};
  for (std::size_t i = 0; i < diagonals.size(); ++i) {
    const UnitDirection edge(360 * static_cast<double>(i) / valence);
    const UnitDirection face(360 * (static_cast<double>(i) + 0.5) / valence);
    basis[0] += end_weight * edge.cosine * ends[i] + diagonal_weight * face.cosine * diagonals[i];
    basis[1] += end_weight * edge.sine * ends[i] + diagonal_weight * face.sine * diagonals[i];
  }
  return basis;
}

TangentBasis border_basis(std::span<const Point3> ends, std::span<const Point3> diagonals) {
  if (diagonals.size() == 1) return {ends[0], ends[1]};
  const auto quads = static_cast<double>(diagonals.size());
  const auto [cosine, sine] = UnitDirection(180 / quads);
  Point3 across = -(1 + 2 * cosine) * (1 + cosine) / sine * (ends.front() + ends.back());
  for (std::size_t i = 0; i < diagonals.size(); ++i) {
    const double here = sin_degrees(180 * static_cast<double>(i) / quads);
    const double next = sin_degrees(180 * static_cast<double>(i + 1) / quads);
    across += 4 * here * ends[i] + (here + next) * diagonals[i];
  }
  return {0.5 * (ends.front() - ends.back()), across / (3 * quads + cosine)};
}

/// The control vector of a tangent net that lies between two neighbouring Bézier points, seen from the first.
class TangentControl {
 public:
  TangentControl(BicubicPatch& patch, const GridPoint& from, const GridPoint& to)
      : vector_(from.v == to.v ? &patch.tangents[0][from.v][std::min(from.u, to.u)]
                               : &patch.tangents[1][from.u][std::min(from.v, to.v)]),
        sign_(from.u + from.v < to.u + to.v ? 1 : -1) {}

  Point3 get() const { return sign_ * *vector_; }
  void set(const Point3& vector) const { *vector_ = sign_ * vector; }

 private:
  Point3* vector_;
  double sign_;
};

}  // namespace

UnitFrame move_into_unit_frame(std::vector<Point3>& points, const std::vector<bool>& is_used) {
  UnitFrame frame;
  if (std::ranges::count(is_used, true) == 0) return frame;
  long double extent = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    double low = std::numeric_limits<double>::max();
    double high = -low;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (!is_used[i]) continue;
      low = std::min(low, points[i][axis]);
      high = std::max(high, points[i][axis]);
    }
    frame.centre[axis] = std::midpoint(low, high);
    extent = std::max(extent, static_cast<long double>(high) - low);
  }
  frame.exponent = extent > 0 ? std::ilogb(extent) : 0;
  frame.extent = static_cast<double>(std::ldexp(extent, -frame.exponent));
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = is_used[i] ? points[i] - frame.centre : Point3{};
    for (double& x : points[i]) x = std::ldexp(x, -frame.exponent);
  }
  return frame;
}

NetBuilder::NetBuilder(const SurfaceValues& values, Index quads)
    : values_(&values), patches_(quads), corners_(std::size_t{4} * quads) {}

void NetBuilder::add_vertex(Vertex v, std::span<Sector> ring) {
  const auto is_gap = [](const Sector& sector) { return !sector.diagonal; };
  const auto gaps = static_cast<std::size_t>(std::ranges::count_if(ring, is_gap));
  if (gaps > 1 || gaps == ring.size())
    throw std::invalid_argument(format_message("% is not in one fan of faces", {v}));
  const bool is_open = gaps == 1;
  std::ranges::rotate(ring, is_open ? std::ranges::find_if(ring, is_gap) + 1
                                    : std::ranges::min_element(ring, {}, &Sector::corner));
  const auto fan = ring.first(ring.size() - gaps);
  const std::size_t quads = fan.size();

  const Point3& here = values_->points[v.index()];
  const auto offset = [&](Vertex other) { return values_->points[other.index()] - here; };
  // A border vertex is weighted as one with its fan and the fan's mirror image.
  const auto valence = static_cast<double>(is_open ? std::max<std::size_t>(2 * quads, 4) : quads);
  ends_.assign(1, offset(ring[0].end));
  diagonals_.clear();
  inner_.clear();
  Point3 sum{};
  for (std::size_t i = 0; i < quads; ++i) {
    ends_.push_back(offset(ring[(i + 1) % ring.size()].end));
    diagonals_.push_back(offset(fan[i].diagonal));
    inner_.push_back((2 * (ends_[i] + ends_[i + 1]) + diagonals_[i]) / (valence + 5));
    sum += inner_[i];
  }
  Point3 limit = sum / valence;
  if (is_open) limit = quads == 1 ? Point3{} : (ends_.front() + ends_.back()) / 6;
  const auto on_edge = [&](std::size_t i) {
    if (is_open && (i == 0 || i == quads)) return ends_[i] / 3;
    return 0.5 * (inner_[(i + quads - 1) % quads] + inner_[i % quads]);
  };

  const Index owner = std::ranges::min(fan, {}, &Sector::corner).corner;
  for (std::size_t i = 0; i < quads; ++i) {
    const Index corner = fan[i].corner;
    BicubicPatch& patch = patches_[corner / 4];
    const std::array quarter{limit, on_edge(i), on_edge(i + 1), inner_[i]};
    for (Index k = 0; k < 4; ++k) {
      const GridPoint place = from_corner(corner, k % 2, k / 2, 3);
      patch.net[place.v][place.u] = here + quarter[k];
    }
    if (!values_->texture.empty()) patch.texture[corner % 4] = values_->texture[corner];
    // Across this corner's side lies the side that enters the corner before it in the fan.
    const Index before = fan[(i + quads - 1) % quads].corner;
    const Index across = before - before % 4 + (before + 3) % 4;
    patch.corner_owners[corner % 4] = owner;
    patch.side_owners[corner % 4] = is_open && i == 0 ? corner : std::min(corner, across);
  }
  set_tangents(fan, is_open);
}

void NetBuilder::set_tangents(std::span<const Sector> fan, bool is_open) {
  const TangentBasis basis = is_open ? border_basis(ends_, diagonals_) : inner_basis(ends_, diagonals_);
  const auto quads = static_cast<double>(fan.size());
  const double sweep = is_open ? std::min(180.0, 90 * quads) : 360;
  const double cosine = cos_degrees(sweep / quads);
  Point3 tangent = basis[0];
  for (std::size_t i = 0; i < fan.size(); ++i) {
    const UnitDirection direction(sweep * static_cast<double>(i + 1) / quads);
    const Point3 next = direction.cosine * basis[0] + direction.sine * basis[1];
    corners_[fan[i].corner] = {{tangent, next}, cosine};
    tangent = next;
  }
}

void NetBuilder::finish_tangents(Index p) {
  BicubicPatch& patch = patches_[p];
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t k = 0; k < 3; ++k) {
      patch.tangents[0][row][k] = 3 * (patch.net[row][k + 1] - patch.net[row][k]);
      patch.tangents[1][row][k] = 3 * (patch.net[k + 1][row] - patch.net[k][row]);
    }
  }
  // Along a side from cosine c0 to cosine c1, the tangents into its two patches must add up to
  // 2 ((1 - t) c0 - t c1) times the tangent along it. The three then lie in one plane.
  for (Index k = 0; k < 4; ++k) {
    const Corner& corner = corners_[4 * p + k];
    for (const Index side : {0U, 1U}) {
      const auto at = [&](Index along, Index inward) {
        return side == 0 ? from_corner(k, along, inward, 3) : from_corner(k, inward, along, 3);
      };
      const double far_cosine = corners_[4 * p + (k + 1 + 2 * side) % 4].cosine;
      const Point3 midway = TangentControl(patch, at(1, 0), at(2, 0)).get();
      const TangentControl across(patch, at(1, 0), at(1, 1));
      across.set(across.get() + (2 * corner.cosine * midway - far_cosine * corner.tangents[side]) / 3);
      TangentControl(patch, at(0, 0), at(1, 0)).set(corner.tangents[side]);
    }
  }
}

std::vector<BicubicPatch> NetBuilder::finish() {
  for (Index p = 0; p < patches_.size(); ++p) finish_tangents(p);
  return std::move(patches_);
}

}  // namespace detail::subdivision
}  // namespace edgecase
