// Highway compiles this file once for each instruction set, and picks one at run time.

#include "edgecase/predicates/batch.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "edgecase/predicates/detail/filter.hpp"

// Vectors of no fixed size cannot be members of a class. SSSE3 and AVX3_DL add nothing for doubles, and
// Highway 1.0.3 does not compile where -march=native makes the latter its baseline.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "edgecase/predicates/batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace edgecase::detail::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// A vector as a `Number`.
template <class Tag>
struct Pack {
  hn::Vec<Tag> lanes;

  Pack() = default;
  explicit Pack(const hn::Vec<Tag>& vector) : lanes(vector) {}
  explicit Pack(double value) : lanes(hn::Set(Tag(), value)) {}
  // A polynomial is compiled for the baseline instruction set. Where it is not inlined, as in a debug build,
  // it can only exchange a wide vector through memory, which a copy constructor of our own forces.
  Pack(const Pack& other) : lanes(other.lanes) {}
  Pack& operator=(const Pack&) = default;

  Pack operator+(const Pack& right) const { return Pack(hn::Add(lanes, right.lanes)); }
  Pack operator-(const Pack& right) const { return Pack(hn::Sub(lanes, right.lanes)); }
  Pack operator*(const Pack& right) const { return Pack(hn::Mul(lanes, right.lanes)); }
};

template <class Tag>
Pack<Tag> max(const Pack<Tag>& a, const Pack<Tag>& b) {
  return Pack<Tag>(hn::Max(a.lanes, b.lanes));
}

template <class Tag>
Pack<Tag> abs(const Pack<Tag>& a) {
  return Pack<Tag>(hn::Abs(a.lanes));
}

/// Decides a batch one vector at a time. The batch must fill one vector at least, since the last vector
/// overlaps the one before. Returns whether the filter left any sign undecided.
template <Polynomial P, bool Filtered, class Tag>
[[gnu::flatten]] bool sweep(const Batch batch) {
  const Tag tag;
  const hn::RebindToUnsigned<Tag> words;
  const hn::Rebind<std::uint8_t, Tag> bytes;
  const std::size_t width = hn::Lanes(tag);

  std::array<const double*, P::dimension> columns;
  std::copy_n(batch.columns, P::dimension, columns.begin());
  std::array<Pack<Tag>, coordinate_count<P>> x;
#pragma GCC unroll 16
  for (std::size_t i = P::dimension; i < x.size(); ++i) x[i] = Pack<Tag>(batch.fixed[i - P::dimension]);

  auto undecided = hn::FirstN(tag, 0);
  for (std::size_t next = 0; next < batch.size; next += width) {
    const std::size_t at = std::min(next, batch.size - width);
#pragma GCC unroll 4
    for (std::size_t axis = 0; axis < P::dimension; ++axis)
      x[axis].lanes = hn::LoadU(tag, columns[axis] + at);

    const auto value = evaluate_at<P>(x).lanes;
    const auto size = hn::Abs(value);
    auto known = hn::Gt(size, hn::Zero(tag));
    if constexpr (Filtered) {
      known = hn::And(hn::Gt(size, error_from<P>(largest_leaves<P>(x)).lanes),
                      hn::Lt(size, hn::Set(tag, std::numeric_limits<double>::infinity())));
      undecided = hn::Or(undecided, hn::Not(known));
    }
    const auto negative = hn::VecFromMask(words, hn::RebindMask(words, hn::Lt(value, hn::Zero(tag))));
    const auto signs = hn::IfThenElseZero(hn::RebindMask(words, known), hn::Or(negative, hn::Set(words, 1)));
    hn::StoreU(hn::TruncateTo(bytes, signs), bytes, reinterpret_cast<std::uint8_t*>(batch.signs + at));
    if (batch.values != nullptr) hn::StoreU(value, tag, batch.values + at);
  }
  return !hn::AllFalse(tag, undecided);
}

template <Polynomial P>
bool run(const Batch& batch) {
  using Wide = hn::ScalableTag<double>;
  using Single = hn::CappedTag<double, 1>;
  if (batch.size < hn::Lanes(Wide())) {
    return batch.filtered ? sweep<P, true, Single>(batch) : sweep<P, false, Single>(batch);
  }
  return batch.filtered ? sweep<P, true, Wide>(batch) : sweep<P, false, Wide>(batch);
}

bool run_orient2d(const Batch& batch) { return run<Orient2d>(batch); }
bool run_orient3d(const Batch& batch) { return run<Orient3d>(batch); }
bool run_incircle(const Batch& batch) { return run<Incircle>(batch); }

}  // namespace edgecase::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace edgecase::detail {

HWY_EXPORT(run_orient2d);
HWY_EXPORT(run_orient3d);
HWY_EXPORT(run_incircle);

bool run_in_vectors(Orient2d, const Batch& batch) { return HWY_DYNAMIC_DISPATCH(run_orient2d)(batch); }
bool run_in_vectors(Orient3d, const Batch& batch) { return HWY_DYNAMIC_DISPATCH(run_orient3d)(batch); }
bool run_in_vectors(Incircle, const Batch& batch) { return HWY_DYNAMIC_DISPATCH(run_incircle)(batch); }

}  // namespace edgecase::detail
#endif
