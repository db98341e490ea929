// A workload in the full form, which the built-in ones have too. It takes a second geometry.
#pragma once

#include <edgecase/algorithms/hull.hpp>
#include <edgecase/lab/workload.hpp>

namespace example {

using namespace edgecase;

/// The query points that lie in the convex hull of the input, or on its border.
struct Enclosed {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    std::vector<Point2> points;
    for (const Point3& point : harness.input.geometry.points) points.push_back({point[0], point[1]});
    const Hull<Mesh> hull = harness.time_on_backend(
        [&] { return convex_hull<Mesh>(std::span<const Point2>(points), harness.kernel()); });
    std::vector<Point2> corners;
    for (const Index corner : hull.vertices) corners.push_back(points[corner]);
    return output_of(harness.time([&] { return enclosed(corners, harness.input.second, harness.kernel()); }),
                     harness.input.second);
  }

 private:
  /// The numbers of the queries in a counter-clockwise convex polygon.
  static std::vector<Index> enclosed(const std::vector<Point2>& corners, const Geometry& queries,
                                     const RuntimeKernel& kernel);
  static std::unique_ptr<Output> output_of(std::vector<Index> enclosed, const Geometry& queries);
};

}  // namespace example
