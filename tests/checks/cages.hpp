#pragma once

#include "edgecase/checks/subdivide/subdivision.hpp"
#include "edgecase/generators/random.hpp"

namespace edgecase::test::refined {

/// Regular, but for the two triangles that a `diagonal` makes of the first quad.
inline Cage sheet(Index side, bool diagonal) {
  Random random(3);
  Cage cage;
  for (Index y = 0, v = 0; y <= side; ++y) {
    for (Index x = 0; x <= side; ++x, ++v) {
      cage.points.push_back({1.0 * x, 1.0 * y, random.unit()});
      if (v == 0 && diagonal) {
        cage.faces = {{0, 1, side + 2}, {0, side + 2, side + 1}};
      } else if (x < side && y < side) {
        cage.faces.add({v, v + 1, v + side + 2, v + side + 1});
      }
    }
  }
  for (const Index v : cage.faces.indices())
    cage.texture.push_back({cage.points[v][0] / 7, cage.points[v][1] / 5});
  return cage;
}

}  // namespace edgecase::test::refined
