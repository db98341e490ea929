#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// The values of one attribute, with their type erased.
template <MeshElement Element>
class Column {
 public:
  virtual ~Column() = default;
  virtual void inherit(Element heir, Element from) = 0;
  virtual std::unique_ptr<Column> clone() const = 0;
  virtual std::unique_ptr<Column> remapped(std::span<const Element> new_handles) const = 0;
};

/// A Column of values of type T. Elements past its end have the default value.
template <MeshElement Element, std::copyable T>
class ColumnOf final : public Column<Element> {
 public:
  explicit ColumnOf(T fallback) : fallback_{std::move(fallback)} {}

  const T& get(Element element) const {
    return (element.index() < cells_.size() ? cells_[element.index()] : fallback_).value;
  }
  void set(Element element, T value) {
    if (element.index() >= cells_.size()) cells_.resize(element.index() + std::size_t{1}, fallback_);
    cells_[element.index()].value = std::move(value);
  }

  void inherit(Element heir, Element from) override {
    if (heir.index() < cells_.size() || from.index() < cells_.size()) set(heir, get(from));
  }
  std::unique_ptr<Column<Element>> clone() const override { return std::make_unique<ColumnOf>(*this); }
  std::unique_ptr<Column<Element>> remapped(std::span<const Element> new_handles) const override {
    auto copy = std::make_unique<ColumnOf>(fallback_.value);
    for (std::size_t old = 0; old < new_handles.size() && old < cells_.size(); ++old) {
      if (new_handles[old]) copy->set(new_handles[old], cells_[old].value);
    }
    return copy;
  }

 private:
  struct Cell {  // so that bool is stored like any other type
    T value;
  };
  Cell fallback_;
  std::vector<Cell> cells_;
};

/// All the attributes of one kind of element. A copy copies their values.
template <MeshElement Element>
struct AttributeTable {
  std::vector<std::unique_ptr<Column<Element>>> all;

  AttributeTable() = default;
  AttributeTable(const AttributeTable& other) {
    for (const auto& column : other.all) all.push_back(column->clone());
  }
  AttributeTable(AttributeTable&&) noexcept = default;
  AttributeTable& operator=(AttributeTable other) noexcept {
    all = std::move(other.all);
    return *this;
  }
  ~AttributeTable() = default;
};

}  // namespace edgecase::detail
