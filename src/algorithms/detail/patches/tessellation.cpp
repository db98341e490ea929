#include "edgecase/algorithms/tessellation.hpp"

#include <cmath>
#include <stdexcept>

#include "edgecase/algorithms/detail/patches/grid.hpp"
#include "edgecase/algorithms/detail/subdivision/arithmetic.hpp"
#include "edgecase/algorithms/detail/subdivision/element_counts.hpp"

namespace edgecase {
namespace detail::subdivision {
namespace {

std::array<double, 4> cubic_weights(double t) {
  const double s = 1 - t;
  return {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
}

std::array<double, 3> quadratic_weights(double t) { return {(1 - t) * (1 - t), 2 * (1 - t) * t, t * t}; }

template <std::size_t Columns>
Point3 weighted(const std::array<std::array<Point3, Columns>, 4>& net,
                const std::array<double, Columns>& by_column, const std::array<double, 4>& by_row) {
  Point3 sum{};
  for (std::size_t row = 0; row < 4; ++row) {
    Point3 line{};
    for (std::size_t column = 0; column < Columns; ++column) line += by_column[column] * net[row][column];
    sum += by_row[row] * line;
  }
  return sum;
}

double texel_at(const Displacement& map, const Point2& texture) {
  std::array<std::array<std::size_t, 2>, 2> cell{};
  Point2 share{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::size_t count = axis == 0 ? map.columns : map.rows();
    const double turn = std::isfinite(texture[axis]) ? texture[axis] - std::floor(texture[axis]) : 0;
    const double place = turn * static_cast<double>(count) + 0.5;
    const auto after = static_cast<std::size_t>(place);
    cell[axis] = {(after + count - 1) % count, after % count};
    share[axis] = place - static_cast<double>(after);
  }
  const auto along = [&](std::size_t row) {
    const float* texels = &map.texels[row * map.columns];
    return (1 - share[0]) * texels[cell[0][0]] + share[0] * texels[cell[0][1]];
  };
  return (1 - share[1]) * along(cell[1][0]) + share[1] * along(cell[1][1]);
}

void orient(PatchSample& sample, const BicubicPatch& patch, double u, double v) {
  sample.tangent = unit_or_zero(weighted(patch.tangents[0], quadratic_weights(u), cubic_weights(v)));
  const Point3 bitangent = unit_or_zero(weighted(patch.tangents[1], quadratic_weights(v), cubic_weights(u)));
  sample.normal = unit_or_zero(algebra::cross(sample.tangent, bitangent));
}

PatchSample sample_at(const BicubicPatch& patch, double u, double v, const Displacement& map, double extent) {
  PatchSample sample{weighted(patch.net, cubic_weights(u), cubic_weights(v)), {}, {}};
  orient(sample, patch, u, v);
  if (sample.normal == Point3{}) orient(sample, patch, u + (0.5 - u) / 8, v + (0.5 - v) / 8);
  if (map.texels.empty()) return sample;
  Point2 texture{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto& [a, b, c, d] = patch.texture;
    texture[axis] = (1 - v) * ((1 - u) * a[axis] + u * b[axis]) + v * ((1 - u) * d[axis] + u * c[axis]);
  }
  sample.position += map.height * extent * texel_at(map, texture) * sample.normal;
  return sample;
}

void take_normals_from_faces(Tessellation& mesh) {
  std::ranges::fill(mesh.normals, Point3{});
  for (const auto quad : mesh.faces) {
    const Point3 area = algebra::cross(mesh.points[quad[2]] - mesh.points[quad[0]],
                                       mesh.points[quad[3]] - mesh.points[quad[1]]);
    for (const Index v : quad) mesh.normals[v] += area;
  }
  for (std::size_t v = 0; v < mesh.points.size(); ++v) {
    const Point3 normal = mesh.normals[v] = unit_or_zero(mesh.normals[v]);
    mesh.tangents[v] =
        unit_or_zero(algebra::cross(unit_or_zero(algebra::cross(normal, mesh.tangents[v])), normal));
  }
}

}  // namespace
}  // namespace detail::subdivision

void require_tessellation_level(std::size_t patches, Index level) {
  if (level == 0) throw std::invalid_argument("the level of a tessellation must be at least 1");
  detail::subdivision::require_within_limit(static_cast<long double>(patches) * level * level);
}

Tessellation tessellate(const PatchSurface& surface, Index level, const Displacement& displacement) {
  const bool is_displaced = !displacement.texels.empty();
  if (is_displaced && (displacement.columns == 0 || displacement.texels.size() % displacement.columns != 0)) {
    throw std::invalid_argument("the texels of the displacement are not whole rows");
  }
  return tessellate(surface, level, is_displaced, [&](Index patch, std::span<PatchSample> samples) {
    const double steps = level;
    for (Index i = 0; i < samples.size(); ++i) {
      const auto [owner, u, v] = detail::subdivision::owner_of({patch, i % (level + 1), i / (level + 1)},
                                                               surface.patches[patch], level);
      samples[i] = detail::subdivision::sample_at(surface.patches[owner], u / steps, v / steps, displacement,
                                                  surface.frame.extent);
    }
  });
}

Tessellation tessellate(const PatchSurface& surface, Index level, bool is_displaced,
                        const PatchSampler& sampler) {
  require_tessellation_level(surface.patches.size(), level);
  if (surface.patches.empty()) return {};
  const std::size_t row = level + std::size_t{1};
  const std::size_t quads = surface.patches.size() * level * level;
  Tessellation mesh;
  mesh.faces.reserve(quads, 4 * quads);
  for (auto* values : {&mesh.points, &mesh.normals, &mesh.tangents}) values->reserve(quads + quads / 8);
  // The point of each sample.
  std::vector<Index> numbers;
  numbers.reserve(surface.patches.size() * row * row);
  std::vector<PatchSample> samples(row * row);
  for (Index patch = 0; patch < surface.patches.size(); ++patch) {
    sampler(patch, samples);
    for (Index i = 0; i < samples.size(); ++i) {
      const auto [owner, u, v] = detail::subdivision::owner_of({patch, i % (level + 1), i / (level + 1)},
                                                               surface.patches[patch], level);
      const std::size_t first = (owner * row + v) * row + u;
      if (first < numbers.size() && mesh.points[numbers[first]] == samples[i].position) {
        numbers.push_back(numbers[first]);
        continue;
      }
      numbers.push_back(static_cast<Index>(mesh.points.size()));
      mesh.points.push_back(samples[i].position);
      mesh.normals.push_back(samples[i].normal);
      mesh.tangents.push_back(samples[i].tangent);
    }
    for (std::size_t quad = 0; quad < std::size_t{level} * level; ++quad) {
      const Index* at = &numbers[patch * row * row + quad + quad / level];
      mesh.faces.add({at[0], at[1], at[row + 1], at[row]});
    }
  }
  if (is_displaced) detail::subdivision::take_normals_from_faces(mesh);
  for (Point3& point : mesh.points) point = surface.frame.restored(point);
  return mesh;
}

}  // namespace edgecase
