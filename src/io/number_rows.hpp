#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <vector>

namespace edgecase {

/// Rows of finite numbers, all of one length, stored end to end.
struct NumberRows {
  std::size_t columns = 1;
  std::vector<double> numbers;

  std::size_t size() const { return numbers.size() / columns; }
  std::span<const double> operator[](std::size_t row) const { return {&numbers[row * columns], columns}; }
};

/// Whether a line may end with one more number, an expected sign (-1, 0 or 1), which is not returned.
enum class SignColumn { refused, allowed };

/// Reads `columns` numbers from each line, passing over blank lines and # comments. Any other line, and a
/// file without rows, is an InputError.
NumberRows read_number_rows(const std::filesystem::path& path, std::size_t columns,
                            SignColumn sign = SignColumn::refused);

}  // namespace edgecase
