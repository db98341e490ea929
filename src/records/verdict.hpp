#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace edgecase {

enum class Verdict { valid, invalid, gave_up, hang, crash, over_limit, unsupported };

inline constexpr std::array<std::string_view, 7> verdict_names = {"valid", "invalid",    "gave_up",    "hang",
                                                                  "crash", "over_limit", "unsupported"};

constexpr std::string_view name_of(Verdict verdict) {
  return verdict_names[static_cast<std::size_t>(verdict)];
}

/// Whether the program went wrong. `over_limit` and `unsupported` give no answer, but are no failures.
constexpr bool is_failure(Verdict verdict) {
  return verdict != Verdict::valid && verdict != Verdict::over_limit && verdict != Verdict::unsupported;
}

/// Whether the trial gave an answer, valid or not, and so counts in a failure rate.
constexpr bool is_judged(Verdict verdict) { return verdict == Verdict::valid || is_failure(verdict); }

/// The kernel of a trial whose workload asks for no sign.
inline constexpr std::string_view no_kernel = "none";

/// The backend of a trial whose workload builds no mesh.
inline constexpr std::string_view no_backend = "none";

/// What a kernel promises: nothing, exact signs, or exact signs on the input as it rounded it.
enum class Promise { none, exact, rounded };

inline constexpr std::array<std::string_view, 3> promise_names = {"none", "exact", "rounded"};

constexpr std::string_view name_of(Promise promise) {
  return promise_names[static_cast<std::size_t>(promise)];
}

}  // namespace edgecase
