#include "edgecase/checks/subdivide/subdivision.hpp"

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/subdivide/correspondence.hpp"
#include "edgecase/checks/subdivide/model.hpp"

namespace edgecase {

Violations check_subdivision(const Cage& cage, const SubdivisionRules& rules, const Geometry& output) {
  using namespace detail::checks;
  using refined::Wide;
  refined::Model model(cage, rules);
  const bool selects_any = std::ranges::count(model.selected, true) > 0;
  for (unsigned level = 0; level < rules.levels && selects_any; ++level) model.refine(rules);

  const refined::Scale scale(cage);
  const Wide tolerance = scale.tolerance(1e-12L, rules.levels);
  Length texture_size = 1;
  for (const auto& [u, v] : cage.texture)
    texture_size = std::fmax(texture_size, std::fmax(std::abs(u), std::abs(v)));
  const Length texture_tolerance = (1e-12L + 0x1p-52L * scale.greatest_degree) * texture_size;
  const auto has_right_texture = [&](Index corner, Index image) {
    if (model.texture.empty()) return true;
    const Point2* found = refined::value_at(output.texture_coordinates, output, image);
    const Wide& right = model.texture[corner];
    if (found == nullptr || std::isnan(right[0])) return found == nullptr && std::isnan(right[0]);
    return std::abs((*found)[0] - right[0]) <= texture_tolerance &&
           std::abs((*found)[1] - right[1]) <= texture_tolerance;
  };
  const refined::Expected expected{model.faces, model.points, [&](Index) { return tolerance; },
                                   has_right_texture, "borders"};

  Findings findings(cage.points);
  const std::vector<Index> images = refined::correspond(expected, output, findings);
  std::vector<bool> is_checked(model.points.size());
  for (Index corner = 0; corner < images.size(); ++corner) {
    if (images[corner] == no_index) continue;
    const Index v = model.faces.indices()[corner];
    const Index image = output.faces.indices()[images[corner]];
    if (!has_right_texture(corner, images[corner])) {
      const Wide& right = model.texture[corner];
      findings.count("texture").format("a corner at vertex {} of the output does not have ({:.6g}, {:.6g})",
                                       image, right[0], right[1]);
    }
    if (!is_checked[v] && !expected.is_near(v, output.points[image])) {
      findings.measure("position", (model.points[v] - Wide(output.points[image])).norm())
          .format("vertex {} of the output is not where the rules put it", image);
    }
    is_checked[v] = true;
  }
  return findings.violations();
}

}  // namespace edgecase
