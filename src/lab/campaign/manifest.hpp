#pragma once

#include <cstddef>
#include <string>

#include "edgecase/lab/campaign/plan.hpp"

namespace edgecase {

/// The manifest of a run that starts now, on this machine. It lists no shard yet.
Json new_manifest(const Suite& suite, const Plan& plan, std::size_t jobs, const Limits& limits);

/// "I/N", as a manifest lists a shard.
std::string describe(const Shard& shard);

/// Whether the field, as in "/machine/cpu", is in both and the same.
bool agree_on(const char* field, const Json& manifest, const Json& other);

/// Adds the machines of `other` to the manifest's `other_machines`, skipping any whose processor model the
/// manifest already lists.
void add_machines(Json& manifest, const Json& other);

}  // namespace edgecase
