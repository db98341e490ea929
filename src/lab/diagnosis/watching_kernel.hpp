#pragma once

#include <functional>
#include <memory>
#include <span>

#include "edgecase/lab/trial/run.hpp"

namespace edgecase {

/// Sees a call with the sign that the kernel gave, and returns the sign that the algorithm gets.
using CallWatcher = std::function<Sign(const Predicate&, std::span<const double> arguments, Sign got)>;

class WatchingKernel final : public RuntimeKernel {
 public:
  WatchingKernel(SharedKernel kernel, CallWatcher watch)
      : kernel_(std::move(kernel)), watch_(std::move(watch)) {}

  Sign decide(const Predicate& predicate, std::span<const double> arguments) const override {
    return watch_(predicate, arguments, kernel_->decide(predicate, arguments));
  }

 private:
  SharedKernel kernel_;
  CallWatcher watch_;
};

inline KernelDecorator watching(const CallWatcher& watch) {
  return [watch](const SharedKernel& kernel) { return std::make_shared<WatchingKernel>(kernel, watch); };
}

}  // namespace edgecase
