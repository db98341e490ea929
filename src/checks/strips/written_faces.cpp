// The check of faces that another program has written.

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <vector>

#include "edgecase/checks/faces/corner_values.hpp"
#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/strips/polygon_tiling.hpp"
#include "edgecase/checks/strips/strips.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

double as_float(double x) {
  return std::abs(x) <= std::numeric_limits<float>::max() ? static_cast<float>(x) : x;
}

std::vector<Point3> in_floats(std::vector<Point3> points) {
  for (Point3& point : points) std::ranges::transform(point, point.begin(), as_float);
  return points;
}

bool is_same_value(const Point3& found, const Point3& wanted) {
  return wanted == Point3{} || points_along(found, wanted);
}

bool is_same_value(const Point2& found, const Point2& wanted) {
  return std::ranges::equal(found, wanted, [](double x, double y) {
    return std::abs(x - y) <= float_tolerance * std::max(1.0, std::abs(y));
  });
}

/// Whether a piece has the input's attributes, where both sides have a value. Its corners match in a cycle.
bool keeps_attributes(const Geometry& input, const IndexLists& named_input, const Geometry& output,
                      const IndexLists& named_output, const Piece& piece) {
  const auto face = named_output[piece.output_face];
  auto place =
      static_cast<Index>(std::ranges::find(face, named_input.indices()[piece.corners[0]]) - face.begin());
  return std::ranges::all_of(piece.corners, [&](Index corner) {
    const Index written = named_output.start(piece.output_face) + place++ % static_cast<Index>(face.size());
    const auto keeps = [&](const auto attribute) {
      const auto* wanted = corner_value(input.*attribute, input.faces, piece.input_face, corner);
      const auto* found = corner_value(output.*attribute, output.faces, piece.output_face, written);
      return wanted == nullptr || found == nullptr || is_same_value(*found, *wanted);
    };
    return keeps(&Geometry::normals) && keeps(&Geometry::texture_coordinates);
  });
}

class WrittenFacesCheck {
 public:
  WrittenFacesCheck(const Geometry& input, const Geometry& output, Findings& findings)
      : input_(input),
        output_(output),
        findings_(findings),
        points_(in_floats(output.points) == output.points ? in_floats(input.points) : input.points),
        places_(points_),
        wanted_(renumbered(input.faces, places_.representatives())),
        written_(renumbered(output.faces, places_.find(output.points))),
        bag_(written_) {}

  void check() {
    const auto passes = [&](const Piece& piece) {
      return keeps_attributes(input_, wanted_, output_, written_, piece);
    };
    const auto taken = [&](const Piece& piece) {
      note_part(piece.input_face, written_[piece.output_face]);
      if (passes(piece)) return;
      findings_.count("attributes")
          .face(piece.input_face, input_.faces[piece.input_face],
                "is drawn with other normals or texture coordinates");
    };
    take_input_faces(input_.faces, wanted_, bag_, findings_, {passes, taken});
    check_the_rest();
    for (const auto& [face, triangles] : parts_)
      check_polygon_tiling(points_, face, input_.faces[face], triangles, findings_);
  }

 private:
  static constexpr Index several = no_index - 1;

  void note_part(Index face, std::span<const Index> part) {
    if (part.size() == 3 && wanted_[face].size() > 3) parts_[face].push_back({part[0], part[1], part[2]});
  }

  /// A face that is left in the bag must have no area, or lie on the corners of input faces that repeat a
  /// position.
  void check_the_rest() {
    std::vector<Index> owners(points_.size(), no_index);
    for (Index f = 0; f < wanted_.size(); ++f) {
      if (is_simple_face(wanted_[f])) continue;
      for (const Index v : wanted_[f]) owners[v] = owners[v] == no_index || owners[v] == f ? f : several;
    }
    const auto owner_of = [&](Index v) { return v == no_index ? no_index : owners[v]; };
    for (const Index f : bag_.left_over()) {
      const auto face = written_[f];
      if (face.size() <= 3 && !is_simple_face(face) && std::ranges::count(face, no_index) == 0) continue;
      if (std::ranges::count(face, no_index, owner_of) > 0) {
        findings_.count("stray-face")
            .output_face(f, output_.faces[f], "is drawn, but is no face of the input");
        continue;
      }
      // A corner that belongs to only one such input face identifies the face that this is a part of.
      const Index owner = owner_of(std::ranges::min(face, {}, owner_of));
      const auto may_be_its = [&](Index v) { return owners[v] == owner || owners[v] == several; };
      if (owner != several && std::ranges::all_of(face, may_be_its)) note_part(owner, face);
    }
  }

  const Geometry& input_;
  const Geometry& output_;
  Findings& findings_;
  std::vector<Point3> points_;
  PointLookup places_;
  IndexLists wanted_, written_;
  FaceBag bag_;
  /// The triangles that each polygon is drawn as.
  std::map<Index, std::vector<std::array<Index, 3>>> parts_;
};

}  // namespace

Violations check_written_faces(const Geometry& input, const Geometry& output) {
  Findings findings(input.points);
  if (check_finite(output.points, findings) && check_range(output.points.size(), output.faces, findings)) {
    check_no_holes(output, findings);
    WrittenFacesCheck(input, output, findings).check();
  }
  return findings.violations();
}

}  // namespace edgecase
