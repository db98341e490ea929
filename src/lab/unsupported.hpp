#pragma once

#include <stdexcept>

namespace edgecase {

/// Thrown when a backend or a kernel cannot take an input or a workload. The verdict is `unsupported`.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace edgecase
