#include "edgecase/lab/trial/isolated_trial.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>

#include <fmt/format.h>

#include "edgecase/io/file.hpp"
#include "edgecase/io/standard_streams.hpp"
#include "edgecase/io/up_axis.hpp"
#include "edgecase/lab/measure/interference.hpp"
#include "edgecase/lab/measure/repetition.hpp"
#include "edgecase/lab/measure/warm_heap.hpp"
#include "edgecase/lab/model/construction.hpp"
#include "edgecase/lab/process/paths.hpp"
#include "edgecase/lab/trial/output_losses.hpp"
#include "edgecase/lab/trial/painted_materials.hpp"
#include "edgecase/lab/trial/trial.hpp"
#include "edgecase/lab/trial/written_output.hpp"
#include "edgecase/peers/cgal_kernel.hpp"
#include "edgecase/predicates/counting_kernel.hpp"
#include "edgecase/records/picture.hpp"

namespace edgecase {
namespace {

/// Runs the trial once more in this process, counting each call of its kernel and checking its sign. If the
/// algorithm fails, the calls until then are still counted.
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

/// The largest trial that is drawn whole when no picture was asked for.
constexpr std::size_t most_points_unasked = 200;

Picture whole_picture(const Workload& workload, const TrialRun& run, bool as_checked) {
  const InputView given = run.unrounded.view();
  Geometry rounded = as_rounded(run, given.geometry);

  Geometry output = run.output ? run.output->geometry(rounded) : Geometry();
  if (!as_checked) rounded.points = given.geometry.points;
  // The directions of rays are no places to draw. The output shows the rays.
  const bool second_has_places = workload.second && workload.second->is_rounded;
  return {std::move(rounded), second_has_places ? given.second : Geometry(), std::move(output)};
}

/// The `picture` for a record whose verdict is set, or null. With `is_wanted_whole` it shows the whole trial,
/// if that is small enough. Otherwise a failure gets an excerpt around its witness; one without a witness is
/// drawn whole if it is very small. A failure is drawn at the coordinates that the check saw.
Json picture_of(const Workload& workload, const TrialRun& run, const Record& record, bool is_wanted_whole) {
  const bool has_failed = is_failure(record.verdict);
  if (!run.unrounded.geometry || !(has_failed || is_wanted_whole)) return {};
  const Violation* violation = drawn_violation(record.violations);
  const std::size_t most_whole = is_wanted_whole ? Picture::most_points : most_points_unasked;
  if (violation == nullptr && run.unrounded.geometry->points.size() > most_whole) return {};
  try {
    const Picture whole = whole_picture(workload, run, has_failed);
    if (whole.size() <= most_whole && (is_wanted_whole || violation == nullptr)) return to_json(whole);
    return violation != nullptr ? to_json(excerpt_of(whole, violation->points)) : Json();
  } catch (const std::exception&) {
    // The verdict stands, whatever becomes of its picture.
    return {};
  }
}

/// A record with only the fields that describe the trial, before it runs.
Record record_of(const Trial& trial, const LoadedInput& input, const Limits& limits) {
  Record record;
  record.id = trial_id(trial, identity_of(input.source, input.digest));
  record.workload = trial.workload->name;
  record.contestant = trial.contestant->name();
  record.backend = trial.backend_name();
  record.kernel = trial.kernel_name();
  record.settings = trial.settings;
  record.input = input.source.label;
  record.transform = input.source.transform.text;
  record.n = size_for(*trial.workload, input.geometry);
  if (const auto* generated = std::get_if<GeneratedSource>(&input.source.origin))
    record.seed = generated->options.seed;
  record.input_digest = input.digest;
  record.input_dimension = std::min(input.geometry.dimension, default_dimension(*trial.workload));
  record.promise = trial.promise();
  record.ignored = trial.grading.ignored;
  if (input.welded + trial.welded > 0) record.repairs["welded_vertices"] = input.welded + trial.welded;
  if (const auto construction = trial.contestant->construction()) record.construct = name_of(*construction);
  record.kernel_inlined = trial.kernel() == nullptr ||
                          trial.contestant->dispatch().value_or(usual_dispatch(
                              *trial.workload, *trial.kernel(), trial.settings)) == Dispatch::inlined;
  record.replay = command_for("solve", trial, input.source);
  if (limits.seconds != default_timeout_seconds)
    record.replay += fmt::format(" --timeout {}", limits.seconds);
  return record;
}

void set_judgement(Record& record, Judgement judgement) {
  record.verdict = judgement.verdict;
  record.violations = std::move(judgement.violations);
  record.graded = std::move(judgement.graded);
  record.reason = std::move(judgement.reason);
  record.stopped_by_rounding = judgement.by_rounding;
}

std::size_t count_distinct(std::vector<Point3> points) {
  std::ranges::sort(points);
  return points.size() - std::ranges::unique(points).size();
}

RoundingPrice price_of_rounding(const TrialRun& run) {
  RoundingPrice price;
  for (const auto part : {&SharedInput::geometry, &SharedInput::second}) {
    const std::vector<Point3>& before = (run.unrounded.*part)->points;
    const std::vector<Point3>& after = (run.seen.*part)->points;
    if (&before == &after) continue;
    for (std::size_t i = 0; i < before.size(); ++i) {
      const Point3& from = before[i];
      const Point3 to = run.to_input_frame(after[i]);
      price.max_displacement =
          std::max(price.max_displacement, std::hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]));
    }
    price.merged_points += count_distinct(before) - count_distinct(after);
  }
  if (run.output && !run.measured.stopped)
    price.valid_on_input = run.output->is_valid_on(run.unrounded.view());
  return price;
}

void write_output(const TrialExtras& extras, const Trial& trial, const LoadedInput& input,
                  const TrialRun& run) {
  const std::filesystem::path& file = *extras.output;
  const Output& output = *run.output;
  // A reader that goes away is a failure to write, and no crash of the contestant.
  if (is_standard_stream(file)) std::signal(SIGPIPE, SIG_IGN);
  Warnings warnings;
  const bool is_own_format = is_document(*trial.workload, file, extras.output_format);
  const std::string document = is_own_format ? output.document(run.seen.view()) : "";
  if (is_own_format && document.empty() && trial.contestant->starts_a_process())
    throw InputError(fmt::format("{}: the program's output is geometry; write it as .obj", file.string()));
  // A name whose extension gives the format.
  const std::filesystem::path name =
      is_standard_stream(file) ? "output" + extras.output_format : file.string();
  if (is_own_format) write_file(file, document);
  std::optional<Annotations> kept;
  // Of the documents, only a .glb holds the geometry.
  if (!is_own_format || has_extension(name, ".glb")) {
    Geometry geometry = output.geometry(as_rounded(run, input.geometry));
    std::ranges::move(output_losses(name, input.geometry, geometry), std::back_inserter(warnings));
    turn_from_z_up(geometry, input.up);
    kept = take_materials(geometry, input.annotations);
    WriteOptions options{.encoding = extras.output_encoding,
                         .format = extras.output_format,
                         .as_multipolygon = trial.workload->is_on_regions};
    if (kept) options.annotations = &*kept;
    if (!is_own_format) write_geometry_file(file, geometry, options, &warnings);
  }
  if (!kept) std::ranges::move(warnings_of_loss(input.annotations, file), std::back_inserter(warnings));
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

std::uint64_t bytes_of(const Geometry& geometry) {
  return sizeof(Point3) * geometry.points.size() +
         sizeof(Index) * (geometry.faces.indices().size() + geometry.lines.indices().size());
}

/// Fills in what the contestant answered, and writes the output's file. Neither needs the check.
void keep_answer(const Trial& trial, const LoadedInput& input, const TrialRun& run, const TrialExtras& extras,
                 Record& record) {
  record.digest = run.output->digest();
  record.seconds = run.measured.seconds;
  record.cpu_seconds = run.measured.cpu_seconds;
  record.backend_only_stores = run.measured.backend_only_stores;
  record.round_trip = run.measured.round_trip;
  record.waited_seconds = run.waited_seconds;
  record.yardstick_seconds = yardstick_seconds();
  record.connectivity_bytes = run.measured.connectivity_bytes;
  for (const auto& [repair, count] : run.measured.repairs) record.repairs[repair] += count;
  record.result = run.output->figures();
  if (extras.output) write_output(extras, trial, input, run);
}

/// The reason in a record that is sent before the check starts.
constexpr std::string_view unchecked_answer = "there is an answer, but its check did not end";

Judgement judgement_of_check(const Ending& ending) {
  Judgement judgement = judgement_of(ending);
  judgement.reason = ending.cause == Ending::Cause::timed_out
                         ? "there is an answer, but its check ran out of time; raise --timeout"
                         : fmt::format("{}: {}", unchecked_answer, judgement.reason);
  return judgement;
}

void send(const Descriptor& pipe, const Record& record) { pipe.write_all(json_line(to_json(record)) + '\n'); }

/// Runs the trial, in the child process, and fills in the record's outcome.
Record run_and_record(const Trial& trial, const LoadedInput& input, const TrialExtras& extras, Record record,
                      const Descriptor& pipe) {
  if (!input.why_untransformed.empty()) {
    set_judgement(record, {Verdict::unsupported, {}, input.why_untransformed});
    return record;
  }
  std::optional<MemoryGauge> gauge;
  Timing timing;
  if (extras.is_repeated()) {
    gauge.emplace();
    if (!extras.read_as.empty()) timing.read_seconds = seconds_to_read(input.geometry, extras.read_as);
  } else if (!trial.contestant->starts_a_process()) {
    warm_heap(likely_peak_bytes(input.geometry));
  }
  TrialRun run;
  const Record described = record;
  bool is_writing = false;
  try {
    run = run_and_check(trial, input.geometry, {}, [&](const TrialRun& unchecked) {
      is_writing = true;
      keep_answer(trial, input, unchecked, extras, record);
      is_writing = false;
      set_judgement(record, {Verdict::over_limit, {}, std::string(unchecked_answer)});
      send(pipe, record);
    });
  } catch (const CannotStart&) {
    throw;
  } catch (const InputError& refusal) {
    if (is_writing) throw;
    if (!extras.records_refusals) throw InputError(fmt::format("{}: {}", input.source.label, refusal.what()));
    record = described;
    set_judgement(record, {Verdict::unsupported, {}, refusal.what()});
    return record;
  }
  set_judgement(record, std::move(run.judgement));
  // Another program's habits, such as clockwise faces, must not keep it from being timed.
  const bool is_near_enough =
      trial.contestant->starts_a_process() && record.graded && record.graded->grade != Grade::wrong;
  if (gauge && (record.verdict == Verdict::valid || is_near_enough)) {
    timing.check_seconds = run.check_seconds;
    // The memory of another process is not measured.
    if (!trial.contestant->starts_a_process())
      timing.peak_bytes = gauge->peak_bytes() + bytes_of(input.geometry);
    timing.samples = {timing.low = timing.high = run.measured.seconds};
    record.timing = timing;
  }
  if (run.to_input_frame) record.rounding = price_of_rounding(run);
  record.picture = picture_of(*trial.workload, run, record, extras.picture);
  if (!run.output) return record;
  const Output& output = *run.output;
  if (!record.rounding) record.rounding = output.price(run.seen.view());
  record.survives_rounding = output.survives_rounding(run.seen.view());
  // An algorithm that gave up half way may have an output too.
  if (record.digest.empty()) keep_answer(trial, input, run, extras, record);
  if (output.check_adds_figures()) record.result = output.figures();
  if (extras.on_output) {
    send(pipe, record);
    extras.on_output(run, record);
  }
  return record;
}

}  // namespace

void start_trial(ChildPool& pool, const Trial& trial, const LoadedInput& input, const Limits& limits,
                 const TrialExtras& extras, std::function<void(const Record&)> on_record) {
  Record described = record_of(trial, input, limits);
  described.group = extras.group;
  const auto work = [&](const Descriptor& pipe) {
    const std::optional<PaintedTrial> painted = paint_materials(trial, input);
    Record record = painted ? run_and_record(painted->trial, painted->input, extras, described, pipe)
                            : run_and_record(trial, input, extras, described, pipe);
    send(pipe, record);
    if (record.timing) {
      // Any output restarts the cap on time, so each required sample has a cap of its own.
      const auto restart_cap = [&] { pipe.write_all(" "); };
      repeat_for_time(trial, input.geometry, {extras.repeat_seconds, extras.min_repeats, restart_cap},
                      record);
      send(pipe, record);
    }
    if (!extras.counters || trial.kernel() == nullptr || record.verdict == Verdict::unsupported) return;
    record.counters = count_calls(trial, input.geometry);
    send(pipe, record);
  };
  pool.start(work, child_limits(trial, limits),
             [record = described, on_record = std::move(on_record)](const Ending& ending) mutable {
               // The last record sent is kept, even if the child then died while repeating or counting.
               const auto lines = whole_lines(ending.output);
               if (!lines.empty()) record = record_from_json(parse_json(lines.back()));
               if (lines.empty()) set_judgement(record, judgement_of(ending));
               record.timed_out = lines.empty() && ending.was_stopped;
               if (record.reason == unchecked_answer) set_judgement(record, judgement_of_check(ending));
               on_record(record);
             });
}

Record run_trial(const Trial& trial, const LoadedInput& input, const Limits& limits,
                 const TrialExtras& extras) {
  Record result;
  ChildPool pool(1);
  start_trial(pool, trial, input, limits, extras, [&](const Record& record) { result = record; });
  pool.wait_for_all();
  return result;
}

Limits child_limits(const Trial& trial, Limits limits) {
  if (trial.contestant->starts_a_process()) limits.seconds += default_timeout_seconds;
  return limits;
}

Judgement judgement_of(const Ending& ending) {
  if (ending.cause == Ending::Cause::returned) return {Verdict::crash, {}, "exited without an answer"};
  return {ending.cause == Ending::Cause::died ? Verdict::crash : Verdict::over_limit, {}, ending.reason};
}

}  // namespace edgecase
