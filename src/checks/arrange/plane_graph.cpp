#include "edgecase/checks/arrange/plane_graph.hpp"

#include <algorithm>
#include <cmath>

namespace edgecase::detail::checks::arrangement {
namespace {

/// The least that an end of one of two crossing edges must move to part them.
Length depth_of_crossing(const Frame& frame, Index s, Index t) {
  Length least = std::numeric_limits<Length>::infinity();
  for (const auto& [line, other] : {std::pair(s, t), std::pair(t, s)}) {
    const auto& [a, b] = frame.integer_ends(line);
    const mpz_class dx = b[0] - a[0], dy = b[1] - a[1];
    // The root is scaled up, to keep its precision when the edge is only a few units long.
    const mpz_class length = sqrt(mpz_class(dx * dx + dy * dy) << 128);
    for (const IntegerPoint& end : frame.integer_ends(other)) {
      least = std::min(least, std::abs(frame.length(cross(a, b, a, end) << 64, length)));
    }
  }
  return least;
}

std::string format_edge(const Segment& edge) { return format_point(edge[0]) + "-" + format_point(edge[1]); }

/// The reference's edges as darts: 2e runs along edge e, and 2e + 1 against it.
class Darts {
 public:
  explicit Darts(const ExactArrangement& reference) : edges_(reference.edges), next_(2 * edges_.size()) {
    for (Index vertex = 0; vertex < reference.rings.size(); ++vertex) {
      const std::span<const Index> ring = reference.rings[vertex];
      const auto leaving = [&](Index edge) { return 2 * edge + Index{edges_[edge][0] != vertex}; };
      for (std::size_t i = 0; i < ring.size(); ++i) {
        next_[leaving(ring[(i + 1) % ring.size()]) ^ 1] = leaving(ring[i]);
        by_ends_.push_back({vertex, origin(leaving(ring[i]) ^ 1), leaving(ring[i])});
      }
      last_.push_back(ring.empty() ? none() : leaving(ring.back()));
    }
    std::ranges::sort(by_ends_);
  }

  Index none() const { return static_cast<Index>(next_.size()); }
  Index origin(Index dart) const { return edges_[dart / 2][dart % 2]; }
  /// The next dart round the face on the left of this one.
  Index next(Index dart) const { return next_[dart]; }

  Index find(Index from, Index to) const {
    const auto at = std::ranges::lower_bound(by_ends_, std::array<Index, 3>{from, to, 0});
    return at != by_ends_.end() && (*at)[0] == from && (*at)[1] == to ? (*at)[2] : none();
  }

  /// For each dart, whether its loop goes round a bounded face. Any other loop is the outside of a component,
  /// and is found at the component's lowest vertex, in the corner that opens to the left.
  std::vector<bool> bounded() const {
    std::vector<bool> seen(next_.size()), result(next_.size(), true);
    const auto walk = [&](Index first, bool is_bounded) {
      for (Index dart = first; !seen[dart]; dart = next_[dart]) {
        seen[dart] = true;
        result[dart] = is_bounded;
      }
    };
    for (const auto& [from, to, dart] : by_ends_) {
      walk(last_[from], false);
      walk(dart, true);
    }
    return result;
  }

 private:
  std::span<const std::array<Index, 2>> edges_;
  std::vector<Index> next_, last_;
  std::vector<std::array<Index, 3>> by_ends_;
};

void check_edges(const ExactArrangement& reference, const Darts& darts, std::span<const Index> place,
                 const PlaneSubdivision& mesh, Findings& findings) {
  std::vector<bool> is_present(reference.edges.size());
  for (const std::array<Index, 2>& edge : mesh.edges) {
    const auto report = [&](std::string_view invariant, std::string_view fault) {
      findings.count(invariant).format("the edge between vertices {} and {} {}", edge[0], edge[1], fault);
    };
    const Index dart = darts.find(place[edge[0]], place[edge[1]]);
    if (dart == darts.none()) {
      report("false-edge", "is no edge of the arrangement");
      continue;
    }
    if (is_present[dart / 2]) report("repeated-edge", "is there twice");
    is_present[dart / 2] = true;
  }
  for (std::size_t edge = 0; edge < is_present.size(); ++edge) {
    if (is_present[edge]) continue;
    const auto number = [&](std::size_t end) {
      return std::ranges::find(place, reference.edges[edge][end]) - place.begin();
    };
    if (const Witness witness = findings.count("missing-edge"))
      witness.format("no edge joins vertices {} and {}", number(0), number(1));
  }
}

/// Marks the darts of a face as taken, as far as it follows a loop that is still `open`.
bool take_loop(const Darts& darts, std::span<const Index> place, std::span<const Index> face,
               std::vector<bool>& open) {
  if (face.size() < 3) return false;
  const Index first = darts.find(place[face[0]], place[face[1]]);
  if (first == darts.none()) return false;
  Index dart = first;
  for (const Index corner : face) {
    if (!open[dart] || darts.origin(dart) != place[corner]) return false;
    open[dart] = false;
    dart = darts.next(dart);
  }
  return dart == first;
}

void check_faces(const ExactArrangement& reference, const Darts& darts, std::span<const Index> place,
                 const PlaneSubdivision& mesh, Findings& findings) {
  std::vector<bool> open = darts.bounded();
  const std::size_t before = findings.offenders();
  for (std::size_t face = 0; face < mesh.faces.size(); ++face) {
    if (take_loop(darts, place, mesh.faces[face], open)) continue;
    findings.count("false-face")
        .output_face(face, mesh.faces[face], "does not go counter-clockwise round a bounded face of its own");
  }
  if (findings.offenders() > before) return;
  for (Index first = 0; first < open.size(); ++first) {
    if (!open[first]) continue;
    for (Index dart = first; open[dart]; dart = darts.next(dart)) open[dart] = false;
    const auto origin = [&](Index dart) { return format_point(reference.vertices[darts.origin(dart)].near); };
    findings.count("missing-face")
        .format("no face lies on the left of the edge from {} to {}", origin(first), origin(first ^ 1));
  }
}

}  // namespace

std::string format_point(const Point2& point) { return fmt::format("({}, {})", point[0], point[1]); }

std::string format_point(const ApproximatePoint& point) {
  return format_point(Point2{static_cast<double>(point[0]), static_cast<double>(point[1])});
}

std::vector<Point3> corners_of(Segments segments) {
  std::vector<Point3> corners;
  for (const Segment& segment : segments)
    for (const auto& [x, y] : segment) corners.push_back({x, y, 0});
  if (corners.empty()) corners.emplace_back();
  return corners;
}

ExactArrangement check_planar(Segments edges, Length unit, Findings& findings) {
  const Frame frame(edges);
  ExactArrangement reference = sweep(frame, 10'000);
  std::vector<bool> is_end(reference.vertices.size());
  for (const auto& [low, high] : reference.ends) is_end[low] = is_end[high] = true;
  for (std::size_t vertex = 0; vertex < reference.vertices.size(); ++vertex) {
    const std::span<const Index> passing = reference.passing[vertex];
    if (passing.empty()) continue;
    const Segment& first = edges[passing.front()];
    if (is_end[vertex]) {
      findings.count("vertex-on-edge")
          .format("the vertex {} lies inside the edge {}", format_point(reference.vertices[vertex].near),
                  format_edge(first));
      continue;
    }
    findings.measure("edges-cross", unit * depth_of_crossing(frame, passing.front(), passing.back()))
        .format("the edges {} and {} cross", format_edge(first), format_edge(edges[passing.back()]));
  }

  std::vector<Segment> sorted;
  for (Index edge = 0; edge < frame.size(); ++edge) sorted.push_back(frame.ends(edge));
  std::ranges::sort(sorted);
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] != sorted[i - 1] || sorted[i][0] == sorted[i][1]) continue;
    findings.count("repeated-edge").format("the edge {} is there twice", format_edge(sorted[i]));
  }
  return reference;
}

void check_subdivision(const ExactArrangement& reference, std::span<const Index> place,
                       const PlaneSubdivision& mesh, Findings& findings) {
  const std::size_t before = findings.offenders();
  const auto require = [&](Index vertex) {
    if (vertex >= place.size()) findings.count("index-range").format("there is no vertex {}", vertex);
  };
  for (const auto& edge : mesh.edges) std::ranges::for_each(edge, require);
  std::ranges::for_each(mesh.faces.indices(), require);
  if (findings.offenders() > before) return;

  const Darts darts(reference);
  check_edges(reference, darts, place, mesh, findings);
  if (findings.offenders() == before) check_faces(reference, darts, place, mesh, findings);
}

}  // namespace edgecase::detail::checks::arrangement
