#pragma once

#include <memory>
#include <string>
#include <vector>

#include "edgecase/lab/workload.hpp"

namespace edgecase {

/// An output whose vertices are points of the input, such as a hull or a triangulation.

class SubcomplexOutput : public Output {
 public:
  struct Rules {
    Violations (*check)(const Geometry& input, const Subcomplex& output, Promise promise);
    /// Whether exact signs leave no choice of faces. They never leave one of vertices.
    bool has_unique_faces;
  };

  /// A figure that only the algorithm knows.
  struct Count {
    std::string name;
    std::int64_t value;
  };

  SubcomplexOutput(Subcomplex answer, Rules rules, std::vector<Count> counts)
      : answer_(std::move(answer)), rules_(rules), counts_(std::move(counts)) {}

  Violations check(const InputView& input, Promise promise) const override {
    return rules_.check(input.geometry, answer_, promise);
  }
  std::string digest() const override;
  std::string unique_digest(const Geometry& input) const override;
  Json figures() const override;
  /// Holds only the points that the answer uses, in the input's order.
  Geometry geometry(const Geometry& input) const override;

 private:
  Subcomplex answer_;
  Rules rules_;
  std::vector<Count> counts_;
};

}  // namespace edgecase
