#pragma once

#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <typeinfo>
#include <utility>

#include "edgecase/topology/circulators.hpp"
#include "edgecase/topology/detail/columns.hpp"
#include "edgecase/topology/detail/slots.hpp"
#include "edgecase/topology/remapping.hpp"

namespace edgecase {

/// The key of an attribute: a value of type T on each Element of one mesh and its copies. An attribute on
/// Halfedge is on the corner that the halfedge leaves, so only halfedges with a face have one.
template <MeshElement Element, std::copyable T>
struct Attribute {
  std::size_t column;
};

/// A backend with attributes that follow their elements through every edit and through `compact`. The values
/// lie outside the connectivity, and a plain backend pays nothing for this.
///
/// The parts of a split edge or face inherit its values, and their corners those of the same vertex in it.
/// All else that is new has the default: the corners at a new vertex, a flipped edge, a cone. Of two edges
/// that a collapse merges, the one at the surviving vertex gives its values.
template <TriangleMesh Mesh>
class WithAttributes : public Mesh {
 public:
  WithAttributes() = default;
  explicit WithAttributes(Mesh mesh) : Mesh(std::move(mesh)) {}

  template <MeshElement Element, std::copyable T>
  Attribute<Element, T> add_attribute(T fallback) {
    auto& all = columns<Element>().all;
    all.push_back(std::make_unique<detail::ColumnOf<Element, T>>(std::move(fallback)));
    return {all.size() - 1};
  }

  /// Valid until the mesh or the attribute next changes.
  template <MeshElement Element, std::copyable T>
  const T& get(Attribute<Element, T> attribute, Element element) const {
    return column(attribute).get(element);
  }

  /// Throws std::invalid_argument for an element that is not in the mesh, or a halfedge with no face.
  template <MeshElement Element, std::copyable T>
  void set(Attribute<Element, T> attribute, Element element, std::type_identity_t<T> value) {
    bool has_room = this->contains(element);
    if constexpr (std::same_as<Element, Halfedge>) has_room = has_room && this->face(element);
    if (!has_room) throw std::invalid_argument(to_string(element) + ": it can have no attribute");
    column(attribute).set(element, std::move(value));
  }

  // Primitives for the edits. A reused slot starts with the default values.

  template <MeshElement Element>
  void inherit(Element heir, Element from) {
    // Backends that store triangles number their border halfedges above this. Those have no attributes.
    if (heir.index() > detail::max_records) return;
    for (const auto& values : columns<Element>().all) values->inherit(heir, from);
  }

  Vertex add_vertex() {
    const Vertex v = Mesh::add_vertex();
    inherit(v, Vertex());
    return v;
  }

  Face new_face() {
    const Face f = Mesh::new_face();
    inherit(f, Face());
    if constexpr (!PolygonMesh<Mesh>) {
      for (const Halfedge h : sides(*this, f)) inherit(h, Halfedge());
    }
    return f;
  }

  Halfedge new_edge(Vertex from, Vertex to)
    requires PolygonMesh<Mesh>
  {
    const Halfedge h = Mesh::new_edge(from, to);
    inherit(this->edge(h), Edge());
    inherit(h, Halfedge());
    inherit(this->twin(h), Halfedge());
    return h;
  }

  void copy_attributes(const WithAttributes& old, const Remapping& to) {
    const auto copy = [&]<MeshElement Element>(const detail::AttributeTable<Element>& source) {
      for (const auto& values : source.all)
        columns<Element>().all.push_back(values->remapped(to.of<Element>()));
    };
    std::apply([&](const auto&... sources) { (copy(sources), ...); }, old.columns_);
  }

 private:
  template <MeshElement Element>
  detail::AttributeTable<Element>& columns() {
    return std::get<detail::AttributeTable<Element>>(columns_);
  }

  /// Throws for another mesh's key, unless this mesh happens to have a column of that type in that place.
  template <MeshElement Element, std::copyable T>
  detail::ColumnOf<Element, T>& column(Attribute<Element, T> attribute) const {
    const auto& all = std::get<detail::AttributeTable<Element>>(columns_).all;
    using Typed = detail::ColumnOf<Element, T>;
    if (attribute.column >= all.size()) throw std::invalid_argument("the attribute is another mesh's");
    detail::Column<Element>& values = *all[attribute.column];
    if (typeid(values) != typeid(Typed)) throw std::invalid_argument("the attribute is another mesh's");
    return static_cast<Typed&>(values);
  }

  std::tuple<detail::AttributeTable<Vertex>, detail::AttributeTable<Halfedge>, detail::AttributeTable<Edge>,
             detail::AttributeTable<Face>>
      columns_;
};

}  // namespace edgecase
