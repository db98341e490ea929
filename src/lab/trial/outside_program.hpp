#pragma once

#include "edgecase/lab/process/temporary_folder.hpp"
#include "edgecase/lab/trial/contestant.hpp"

namespace edgecase {

/// Someone else's program as a contestant: a shell command that reads the file {in} and writes the file
/// {out}.
///
/// A non-zero exit is `gave_up`, a signal is `crash`, and running out of time is `hang`. Any process that it
/// started ends with it. The workload's check matches its output's vertices to the input by their
/// coordinates.
class OutsideProgram final : public Contestant {
 public:
  /// Throws InputError for a command without {in} or {out}. An extension after {out} gives the format, which
  /// is otherwise the workload's.
  OutsideProgram(const Workload& workload, ProgramChoice program);

  std::unique_ptr<Output> run(Harness& harness) const override;
  std::string_view backend() const override { return program_.name; }
  Promise promise() const override { return Promise::none; }
  std::string identity() const override { return program_.command; }
  std::string flags() const override;
  /// It receives the settings that its command names as {KEY}.
  bool receives(std::string_view setting) const override;
  bool starts_a_process() const override { return true; }

 private:
  const Workload& workload_;
  ProgramChoice program_;
  TemporaryFolder folder_;
};

}  // namespace edgecase
