#include "conformance/subject_on.hpp"
#include "edgecase/lab/model/peer_backends.hpp"

namespace edgecase::test {

std::vector<Backend> peer_backends() { return PeerBackends::table_of<SubjectOn, Backend>(); }

}  // namespace edgecase::test
