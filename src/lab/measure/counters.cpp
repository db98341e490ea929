#include "edgecase/lab/measure/counters.hpp"

#include "edgecase/lab/trial/run.hpp"
#include "edgecase/peers/cgal_kernel.hpp"
#include "edgecase/predicates/counting_kernel.hpp"

namespace edgecase {

Counters count_calls(const Trial& trial, const Geometry& input) {
  // The signs are checked by CGAL's kernel, or by ours when CGAL's is the one under test.
  const SharedKernel reference =
      trial.kernel_name() == "cgal" ? erased(Adaptive()) : std::make_shared<Erased<CgalKernel>>();
  SharedKernel counted;
  std::shared_ptr<CountingKernel> counting;
  run_unchecked(trial, input, [&](const SharedKernel& kernel) {
    counted = kernel;
    return counting = std::make_shared<CountingKernel>(*counted, *reference);
  });
  if (!counting) return {};

  Counters counters;
  for (const PredicateCounts& counts : counting->counts()) {
    CallCounts& total = counters[std::string(counts.predicate->name())];
    total.calls += counts.calls;
    total.wrong += counts.wrong_signs;
    for (std::size_t stage = 0; stage < stage_count; ++stage) {
      const std::uint64_t calls = counts.by_stage[stage];
      if (calls > 0) total.stages[std::string(name_of(static_cast<Stage>(stage)))] += calls;
    }
  }
  return counters;
}

}  // namespace edgecase
