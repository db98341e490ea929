#pragma once

// The answer of `penetration`, as a solution and as a file.

#include <memory>

#include "edgecase/algorithms/penetration.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::penetration_workload {

/// A `Penetration` as plain data, with the shape that it is about.
struct PenetrationAnswer {
  Contact contact;
  Geometry polytope, other;
  bool is_planar;
  std::size_t gjk_steps, expansions;
};

std::unique_ptr<Output> penetration_output(PenetrationAnswer answer);

Violations check_contact_file(const InputView& input, const WrittenOutput& written);

}  // namespace edgecase::penetration_workload
