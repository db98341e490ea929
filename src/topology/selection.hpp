#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "edgecase/topology/circulators.hpp"

namespace edgecase {

template <class T>
concept Selectable = MeshElement<T> && !std::same_as<T, Halfedge>;

/// A set of vertices, edges or faces, in order of index. Its operations cost its own size, not the mesh's.
template <Selectable Element>
class Selection {
 public:
  Selection() = default;
  explicit Selection(std::vector<Element> elements) : elements_(std::move(elements)) {
    std::ranges::sort(elements_);
    elements_.erase(std::unique(elements_.begin(), elements_.end()), elements_.end());
  }

  auto begin() const { return elements_.begin(); }
  auto end() const { return elements_.end(); }
  std::size_t size() const { return elements_.size(); }
  bool empty() const { return elements_.empty(); }
  bool contains(Element element) const { return std::ranges::binary_search(elements_, element); }
  bool operator==(const Selection&) const = default;

  friend Selection operator&(const Selection& a, const Selection& b) {
    Selection both;
    std::ranges::set_intersection(a, b, std::back_inserter(both.elements_));
    return both;
  }
  friend Selection operator|(const Selection& a, const Selection& b) {
    Selection either;
    std::ranges::set_union(a, b, std::back_inserter(either.elements_));
    return either;
  }
  friend Selection operator-(const Selection& a, const Selection& b) {
    Selection rest;
    std::ranges::set_difference(a, b, std::back_inserter(rest.elements_));
    return rest;
  }

 private:
  std::vector<Element> elements_;
};

/// The vertices of the selected elements.
template <TriangleMesh Mesh, Selectable Element>
Selection<Vertex> vertices_of(const Mesh& mesh, const Selection<Element>& selection) {
  std::vector<Vertex> found;
  for (const Element element : selection) {
    if constexpr (std::same_as<Element, Vertex>) {
      found.push_back(element);
    } else if constexpr (std::same_as<Element, Edge>) {
      found.push_back(mesh.origin(mesh.halfedge(element)));
      found.push_back(mesh.target(mesh.halfedge(element)));
    } else {
      for (const Halfedge h : loop(mesh, element)) found.push_back(mesh.origin(h));
    }
  }
  return Selection(std::move(found));
}

/// The edges or faces at the selected vertices; for Vertex, their neighbours.
template <Selectable Element, TriangleMesh Mesh>
Selection<Element> touching(const Mesh& mesh, const Selection<Vertex>& selection) {
  std::vector<Element> found;
  for (const Vertex v : selection) {
    if constexpr (std::same_as<Element, Vertex>) {
      std::ranges::copy(neighbours(mesh, v), std::back_inserter(found));
    } else if constexpr (std::same_as<Element, Edge>) {
      std::ranges::copy(edges_at(mesh, v), std::back_inserter(found));
    } else {
      for (const Edge e : edges_at(mesh, v)) {
        for (const Halfedge h : uses(mesh, e)) found.push_back(mesh.face(h));
      }
    }
  }
  std::erase(found, Element());
  return Selection(std::move(found));
}

/// Adds the vertices that share an edge with a selected one, or the edges or faces that share a vertex.
template <TriangleMesh Mesh, Selectable Element>
Selection<Element> grown(const Mesh& mesh, const Selection<Element>& selection) {
  return selection | touching<Element>(mesh, vertices_of(mesh, selection));
}

/// The opposite of `grown`: drops the elements that touch an unselected one.
template <TriangleMesh Mesh, Selectable Element>
Selection<Element> shrunk(const Mesh& mesh, const Selection<Element>& selection) {
  return selection - grown(mesh, grown(mesh, selection) - selection);
}

/// The vertices at most k edges from `centre`, itself included.
template <TriangleMesh Mesh>
Selection<Vertex> k_ring(const Mesh& mesh, Vertex centre, Index k) {
  std::vector<Vertex> found{centre};
  Selection<Vertex> inner;
  Selection<Vertex> front(found);
  for (Index distance = 0; distance < k && !front.empty(); ++distance) {
    inner = std::exchange(front, touching<Vertex>(mesh, front) - front - inner);
    found.insert(found.end(), front.begin(), front.end());
  }
  return Selection(std::move(found));
}

}  // namespace edgecase
