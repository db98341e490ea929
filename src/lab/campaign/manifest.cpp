#include "edgecase/lab/campaign/manifest.hpp"

#include <algorithm>
#include <ctime>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include "edgecase/lab/measure/machine.hpp"

namespace edgecase {
namespace {

std::vector<Json> machines_of(const Json& manifest) {
  std::vector<Json> machines = {manifest.value("machine", Json::object())};
  for (const Json& machine : manifest.value("other_machines", Json::array())) machines.push_back(machine);
  return machines;
}

}  // namespace

Json new_manifest(const Suite& suite, const Plan& plan, std::size_t jobs, const Limits& limits) {
  Json manifest = {{"format", record_format}};
  manifest.update(provenance());
  manifest["suite"] = {{"name", suite.name}, {"text", suite.text}};
  manifest["started"] = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)));
  manifest["jobs"] = jobs;
  manifest["shards"] = Json::array();
  manifest["timeout_seconds"] = limits.seconds;
  manifest["memory_cap_bytes"] = limits.memory_bytes;
  manifest["skipped"] = Json::array();
  for (const SkippedInput& skipped : plan.skipped) {
    manifest["skipped"].push_back({{"input", skipped.input}, {"reason", skipped.reason}});
  }
  return manifest;
}

std::string describe(const Shard& shard) { return fmt::format("{}/{}", shard.index, shard.count); }

bool agree_on(const char* field, const Json& manifest, const Json& other) {
  const Json::json_pointer pointer(field);
  return manifest.contains(pointer) && other.contains(pointer) && manifest.at(pointer) == other.at(pointer);
}

void add_machines(Json& manifest, const Json& other) {
  for (const Json& machine : machines_of(other)) {
    const auto is_alike = [&](const Json& known) { return agree_on("/cpu", known, machine); };
    if (std::ranges::none_of(machines_of(manifest), is_alike)) manifest["other_machines"].push_back(machine);
  }
}

}  // namespace edgecase
