#include "edgecase/lab/campaign/first_reading.hpp"

#include <limits>

#include <fmt/format.h>

#include "edgecase/lab/measure/machine.hpp"

namespace edgecase {
namespace {

FirstReading read_here(const Source& source, std::span<const Study> studies) {
  FirstReading reading;
  const LoadedInput input = load(source, &reading.warnings);
  reading.digest = input.digest;
  reading.size = input.geometry.points.size() + input.geometry.faces.size();
  std::optional<std::string> cause;
  for (std::size_t study = 0; study < studies.size(); ++study) {
    cause = why_wrong_kind(*studies[study].workload, input.geometry);
    if (!cause) reading.takers.push_back(study);
  }
  if (reading.takers.empty()) throw InputError(fmt::format("{}: {}", source.label, *cause));
  return reading;
}

}  // namespace

FirstReading read_first(const Source& source, std::span<const Study> studies) {
  if (!std::holds_alternative<std::filesystem::path>(source.origin)) return read_here(source, studies);
  const auto read = [&](const Descriptor& pipe) {
    const FirstReading reading = read_here(source, studies);
    pipe.write_all(json_line(Json::array({reading.digest, reading.size, reading.takers, reading.warnings})));
  };
  // A trial's limits do not apply, so that the plan does not change with --timeout, --memory or --jobs.
  const Ending ending = run_in_child(read, {std::numeric_limits<double>::infinity(), memory_share(1)});
  if (ending.cause != Ending::Cause::returned)
    throw InputError(fmt::format("{}: cannot read: {}", source.label, ending.reason));
  const Json fields = Json::parse(ending.output);
  FirstReading reading;
  fields[0].get_to(reading.digest);
  fields[1].get_to(reading.size);
  fields[2].get_to(reading.takers);
  fields[3].get_to(reading.warnings);
  return reading;
}

}  // namespace edgecase
