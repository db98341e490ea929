#pragma once

// What a kernel or a workload must offer to join a laboratory of your own. A backend need only be a
// TriangleMesh. The CMake function edgecase_add_lab() takes their names: see docs/extending.md.

#include <concepts>
#include <map>
#include <string>
#include <string_view>

#include "edgecase/checks/violation.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/input_kind.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// What `--set KEY=VALUE` gave. A key that is absent has its default.
using Settings = std::map<std::string, std::string>;

/// A name is 1 to 40 lower-case letters, digits and hyphens. A summary is one line, for `list`.
template <class Plugin>
concept NamedPlugin = requires {
  { Plugin::name } -> std::convertible_to<std::string_view>;
  { Plugin::summary } -> std::convertible_to<std::string_view>;
};

/// A kernel that `is_exact` promises the true sign of every call that it does not refuse with
/// UnsupportedQuery. One that derives from RuntimeKernel is asked every predicate. Any other has only the
/// four of Kernel, and is `unsupported` where an algorithm needs more.
template <class K>
concept KernelPlugin = NamedPlugin<K> && Kernel<K> && std::default_initializable<K> && requires {
  { K::is_exact } -> std::convertible_to<bool>;
};

/// A key that a workload takes.
struct PluginSetting {
  std::string_view name;
  std::string_view summary;
};

/// Whether the workload's algorithm takes this backend. It gets an empty mesh to work in, and returns its
/// output as plain data. It may throw Contradiction, OutOfSteps, Unsupported, CannotHold, and InputError for
/// an input or a setting that has no right output.
template <class W, class Mesh>
concept SolvesOn = TriangleMesh<Mesh> && requires(Mesh& mesh, const Geometry& input,
                                                  const RuntimeKernel& kernel, const Settings& settings) {
  { W::solve(mesh, input, kernel, settings) } -> std::same_as<Geometry>;
};

/// The short form of a workload; the full form, which the built-in ones have, is WorkloadClass in
/// workload.hpp.
///
/// It is an algorithm, `solve`, with its exact `check`. The check also gets other programs' outputs, whose
/// points may come in any order; every index in an output is in range.
///
/// It may also have `static constexpr std::array<PluginSetting, N> settings`, and
/// `static constexpr bool uses_kernel = false` if it asks for no sign.
template <class W>
concept WorkloadPlugin =
    NamedPlugin<W> && requires(const Geometry& input, const Geometry& output, const Settings& settings) {
      { W::input } -> std::convertible_to<InputKind>;
      { W::check(input, output, settings) } -> std::same_as<Violations>;
    };

}  // namespace edgecase
