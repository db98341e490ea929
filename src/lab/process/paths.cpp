#include "edgecase/lab/process/paths.hpp"

#include <strings.h>

#include "edgecase/io/input_error.hpp"

namespace edgecase {

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot make the folder: " + error.message());
}

bool has_extension(const std::filesystem::path& file, const char* extension) {
  return strcasecmp(file.extension().c_str(), extension) == 0;
}

}  // namespace edgecase
