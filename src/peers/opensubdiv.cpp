#include "edgecase/peers/opensubdiv.hpp"

#include <numeric>
#include <stdexcept>

#include <opensubdiv/far/primvarRefiner.h>
#include <opensubdiv/far/topologyDescriptor.h>

#include "edgecase/predicates/polynomial.hpp"

namespace edgecase {
namespace {

namespace far = OpenSubdiv::Far;
namespace sdc = OpenSubdiv::Sdc;

template <std::size_t Size>
struct Primvar {
  std::array<double, Size> value;

  // NOLINTBEGIN(readability-identifier-naming): OpenSubdiv calls these
  void Clear() { value = {}; }
  void AddWithWeight(const Primvar& other, double weight) {
    for (std::size_t axis = 0; axis < Size; ++axis) value[axis] += weight * other.value[axis];
  }
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

struct OpenSubdivRefinement::State {
  const far::TopologyLevel& last() const { return refiner->GetLevel(refiner->GetMaxLevel()); }

  SubdivisionOptions options;
  std::vector<int> sizes, corners, crease_ends, texture_indices;
  std::vector<float> sharpness;
  std::vector<Primvar<3>> points;
  std::vector<Primvar<2>> texture;
  std::unique_ptr<far::TopologyRefiner> refiner;
};

OpenSubdivRefinement::OpenSubdivRefinement(const IndexLists& faces, const SurfaceValues& values,
                                           const SubdivisionOptions& options)
    : state_(std::make_unique<State>()) {
  State& s = *state_;
  s.options = options;
  for (const auto face : faces) s.sizes.push_back(static_cast<int>(face.size()));
  s.corners.assign(faces.indices().begin(), faces.indices().end());
  for (const auto& [from, to, sharpness] : values.creases) {
    s.crease_ends.insert(s.crease_ends.end(), {static_cast<int>(from), static_cast<int>(to)});
    s.sharpness.push_back(static_cast<float>(sharpness));
  }
  for (const Point3& point : values.points) s.points.push_back({point});
  for (const Point2& point : values.texture) s.texture.push_back({point});
  s.texture_indices.resize(s.texture.size());
  std::iota(s.texture_indices.begin(), s.texture_indices.end(), 0);
}

OpenSubdivRefinement::~OpenSubdivRefinement() = default;

void OpenSubdivRefinement::run() {
  State& s = *state_;
  far::TopologyDescriptor mesh;
  mesh.numVertices = static_cast<int>(s.points.size());
  mesh.numFaces = static_cast<int>(s.sizes.size());
  mesh.numVertsPerFace = s.sizes.data();
  mesh.vertIndicesPerFace = s.corners.data();
  mesh.numCreases = static_cast<int>(s.sharpness.size());
  mesh.creaseVertexIndexPairs = s.crease_ends.data();
  mesh.creaseWeights = s.sharpness.data();
  far::TopologyDescriptor::FVarChannel channel;
  channel.numValues = static_cast<int>(s.texture.size());
  channel.valueIndices = s.texture_indices.data();
  mesh.numFVarChannels = s.texture.empty() ? 0 : 1;
  mesh.fvarChannels = &channel;

  sdc::Options rules;
  rules.SetVtxBoundaryInterpolation(s.options.keeps_corners ? sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER
                                                            : sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  constexpr std::array schemes{sdc::SCHEME_BILINEAR, sdc::SCHEME_LOOP, sdc::SCHEME_CATMARK};
  using Factory = far::TopologyRefinerFactory<far::TopologyDescriptor>;
  s.refiner.reset(Factory::Create(mesh, {schemes.at(static_cast<std::size_t>(s.options.scheme)), rules}));
  if (!s.refiner) throw std::runtime_error("OpenSubdiv refuses the mesh");
  far::TopologyRefiner::UniformOptions uniform(static_cast<int>(s.options.levels));
  uniform.fullTopologyInLastLevel = true;
  s.refiner->RefineUniform(uniform);

  const far::PrimvarRefinerReal<double> primvars(*s.refiner);
  for (int level = 1; level <= s.refiner->GetMaxLevel(); ++level) {
    std::vector<Primvar<3>> points(static_cast<std::size_t>(s.refiner->GetLevel(level).GetNumVertices()));
    Primvar<3>* fine_points = points.data();
    primvars.Interpolate(level, s.points.data(), fine_points);
    s.points = std::move(points);
    if (s.texture.empty()) continue;
    std::vector<Primvar<2>> texture(static_cast<std::size_t>(s.refiner->GetLevel(level).GetNumFVarValues()));
    Primvar<2>* fine_texture = texture.data();
    primvars.InterpolateFaceVarying(level, s.texture.data(), fine_texture);
    s.texture = std::move(texture);
  }
}

Geometry OpenSubdivRefinement::mesh() const {
  const State& s = *state_;
  Geometry mesh;
  for (const auto& point : s.points) mesh.points.push_back(point.value);
  mesh.texture_coordinates.site = Site::corner;
  std::vector<Index> face;
  for (int f = 0; f < s.last().GetNumFaces(); ++f) {
    const far::ConstIndexArray corners = s.last().GetFaceVertices(f);
    face.assign(corners.begin(), corners.end());
    mesh.faces.add(face);
    if (s.texture.empty()) continue;
    for (const int value : s.last().GetFaceFVarValues(f)) {
      mesh.texture_coordinates.values.push_back(s.texture[static_cast<std::size_t>(value)].value);
    }
  }
  return mesh;
}

Geometry OpenSubdivRefinement::limit() const {
  const std::size_t count = state_->points.size();
  std::vector<Primvar<3>> values(3 * count);
  Primvar<3>*points = values.data(), *first = points + count, *second = first + count;
  far::PrimvarRefinerReal<double>(*state_->refiner).Limit(state_->points.data(), points, first, second);
  Geometry surface = mesh();
  for (std::size_t v = 0; v < count; ++v) {
    surface.points[v] = points[v].value;
    surface.normals.values.push_back(algebra::cross(first[v].value, second[v].value));
  }
  return surface;
}

}  // namespace edgecase
