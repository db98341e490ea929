#pragma once

// The output of `penetration`, in memory and as a file.

#include <memory>

#include "edgecase/algorithms/penetration.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::penetration_workload {

/// A `Penetration` as plain data, with the shape that it is about.
struct PlainPenetration {
  Contact contact;
  Geometry polytope, other;
  bool is_planar;
  std::size_t gjk_steps, expansions;
};

std::unique_ptr<Output> penetration_output(PlainPenetration result);

Violations check_contact_file(const InputView& input, const WrittenOutput& written);

}  // namespace edgecase::penetration_workload
