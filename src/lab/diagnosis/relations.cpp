#include "edgecase/lab/diagnosis/relations.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace edgecase {
namespace {

/// How an unchecked run failed, if it did. It is no failure when the backend or the kernel cannot take the
/// input.
std::optional<std::string> fault_of(const TrialRun& other) {
  // The output was not checked, so a violation is of the backend's own invariants.
  if (const Violations& broken = other.judgement.violations; !broken.empty())
    return "breaks its structure: " + broken.front().witness;
  if (!is_failure(other.judgement.verdict) || other.judgement.by_rounding) return std::nullopt;
  return fmt::format("gives {}: {}", name_of(other.judgement.verdict), other.judgement.reason);
}

std::optional<std::string> why_backends_disagree(Trial trial, const Geometry& input, const TrialRun& first) {
  const std::string digest = first.output->digest();
  const std::string_view own = trial.backend_name();
  trial.strict = false;
  for (const auto& contestant : trial.contestant->on_other_backends()) {
    trial.contestant = contestant;
    const TrialRun other = run_unchecked(trial, input);
    if (const auto fault = fault_of(other))
      return fmt::format("{} is valid, but {} {}", own, trial.backend_name(), *fault);
    if (!other.output) continue;
    if (other.measured.repairs != first.measured.repairs) {
      // This backend repaired the input differently, so its output can be checked but not compared.
      const Violations violations = other.output->check(other.seen.view(), trial.promise());
      if (violations.empty()) continue;
      return fmt::format("{} is valid, but on {} {}", own, trial.backend_name(), violations.front().witness);
    }
    if (other.output->digest() != digest) {
      return fmt::format("{} gives the digest {}, and {} gives {}", own, digest, trial.backend_name(),
                         other.output->digest());
    }
  }
  return std::nullopt;
}

std::optional<std::string> why_output_changes(const Trial& trial, const Geometry& changed,
                                              const std::string& unique, std::string_view change) {
  const TrialRun other = run_unchecked(trial, changed);
  if (const auto fault = fault_of(other)) return fmt::format("{}, the trial {}", change, *fault);
  if (!other.output || other.output->unique_digest(*other.seen.geometry) == unique) return std::nullopt;
  return fmt::format("{}, the answer is another", change);
}

Geometry reversed(Geometry geometry) {
  std::ranges::reverse(geometry.points);
  const auto last = static_cast<Index>(geometry.points.size() - 1);
  for (IndexLists* lists : {&geometry.faces, &geometry.lines, &geometry.holes}) {
    for (Index& point : lists->indices()) point = last - point;
  }
  return geometry;
}

/// Scales the points by 2^exponent. Returns nothing if a coordinate is, before or after, so near overflow or
/// underflow that it, or a grid fitted to it, could be rounded.
std::optional<Geometry> scaled(Geometry geometry, int exponent) {
  const auto is_clear_of_the_ends = [](double x) { return std::abs(x) > 0x1p-950 && std::abs(x) < 0x1p1020; };
  for (Point3& point : geometry.points) {
    for (double& x : point) {
      if (x != 0 && !(is_clear_of_the_ends(x) && is_clear_of_the_ends(std::ldexp(x, exponent))))
        return std::nullopt;
      x = std::ldexp(x, exponent);
    }
  }
  return geometry;
}

std::optional<std::string> why_scale_matters(const Trial& trial, const Geometry& input,
                                             const std::string& unique) {
  // A kernel's setting, such as a grid's spacing, may be a length that would have to be scaled too.
  const auto is_set = [&](const Setting& setting) {
    return trial.settings.contains(std::string(setting.name));
  };
  if (trial.kernel() != nullptr && std::ranges::any_of(trial.kernel()->settings, is_set)) return std::nullopt;
  // The exponent follows from the input, so that a replay uses the same one.
  constexpr std::array exponents{40, -40, 600, -600};
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    const int exponent = exponents[(input.points.size() + i) % exponents.size()];
    if (const auto changed = scaled(input, exponent)) {
      return why_output_changes(trial, *changed, unique,
                                fmt::format("with the points scaled by 2^{}", exponent));
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Finding> broken_relations(const Trial& trial, const Geometry& input, const TrialRun& first) {
  std::vector<Finding> findings;
  const auto note = [&](const char* kind, std::optional<std::string> witness) {
    if (witness) findings.push_back({kind, std::move(*witness), true});
  };
  note("backends-disagree", why_backends_disagree(trial, input, first));
  if (const std::string unique = first.output->unique_digest(*first.seen.geometry); !unique.empty()) {
    note("order-matters",
         why_output_changes(trial, reversed(input), unique, "with the points in reverse order"));
    note("scale-matters", why_scale_matters(trial, input, unique));
  }
  return findings;
}

}  // namespace edgecase
