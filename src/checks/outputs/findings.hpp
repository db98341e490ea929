#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include "edgecase/checks/arithmetic/exact.hpp"
#include "edgecase/checks/violation.hpp"

namespace edgecase::detail::checks {

struct Witness {
  /// Without the size, which Findings adds.
  std::string sentence;
  std::vector<Index> points;
};

/// Called only for an offender that is the worst so far.
template <typename F>
concept WitnessMaker = std::same_as<std::invoke_result_t<F>, Witness>;

/// "(12, 40, 55)", cut short if it is long.
std::string listed(std::span<const Index> indices);

/// "face 17 (12, 40, 55) " and then the fault.
Witness about_face(std::size_t face, std::span<const Index> corners, std::string_view fault);

/// Counts the offenders against each invariant and keeps the worst. An invariant must always be given one
/// unit.
class Findings {
 public:
  /// Lengths are reported as shares of these points' extent. The points must outlive this object.
  explicit Findings(Points points = {}) : points_(points) {}

  /// A combinatorial fault. The first is the witness.
  template <WitnessMaker Maker>
  void count(std::string_view invariant, const Maker& witness) {
    if (Entry* entry = record(invariant, Unit::count, 0, 1)) entry->witness = witness();
  }

  /// An error that is a length: the worst of so many offenders.
  template <WitnessMaker Maker>
  void measure(std::string_view invariant, Length length, const Maker& witness, std::size_t offenders = 1) {
    if (Entry* entry = record(invariant, Unit::extent, length, offenders)) entry->witness = witness();
  }

  /// Another measure of an error that is already counted. The larger of the two stands.
  template <WitnessMaker Maker>
  void enlarge(std::string_view invariant, Length length, const Maker& witness) {
    measure(invariant, length, witness, 0);
  }

  template <WitnessMaker Maker>
  void measure_by_radius(std::string_view invariant, Length share, const Maker& witness) {
    if (Entry* entry = record(invariant, Unit::radius, share, 1)) entry->witness = witness();
  }

  /// Against all invariants together.
  std::size_t offenders() const { return offenders_; }

  /// Combinatorial faults in the order found, then the others from the largest down.
  Violations violations() const;

 private:
  enum class Unit { count, extent, radius };
  struct Entry {
    std::string_view invariant;
    Unit unit;
    Length size;
    std::size_t count;
    Witness witness;
  };

  /// Returns the invariant's entry if it needs a new witness.
  Entry* record(std::string_view invariant, Unit unit, Length size, std::size_t offenders);
  Violation violation(const Entry& entry) const;

  Points points_;
  std::vector<Entry> entries_;
  std::size_t offenders_ = 0;
};

}  // namespace edgecase::detail::checks
