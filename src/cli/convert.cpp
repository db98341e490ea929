#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "edgecase/cli/command.hpp"
#include "edgecase/cli/print.hpp"
#include "edgecase/lab/input/source.hpp"
#include "edgecase/lab/model/names.hpp"

namespace edgecase::cli {
namespace {

struct NamedEncoding {
  std::string_view name;
  Encoding encoding;
};

constexpr std::array<NamedEncoding, 3> encodings{
    {{"text", Encoding::text}, {"binary", Encoding::binary}, {"big-endian", Encoding::big_endian}}};

int convert(const Arguments& arguments) {
  const std::filesystem::path out = arguments.text("OUT");
  const Encoding encoding =
      entry_named(encodings, arguments.text_or("--encoding", "text"), "encoding").encoding;
  require_writable_geometry(out, encoding);

  Warnings warnings;
  const Geometry geometry = load(parse_source(arguments.text("IN"), 3), &warnings).geometry;
  write_geometry(out, geometry, &warnings, encoding);
  print_warnings(warnings);
  if (arguments.wants_json()) {
    print_json({{"out", out.string()},
                {"vertices", geometry.points.size()},
                {"faces", geometry.faces.size()},
                {"polylines", geometry.lines.size()},
                {"warnings", warnings}});
  } else {
    print_line(fmt::format("{}: written (vertices {}, faces {}, polylines {})", out.string(),
                           geometry.points.size(), geometry.faces.size(), geometry.lines.size()));
  }
  return exit_done;
}

}  // namespace

Command convert_command() {
  return {
      "convert",
      "Write a file in another format, with no repair",
      {{"IN", "", "A mesh, polygons or points", Occurs::once},
       {"OUT", "", fmt::format("Its extension gives the format: {}", fmt::join(geometry_extensions(), " ")),
        Occurs::once},
       {"--encoding", "E", "text (default), binary (.ply, .stl) or big-endian (.ply)"}},
      convert};
}

}  // namespace edgecase::cli
