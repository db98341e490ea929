#pragma once

#include <string>
#include <vector>

#include "edgecase/lab/workload.hpp"

namespace edgecase {

/// An output whose vertices are points of the input, such as a hull or a triangulation.
class SubcomplexOutput : public Output {
 public:
  struct Rules {
    Violations (*check)(const Geometry& input, const Subcomplex& output, Promise promise);
    /// Whether exact signs determine the faces uniquely. They always determine the vertices.
    bool has_unique_faces;
  };

  /// A figure that only the algorithm knows.
  struct Count {
    std::string name;
    std::int64_t value;
  };

  SubcomplexOutput(Subcomplex subcomplex, Rules rules, std::vector<Count> counts)
      : subcomplex_(std::move(subcomplex)), rules_(rules), counts_(std::move(counts)) {}

  Violations check(const InputView& input, Promise promise) const override {
    return rules_.check(input.geometry, subcomplex_, promise);
  }
  std::string digest() const override;
  std::string unique_digest(const Geometry& input) const override;
  Json figures() const override;
  /// Holds only the points that the output uses, in the input's order.
  Geometry geometry(const Geometry& input) const override;

 private:
  Subcomplex subcomplex_;
  Rules rules_;
  std::vector<Count> counts_;
};

}  // namespace edgecase
