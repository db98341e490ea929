#pragma once

#include <cstdint>
#include <functional>

#include "edgecase/checks/edit/edit_model.hpp"

namespace edgecase {

enum class EditSet {
  /// The edits that every backend has. They keep all faces triangles.
  triangle,
  /// Those of polygon meshes as well.
  polygon,
};

/// Generates an edit for the model's present state from a stream of random bits. Many edits are illegal, but
/// a cone never is. Elements are chosen by label, not by rank, so the edit mostly stays the same when a
/// shrinker leaves earlier ones out.
Edit random_edit(const EditModel& model, EditSet set, Index fresh,
                 const std::function<std::uint64_t()>& bits);

}  // namespace edgecase
