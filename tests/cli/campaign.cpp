#include "campaign.hpp"

#include <algorithm>
#include <csignal>
#include <fstream>

#include "edgecase/lab/measure/stopwatch.hpp"
#include "edgecase/lab/process/shell.hpp"
#include "edgecase/lab/process/spawn.hpp"

namespace edgecase::test {

bool comes_true(const std::function<bool()>& condition) {
  for (const Stopwatch clock; !condition(); usleep(10'000)) {
    if (clock.seconds() > 60) return false;
  }
  return true;
}

void Watched::TearDown() {
  for (const pid_t process : processes()) kill(process, SIGKILL);
}

pid_t Watched::start(const std::string& arguments) const {
  std::filesystem::create_directory(scratch / "tmp");
  return spawn_shell({R"(cd "$0" && exec env --default-signal TMPDIR="$0/tmp" PATH="$1:$PATH" edgecase )" +
                          arguments + " 2>err",
                      scratch.path(), program_folder()},
                     {});
}

std::vector<pid_t> Watched::processes() const {
  const std::string mark = "TMPDIR=" + (scratch / "tmp").string();
  std::vector<pid_t> found;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    const auto process = static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
    std::ifstream environment(entry.path() / "environ");
    for (std::string variable; process > 0 && std::getline(environment, variable, '\0');) {
      if (variable == mark) found.push_back(process);
    }
  }
  return found;
}

void Watched::expect_nothing_left() const {
  EXPECT_TRUE(comes_true([&] { return processes().empty(); })) << "an orphan";
  EXPECT_TRUE(comes_true([&] { return std::filesystem::is_empty(scratch / "tmp"); })) << "a temporary folder";
}

std::size_t Watched::whole_lines_in(const std::string& folder) const {
  std::ifstream file(scratch / folder / "results.jsonl");
  return static_cast<std::size_t>(std::count(std::istreambuf_iterator<char>(file), {}, '\n'));
}

std::multiset<std::string> Watched::outcomes_in(const std::string& folder) const {
  std::multiset<std::string> outcomes;
  for (const Json& record : records_in(folder))
    outcomes.insert(record["id"].dump() + record["verdict"].dump() + record["digest"].dump());
  return outcomes;
}

std::multiset<std::string> Watched::outcomes_of(const std::string& arguments) const {
  const Ran ran = edgecase("run --out undisturbed " + arguments);
  EXPECT_EQ(ran.status, 0) << ran.err;
  return outcomes_in("undisturbed");
}

Json Watched::manifest_in(const std::string& folder) const {
  return Json::parse(scratch.read(folder + "/manifest.json"));
}

}  // namespace edgecase::test
