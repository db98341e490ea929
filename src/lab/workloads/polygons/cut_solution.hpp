#pragma once

#include <optional>
#include <vector>

#include "edgecase/algorithms/triangulate_faces.hpp"
#include "edgecase/checks/cut/cut.hpp"
#include "edgecase/lab/workloads/polygons/cutting.hpp"
#include "edgecase/topology/fit.hpp"

namespace edgecase {

/// The input as a cut takes it: triangulated, and then repaired.
struct CutInput {
  TriangulatedFaces faces;
  Fitted fitted;
  /// Of triangulating.
  double seconds = 0;

  /// Judges both steps, on the input's points.
  Violations judge(const Geometry& input) const;
};

/// One cut as plain data, in an order that is the same on every backend.
struct PlainCut {
  PlainCut(const CutMesh& mesh, const Plane& by);

  CutQuestion question(std::span<const Point3> given, const IndexLists& triangles) const {
    return {given, triangles, {plane.normal[0], plane.normal[1], plane.normal[2], plane.offset}};
  }

  Plane plane;
  DefinedCut answer;
  /// The doubles of its vertices.
  std::vector<Point3> points;
};

/// How far repeated cuts came. Cuts count from 1.
struct Endurance {
  std::size_t asked = 1, valid = 0;
  /// Of those, the ones that met the solid.
  std::size_t effective = 0;
  /// The first whose answer, though right, was no valid cut once rounded.
  std::optional<std::size_t> first_lost_in_rounding = {};
  /// Of the cut after the valid ones.
  Violations violations = {};
};

class CutSolution final : public Solution {
 public:
  CutSolution(CutInput input, PlainCut cut, std::optional<Endurance> endurance)
      : input_(std::move(input)), cut_(std::move(cut)), endurance_(std::move(endurance)) {}

  Violations judge(const Problem& problem, Promise promise) const override;
  std::string digest() const override;
  Json figures() const override;
  Geometry output(const Geometry& input) const override;
  std::optional<bool> survives_rounding(const Problem& problem) const override;

 private:
  CutInput input_;
  /// The last that was made.
  PlainCut cut_;
  /// Set for repeated cuts, which were judged as they were made.
  std::optional<Endurance> endurance_;
};

}  // namespace edgecase
