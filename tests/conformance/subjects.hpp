#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/shapes.hpp"
#include "edgecase/checks/edit/edit.hpp"
#include "edgecase/checks/traverse/traversal.hpp"
#include "edgecase/topology/concepts.hpp"

namespace edgecase::test {

/// What no Euler operator changes.
struct SurfaceType {
  long components = 0;
  long borders = 0;
  /// 2C - (V - E + F + B): twice the genus, or the number of cross-caps.
  long euler_genus = 0;

  bool operator==(const SurfaceType&) const = default;
};

/// A mesh on some backend, behind plain data, so that one suite is compiled once for all.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual std::unique_ptr<Subject> copy() const = 0;
  /// False if the edit threw IllegalEdit.
  virtual bool play(const Edit& edit) = 0;
  virtual std::optional<std::string> broken() const = 0;
  virtual LabelledMesh labelled() const = 0;
  virtual Traversal traversal() const = 0;
  virtual SurfaceType surface_type() const = 0;
  /// Every handle and link.
  virtual std::vector<Index> links() const = 0;
  /// The slots of vertices and faces that hold none.
  virtual Index gaps() const = 0;
  virtual std::size_t bytes() const = 0;
};

struct Builder {
  Holds holds;
  std::unique_ptr<Subject> (*build)(const Shape&);
};

struct Backend {
  std::string_view name;
  Builder with;
};

/// The backends under test: the built-in ones, or a laboratory's plug-ins.
const std::vector<Backend>& all_backends();
std::vector<Backend> peer_backends();

}  // namespace edgecase::test
