#include "edgecase/lab/diagnosis/explain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "edgecase/cli/print.hpp"
#include "edgecase/cli/trial_flags.hpp"
#include "edgecase/io/file.hpp"
#include "edgecase/lab/campaign/progress.hpp"
#include "edgecase/lab/process/paths.hpp"
#include "edgecase/lab/process/temporary_folder.hpp"
#include "edgecase/lab/trial/isolated_trial.hpp"
#include "edgecase/report/explanation/explanation.hpp"
#include "edgecase/report/statistics/illustration.hpp"

namespace edgecase::cli {
namespace {

namespace fs = std::filesystem;

/// Whether the trial fails with true signs too, while it decides them on rounded new points.
bool is_due_to_construction(const Explanation& explanation, const Trial& trial) {
  return trial.rounds_new_points() && is_failure(explanation.when_corrected.verdict);
}

/// What the rounding of new points did, for a trial that fails with true signs too.
std::string blame_of(const Explanation& explanation) {
  const std::size_t needed = explanation.needed_implicit;
  if (needed == 1)
    return "\nWith true signs and just this new point kept exact, the trial runs again and is valid.";
  if (needed > 1) {
    return fmt::format(
        "\nWith true signs and just {} new points kept exact, the trial runs again and is valid{}.{}", needed,
        explanation.is_minimal ? "; with any one of them rounded, it is not" : "",
        needed > explanation.blamed.size() ? " These are the gravest." : "");
  }
  std::string text;
  if (explanation.when_implicit == Verdict::valid)
    text = "\nWith true signs and every new point kept exact, the trial runs again and is valid.";
  if (explanation.blamed.empty()) return text;
  if (text.empty()) text = "\nNew points are rounded to doubles before they are used again.";
  return text + " These are the points whose rounding changed most.";
}

/// How the trial ends with true signs, where that is another failure or for another reason.
std::string remaining_failure(const Explanation& explanation) {
  const auto summary = [](const Judgement& judgement) {
    if (judgement.violations.empty()) return judgement.reason;
    return judgement.violations.front().invariant + ": " + judgement.violations.front().witness;
  };
  const std::string cause = summary(explanation.when_corrected);
  if (cause == summary(explanation.judgement)) return "";
  return fmt::format("\nWith true signs alone, the verdict is {} ({}).",
                     name_of(explanation.when_corrected.verdict), cause);
}

std::string conclusion_of(const Explanation& explanation, const Trial& trial) {
  const std::string counts =
      fmt::format("{} of {} calls got a wrong sign", explanation.wrong_calls, explanation.calls);
  const Verdict verdict = explanation.judgement.verdict;
  if (explanation.calls == 0 && verdict == Verdict::valid) return "No sign was asked for.";
  if (verdict == Verdict::valid) return counts + (explanation.wrong_calls == 0 ? "." : ", and did no harm.");
  if (!is_failure(verdict)) return "There is no failure to explain.";
  if (is_due_to_construction(explanation, trial)) {
    return counts +
           ", and true signs do not cure the failure: they are asked about new points that were rounded." +
           remaining_failure(explanation) + blame_of(explanation);
  }
  const bool rounded_the_input = explanation.when_corrected.by_rounding && explanation.blamed.empty() &&
                                 trial.kernel() != nullptr && trial.kernel()->round != nullptr;
  const std::string cause = rounded_the_input
                                ? "\nThe kernel rounds the input itself, which is enough to break it."
                                : blame_of(explanation);
  if (explanation.wrong_calls == 0) return counts + ", so the fault is not in the predicates." + cause;
  const std::size_t culprits = explanation.culprits.size();
  if (culprits == 0) {
    return counts + ", but true signs do not cure the failure." + remaining_failure(explanation) + cause;
  }
  if (culprits == 1) return counts + ". With just this one corrected, the trial runs again and is valid.";
  return fmt::format(
      "{}. Correcting one changes which calls follow. With just these {} corrected, the trial runs again and "
      "is valid{}.",
      counts, culprits,
      explanation.is_minimal ? "; with any one of them left wrong, it is not"
                             : ". Fewer may do: shrink the input first, or raise --runs");
}

std::string headline_for(const Explanation& explanation, const Trial& trial, const LoadedInput& input) {
  return headline(outcome_of(explanation.judgement.verdict, explanation.judgement.graded), trial, input);
}

fs::path test_beside(const fs::path& page) {
  return page.parent_path() / (page.stem().string() + "_test.cpp");
}

/// The page that --out names: the path itself if it ends in .html, else explain.html in that folder.
fs::path page_from(const Arguments& arguments) {
  fs::path page = arguments.text("--out");
  if (!has_extension(page, ".html")) {
    make_folder(page);
    page /= "explain.html";
  }
  require_writable(page);
  if (const fs::path test = test_beside(page);
      fs::exists(test) && !read_file(test).starts_with(regression_test_mark)) {
    throw InputError(
        fmt::format("{}: the test case would overwrite this file; choose another --out", test.string()));
  }
  return page;
}

/// Returns the files written.
std::vector<std::string> write_page(const fs::path& page, const Trial& trial, const LoadedInput& input,
                                    const Limits& limits, const Explanation& explanation) {
  const std::string test = regression_test(explanation.culprits, trial.kernel_name());
  const Geometry whole = *whole_input(trial, input.geometry).geometry;
  const TemporaryFolder folder;
  const fs::path returned = folder.path() / "returned.obj";
  const Record record = run_trial(trial, input_of(input.source, whole), limits, {.output = returned});
  write_file(page, explanation_html(
                       {.title = headline_for(explanation, trial, input),
                        .reason = explanation.judgement.reason,
                        .violations = explanation.judgement.violations,
                        .conclusion = conclusion_of(explanation, trial),
                        .culprits = explanation.culprits,
                        .blamed = explanation.blamed,
                        .input = whole,
                        .returned = fs::exists(returned) ? read_geometry_or_nothing(returned) : Geometry(),
                        .plane = reporting::plane_of(record),
                        .replay = command_for("solve", trial, input.source),
                        .test = test}));
  if (test.empty()) return {page};
  const fs::path source = test_beside(page);
  write_file(source, test);
  return {page, source};
}

void print_explanation(const Explanation& explanation, const Trial& trial, const LoadedInput& input) {
  print_line(headline_for(explanation, trial, input));
  print_grade(explanation.judgement.graded);
  print_violations(explanation.judgement.violations);
  if (!explanation.judgement.reason.empty()) print_line("  " + explanation.judgement.reason);
  print_line("\n" + conclusion_of(explanation, trial));
  for (const Culprit& culprit : explanation.culprits) {
    print_line("\n" + headline_of(culprit));
    for (const std::string& detail : details_of(culprit)) print_line("  " + detail);
  }
  for (const BlamedPoint& point : explanation.blamed) {
    print_line("\n" + headline_of(point));
    for (const std::string& detail : details_of(point)) print_line("  " + detail);
  }
  const bool has_cause = !explanation.culprits.empty() || is_due_to_construction(explanation, trial);
  if (!has_cause || trial.promise() != Promise::none) return;
  Settings settings = trial.settings;
  if (trial.contestant->construction()) settings["construct"] = "implicit";
  const Trial exact = make_trial(*trial.workload, trial.backend_name(), default_kernel, settings, nullptr,
                                 input.source.reading);
  print_line("\nnext: " + command_for("solve", exact, input.source));
}

int explain_trial(const Arguments& arguments) {
  if (const auto flag = outsider_flag(arguments)) {
    throw InputError(fmt::format(
        "explain cannot see the signs that another program decides, so it cannot go with {}; try `shrink`",
        *flag));
  }
  const Trial trial = trial_from(arguments);
  const LoadedInput input = input_from(arguments, *trial.workload);
  ExplainOptions options{limits_from(arguments)};
  options.most_runs = arguments.count_or("--runs", options.most_runs, 2);
  const fs::path page = arguments.has("--out") ? page_from(arguments) : "";

  const Explanation explanation = [&] {
    Progress progress;
    options.observe = [&](std::uint64_t runs, std::size_t suspects) {
      progress.show(fmt::format("explaining: {} suspects after {} runs", suspects, runs));
    };
    return explain(trial, input.geometry, options);
  }();
  const auto written =
      page.empty() ? std::vector<std::string>() : write_page(page, trial, input, options.limits, explanation);

  if (!arguments.wants_json()) {
    print_explanation(explanation, trial, input);
    if (!written.empty()) print_line(fmt::format("wrote: {}", fmt::join(written, ", ")));
    return exit_done;
  }
  Json culprits = Json::array();
  for (const Culprit& culprit : explanation.culprits) culprits.push_back(to_json(culprit));
  Json blamed = Json::array();
  for (const BlamedPoint& point : explanation.blamed) blamed.push_back(to_json(point));
  Json json = {{"verdict", name_of(explanation.judgement.verdict)},
               {"violations", to_json(explanation.judgement.violations)},
               {"calls", explanation.calls},
               {"wrong_calls", explanation.wrong_calls},
               {"culprits", culprits},
               {"blamed_points", blamed},
               {"needed_implicit", explanation.needed_implicit},
               {"verdict_when_implicit",
                explanation.when_implicit ? Json(name_of(*explanation.when_implicit)) : Json()},
               {"minimal", explanation.is_minimal},
               {"verdict_when_corrected", name_of(explanation.when_corrected.verdict)},
               {"runs", explanation.runs},
               {"written", written}};
  write_grade(json, explanation.judgement.graded);
  print_json(json);
  return exit_done;
}

}  // namespace

Command explain_command() {
  return {"explain", "Name the wrong signs or rounded points that caused a failure",
          with_trial_flags(
              {workload_operand(),
               input_operand(),
               {"--out", "PATH", "A page (.html) or a folder, for a drawing and a GoogleTest case"},
               {"--runs", "N", fmt::format("Cap on the search (default {})", ExplainOptions().most_runs)},
               {"--serve", "'PROGRAM'", "Refused, as another program's signs cannot be seen"},
               {"--command", "'PROGRAM {in} {out}'", "Refused likewise"},
               {"--contestant", "NAME", "Refused likewise, unless it is edgecase"}}),
          explain_trial};
}

}  // namespace edgecase::cli
