#pragma once

// The outputs of `arrange` as plain data, and their checks.

#include <memory>
#include <vector>

#include "edgecase/algorithms/noding_results.hpp"
#include "edgecase/algorithms/snap_rounding.hpp"
#include "edgecase/checks/arrange/plane_subdivision.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::arrange_workload {

/// Each link of each line, and then each point that is on no line, as a segment with equal ends.
std::vector<Segment> segments_of(const Geometry& geometry);

SnapRule rule_of(const Settings& settings);

std::unique_ptr<Output> output_of(Noding noding, PlaneSubdivision mesh, std::span<const Segment> segments);
std::unique_ptr<Output> output_of(RoundedNoding noding, PlaneSubdivision mesh);
std::unique_ptr<Output> output_of(SnapRounding rounding, PlaneSubdivision mesh, const SnapGrid& grid);

Violations check_written(const InputView& input, const WrittenOutput& written);

}  // namespace edgecase::arrange_workload
