#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/report/statistics/rate.hpp"

namespace edgecase::reporting {

/// Failure rates against one number: the value of a setting, or that in a transform such as "offset=1e6".
struct Sweep {
  static constexpr std::size_t fewest_values = 3;

  struct Value {
    double number = 0;
    std::string text;
  };

  struct Count {
    /// With those that gave no answer.
    std::size_t inputs = 0;
    /// A kernel that rounds a distant model to a single point never fails on what is left. So here an output
    /// also fails if it is wrong on the original coordinates.
    Rate failures;
    /// Of the failures, those that are valid on the rounded points.
    std::size_t wrong_unrounded = 0;
    /// Of the others, those that stop being valid once their new points are written as doubles.
    std::size_t lost_in_doubles = 0;
  };

  /// It has no inputs where the series did not run.
  struct Point {
    Count all;
    std::map<std::string, Count> by_backend;

    /// On one backend, or on all if `backend` is empty.
    Count on(const std::string& backend) const {
      return backend.empty() ? all : by_backend.contains(backend) ? by_backend.at(backend) : Count();
    }
  };

  /// One kernel on the same inputs at each value, with all other settings fixed.
  struct Series {
    /// `name` is the kernel with those other settings.
    std::string kernel, name;
    /// One for each of the values.
    std::vector<Point> points = {};
    /// The inputs that failed at every value at which they had an answer.
    std::size_t always_failed = 0;
    /// The same inputs without this step of the transform, and the mildest value at which one fails that did
    /// not.
    Point untransformed = {};
    std::optional<Value> first_new_failure = {};
    /// The inputs that ran at only some of its values, and of those the ones that failed at any.
    Rate left_out = {};

    bool has_inputs() const {
      return std::ranges::any_of(points, [](const Point& point) { return point.all.inputs > 0; });
    }
  };

  std::string subject, workload, parameter;
  /// In ascending order. There is none if no series has an input.
  std::vector<Value> values = {};
  std::vector<Series> series = {};
};

}  // namespace edgecase::reporting
