#include "edgecase/lab/model/peer_backends.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

EDGECASE_SHARED_CODE_OF_BACKENDS()

std::span<const BackendEntry> backends() {
  static const std::vector<BackendEntry> registry = [] {
    std::vector<BackendEntry> entries = Backends::entries<BackendEntry>();
    for (const BackendEntry& peer : PeerBackends::entries<BackendEntry>()) entries.push_back(peer);
    return with_plugins(std::move(entries), plugins());
  }();
  return registry;
}

}  // namespace edgecase
