#include "edgecase/io/file.hpp"
#include "shell_files.hpp"

int main() {
  edgecase::write_file("edgecase.1", edgecase::cli::manual_page());
  edgecase::write_file("edgecase.bash", edgecase::cli::bash_completion());
}
