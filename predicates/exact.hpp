#pragma once

#include <span>

#include "edgecase/predicates/detail/exact_stages.hpp"
#include "edgecase/predicates/predicate.hpp"

namespace edgecase {

/// GMP throughout, with no filter: the slow reference.
class Exact : public detail::ClassicPredicates<Exact> {
 public:
  template <Polynomial P, class... Points>
    requires ArgumentsOf<P, Points...>
  Sign sign(const Points&... points) const {
    return detail::sign_in_gmp(detail::program<P>, detail::flatten(points...));
  }

  Decision decide(const Predicate& predicate, std::span<const double> arguments) const {
    return {predicate.evaluate<detail::Dyadic>(arguments).sign(), Stage::gmp};
  }
};

}  // namespace edgecase
