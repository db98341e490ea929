#pragma once

// Exact arithmetic on sums of doubles, after Shewchuk. Nothing here may overflow or lose bits to underflow.

#include <cmath>
#include <cstddef>
#include <memory_resource>
#include <span>

namespace edgecase::detail {

/// A rounded result, and what the rounding left out.
struct HeadAndTail {
  double head, tail;
};

/// Knuth's error-free sum.
inline HeadAndTail two_sum(double a, double b) {
  const double sum = a + b, from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

/// Dekker's error-free sum, for |a| >= |b|.
inline HeadAndTail fast_two_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}

/// Veltkamp's split into halves of 26 bits, whose products are exact.
inline HeadAndTail split(double a) {
  const double raised = (0x1p27 + 1) * a, head = raised - (raised - a);
  return {head, a - head};
}

inline HeadAndTail two_product(double a, double b) {
  const HeadAndTail x = split(a), y = split(b);
  const double product = a * b;
  return {product, x.tail * y.tail - (product - x.head * y.head - x.tail * y.head - x.head * y.tail)};
}

/// An expansion: a sum of non-overlapping, non-zero doubles, smallest first. Its terms live in an arena.
class DoubleSum {
 public:
  DoubleSum(HeadAndTail pair, std::pmr::monotonic_buffer_resource& arena) : DoubleSum(arena, 2) {
    append(pair.tail);
    append(pair.head);
  }

  DoubleSum operator+(const DoubleSum& right) const { return merged(right, 1); }
  DoubleSum operator-(const DoubleSum& right) const { return merged(right, -1); }

  DoubleSum operator*(const DoubleSum& right) const {
    if (size_ < right.size_) return right * *this;
    if (right.size_ == 0) return right;
    DoubleSum product = scaled(right.terms_[0]);
    if (right.size_ == 1) return product;
    for (const double factor : right.terms().subspan(1)) product = product + scaled(factor);
    return product.compressed();
  }

  /// The sum within one unit in the last place, so of its exact sign.
  double approximation() const {
    const DoubleSum sum = compressed();
    return sum.size_ == 0 ? 0 : sum.terms().back();
  }

 private:
  DoubleSum(std::pmr::monotonic_buffer_resource& arena, std::size_t capacity)
      : arena_(&arena),
        terms_(static_cast<double*>(arena.allocate((capacity + 1) * sizeof(double), alignof(double)))) {}

  std::span<const double> terms() const { return {terms_, size_}; }

  /// Appends a term unless it is zero. A zero goes to spare room, since a branch on it could not be
  /// predicted.
  void append(double term) {
    terms_[size_] = term;
    size_ += term != 0 ? 1 : 0;
  }

  /// Keeps the tail as a term, and returns the head to be carried.
  double carry(HeadAndTail pair) {
    append(pair.tail);
    return pair.head;
  }

  /// Adds the terms of both in order of magnitude.
  DoubleSum merged(const DoubleSum& right, double right_sign) const {
    DoubleSum sum(*arena_, size_ + right.size_);
    double total = 0;
    std::size_t i = 0, j = 0;
    while (i < size_ && j < right.size_) {
      const bool from_left = std::abs(terms_[i]) < std::abs(right.terms_[j]);
      total = sum.carry(two_sum(total, from_left ? terms_[i++] : right_sign * right.terms_[j++]));
    }
    for (; i < size_; ++i) total = sum.carry(two_sum(total, terms_[i]));
    for (; j < right.size_; ++j) total = sum.carry(two_sum(total, right_sign * right.terms_[j]));
    sum.append(total);
    return sum;
  }

  DoubleSum scaled(double factor) const {
    DoubleSum product(*arena_, 2 * size_);
    double total = product.carry(two_product(terms_[0], factor));
    for (const double term : terms().subspan(1)) {
      const HeadAndTail part = two_product(term, factor);
      total = product.carry(two_sum(total, part.tail));
      total = product.carry(fast_two_sum(part.head, total));
    }
    product.append(total);
    return product;
  }

  /// The same sum in few terms: one sweep down, and one back up.
  DoubleSum compressed() const {
    if (size_ < 2) return *this;
    DoubleSum result(*arena_, size_);
    std::size_t bottom = size_;
    double total = terms().back();
    for (std::size_t i = size_ - 1; i-- > 0;) {
      const HeadAndTail pair = fast_two_sum(total, terms_[i]);
      if (pair.tail != 0) result.terms_[--bottom] = pair.head;
      total = pair.tail != 0 ? pair.tail : pair.head;
    }
    for (; bottom < size_; ++bottom) total = result.carry(fast_two_sum(result.terms_[bottom], total));
    result.append(total);
    return result;
  }

  std::pmr::monotonic_buffer_resource* arena_;
  double* terms_;
  std::size_t size_ = 0;
};

}  // namespace edgecase::detail
