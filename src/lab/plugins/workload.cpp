#include "edgecase/lab/plugins/workload.hpp"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/lab/model/malformed.hpp"

namespace edgecase {
namespace {

/// The lists in canonical form, by their points' ranks. A ring may start anywhere, and a line at either end.
IndexLists lists_by_rank(const IndexLists& lists, std::span<const Index> ranks, bool are_rings) {
  std::vector<std::vector<Index>> ranked;
  for (const auto list : lists) {
    std::vector<Index>& now = ranked.emplace_back();
    for (const Index point : list) now.push_back(ranks[point]);
    if (are_rings) {
      rotate_to_least(now);
    } else if (std::lexicographical_compare(now.rbegin(), now.rend(), now.begin(), now.end())) {
      std::ranges::reverse(now);
    }
  }
  std::ranges::sort(ranked);
  IndexLists sorted;
  for (const std::vector<Index>& list : ranked) sorted.add(list);
  return sorted;
}

/// A canonical form of the output, since the order of its points, faces and lines may depend on the backend.
Geometry in_order_of_coordinates(const Geometry& output) {
  Geometry ordered{.dimension = output.dimension, .points = output.points};
  for (Point3& point : ordered.points) {
    for (double& x : point) x += 0.0;
  }
  std::ranges::sort(ordered.points);
  std::vector<Index> ranks;
  ranks.reserve(output.points.size());
  for (const Point3& point : output.points)
    ranks.push_back(
        static_cast<Index>(std::ranges::lower_bound(ordered.points, point) - ordered.points.begin()));
  ordered.faces = lists_by_rank(output.faces, ranks, true);
  ordered.holes = lists_by_rank(output.holes, ranks, true);
  ordered.lines = lists_by_rank(output.lines, ranks, false);
  return ordered;
}

class PluginOutput final : public Output {
 public:
  PluginOutput(std::vector<Point3> seen, Geometry output, PluginCheck own_check)
      : seen_(std::move(seen)),
        output_(std::move(output)),
        check_(own_check),
        faults_(check_well_formed(output_)) {
    if (!faults_.empty()) output_ = {};
  }

  Violations check(const InputView& input, Promise /*promise*/) const override {
    if (!faults_.empty()) return faults_;
    if (input.geometry.points == seen_) return check_(input.geometry, output_, input.settings);
    return check_(input.geometry, moved_to(input.geometry.points), input.settings);
  }
  std::string digest() const override { return digest_of(in_order_of_coordinates(output_)); }
  Json figures() const override {
    return {{"vertices", output_.points.size()},
            {"faces", output_.faces.size()},
            {"lines", output_.lines.size()}};
  }
  Geometry geometry(const Geometry& /*input*/) const override { return output_; }

 private:
  /// The output, with each vertex that is a rounded input point moved back to its unrounded position.
  Geometry moved_to(const std::vector<Point3>& unrounded) const {
    std::map<Point3, Point3> origins;
    for (std::size_t i = 0; i < seen_.size(); ++i) origins.try_emplace(seen_[i], unrounded[i]);
    Geometry moved = output_;
    for (Point3& point : moved.points) {
      if (const auto found = origins.find(point); found != origins.end()) point = found->second;
    }
    return moved;
  }

  std::vector<Point3> seen_;
  /// Empty if it was malformed, so that nothing reads past its ends.
  Geometry output_;
  PluginCheck check_;
  Violations faults_;
};

}  // namespace

std::unique_ptr<Output> plugin_output(const Geometry& input, Geometry output, PluginCheck check) {
  return std::make_unique<PluginOutput>(input.points, std::move(output), check);
}

Workload with_fitness_from_algorithm(Workload workload) {
  workload.require_fit = [algorithms = workload.algorithms](const InputView& input) {
    for (const BackendAlgorithm& algorithm : algorithms) {
      detail::Measurements ignored;
      Harness harness(input, input.geometry, Adaptive(), ignored);
      try {
        algorithm.run(harness);
        return;
      } catch (const InputError&) {
        throw;
      } catch (const std::exception&) {
        // This backend could not tell, so the next is asked.
        continue;
      }
    }
  };
  return workload;
}

}  // namespace edgecase
