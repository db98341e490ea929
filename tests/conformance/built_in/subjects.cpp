#include "conformance/subject_on.hpp"
#include "edgecase/lab/model/backends.hpp"

namespace edgecase::test {

const std::vector<Backend>& all_backends() {
  static const std::vector<Backend> all = [] {
    std::vector<Backend> backends = Backends::table_of<SubjectOn, Backend>();
    for (const Backend& peer : peer_backends()) backends.push_back(peer);
    return backends;
  }();
  return all;
}

}  // namespace edgecase::test
