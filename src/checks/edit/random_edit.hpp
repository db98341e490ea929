#pragma once

#include <cstdint>
#include <functional>

#include "edgecase/checks/edit/edit_model.hpp"

namespace edgecase {

enum class EditSet {
  /// The edits that every backend has. They keep a mesh of triangles one.
  triangle,
  /// Those of polygon meshes as well.
  polygon,
};

/// An edit for the model's present state, drawn from a stream of random bits. Many are illegal, but never a
/// cone. It chooses by label, not by rank, so it mostly draws the same edit when earlier ones are left out.
Edit random_edit(const EditModel& model, EditSet set, Index fresh,
                 const std::function<std::uint64_t()>& bits);

}  // namespace edgecase
