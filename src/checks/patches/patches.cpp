#include "edgecase/checks/patches/patches.hpp"

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/patches/samples.hpp"
#include "edgecase/checks/subdivide/correspondence.hpp"

namespace edgecase {
namespace detail::checks::refined {
namespace {

/// Whether `found` is the unit vector `right`, to within `slack`. A slack of 2 or more admits any unit
/// vector, and also zero.
bool is_direction(const Wide& found, const Wide& right, Length slack, Length precision) {
  if (slack >= 2) return found.norm() == 0 || std::abs(found.norm() - 1) <= precision;
  return (found - right).norm() <= slack + precision && std::abs(found.norm() - 1) <= precision;
}

/// The normals of a displaced mesh of quads, which must be those of its own faces.
void check_face_normals(const Geometry& output, const Scale& scale, Findings& findings) {
  std::vector<Wide> areas(output.points.size());
  std::vector<Length> error_bounds(output.points.size());
  for (const auto quad : output.faces) {
    const auto at = [&](std::size_t k) { return Wide(output.points[quad[k]]); };
    const Length size =
        std::max({at(0).largest(), at(1).largest(), at(2).largest(), at(3).largest(), scale.extent});
    // A coordinate at the largest double may have been clamped there.
    const Length noise = size >= std::numeric_limits<double>::max() ? size : 0x1p-49L * size + 0x1p-1072L;
    const Wide first = at(2) - at(0), second = at(3) - at(1);
    for (const Index v : quad) {
      areas[v] += first.cross(second);
      error_bounds[v] += 2 * noise * (first.norm() + second.norm() + noise);
    }
  }
  for (Index corner = 0; corner < output.faces.indices().size(); ++corner) {
    const Index v = output.faces.indices()[corner];
    const Point3* found = value_at(output.normals, output, corner);
    const Length size = areas[v].norm();
    if (found == nullptr || error_bounds[v] >= size ||
        is_direction(Wide(*found), areas[v] / size, error_bounds[v] / size, 1e-9L)) {
      continue;
    }
    findings.count("normal").format("the normal at vertex {} of the output is not that of its faces", v);
  }
}

void check_tangents(const Geometry& output, std::span<const Point3> tangents, std::span<const Index> images,
                    const ExpectedSamples& samples, Length precision, bool is_displaced, Findings& findings) {
  for (Index corner = 0; corner < images.size(); ++corner) {
    if (images[corner] == no_index) continue;
    const Index v = output.faces.indices()[images[corner]];
    const Point3* normal = value_at(output.normals, output, images[corner]);
    if (normal == nullptr || *normal == Point3{}) continue;
    const Length slack = is_displaced ? 0 : samples.facts[samples.faces.indices()[corner]].normal_slack;
    const Wide tangent(v < tangents.size() ? tangents[v] : Point3{});
    const bool has_length =
        std::abs(tangent.norm() - 1) <= precision || (is_displaced && tangent.norm() == 0);
    if (has_length && std::abs(tangent.dot(Wide(*normal))) <= slack + precision) continue;
    findings.count("tangent").format(
        "the tangent at vertex {} of the output is no unit vector across its normal", v);
  }
}

}  // namespace
}  // namespace detail::checks::refined

Violations check_patches(const Cage& cage, const PatchRules& rules, const Geometry& output,
                         std::span<const Point3> tangents) {
  using namespace detail::checks;
  using refined::Wide;
  const refined::Scale scale(cage);
  const refined::ExpectedSamples samples = refined::expected_samples(cage, rules, scale);
  const bool is_displaced = !rules.texels.empty();
  const Length share =
      (rules.single_precision ? 1e-6L : 1e-12L) * (1 + (is_displaced ? std::abs(rules.height) : 0));
  const Wide tolerance = scale.tolerance(share, 2);
  const Length precision = rules.single_precision ? 1e-5L : 1e-9L;

  const auto has_right_normal = [&](Index corner, Index image) {
    const Point3* found = refined::value_at(output.normals, output, image);
    if (found == nullptr) return !rules.is_ours;
    const refined::SampleFacts& facts = samples.facts[samples.faces.indices()[corner]];
    return refined::is_direction(Wide(*found), Wide(facts.normal), is_displaced ? 2 : facts.normal_slack,
                                 precision);
  };
  const auto tolerance_at = [&](Index v) { return tolerance + samples.facts[v].slack * Wide(1, 1, 1); };
  const refined::Expected expected{samples.faces, samples.points, tolerance_at, has_right_normal,
                                   "no-cracks"};

  Findings findings(cage.points);
  const std::vector<Index> images = refined::correspond(expected, output, findings);
  const bool is_quads = findings.offenders() == 0 && std::ranges::count(images, no_index) == 0;
  std::vector<bool> is_checked(samples.points.size());
  for (Index corner = 0; corner < images.size(); ++corner) {
    if (images[corner] == no_index) continue;
    const Index v = samples.faces.indices()[corner];
    const Index image = output.faces.indices()[images[corner]];
    const auto describe = [&](Witness witness, std::string_view fault) {
      witness.format("vertex {} of the output {}", image, fault);
    };
    if (!has_right_normal(corner, images[corner]))
      describe(findings.count("normal"), "lacks the surface's unit normal");
    if (!is_checked[v] && !expected.is_near(v, output.points[image])) {
      const Length error = (samples.points[v] - Wide(output.points[image])).norm();
      if (samples.facts[v].is_on_limit) {
        describe(findings.measure("limit-surface", error), "is off its place on the limit surface");
      } else {
        describe(findings.measure("approximation", error), "is off its place on Loop and Schaefer's patch");
      }
    }
    is_checked[v] = true;
  }
  if (is_quads && is_displaced && rules.is_ours) refined::check_face_normals(output, scale, findings);
  if (!tangents.empty())
    refined::check_tangents(output, tangents, images, samples, precision, is_displaced, findings);
  return findings.violations();
}

}  // namespace edgecase
