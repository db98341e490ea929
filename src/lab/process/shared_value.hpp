#pragma once

#include <concepts>
#include <new>
#include <type_traits>

#include <sys/mman.h>

namespace edgecase {

/// A value that the children forked after its construction share with their parent.
template <std::default_initializable T>
  requires std::is_trivially_copyable_v<T>
class SharedValue {
 public:
  SharedValue() {
    void* memory = mmap(nullptr, sizeof(T), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    value_ = new (memory) T();
  }
  ~SharedValue() { munmap(value_, sizeof(T)); }
  SharedValue(const SharedValue&) = delete;
  SharedValue& operator=(const SharedValue&) = delete;

  T* operator->() const { return value_; }

 private:
  T* value_;
};

}  // namespace edgecase
