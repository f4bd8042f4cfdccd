#pragma once

#include <thrust/copy.h>
#include <thrust/device_malloc_allocator.h>
#include <thrust/device_vector.h>

#include <cstddef>
#include <span>

namespace nadir::kernels::cuda {

/// Thrust's device memory, taken from a Runtime, whose release cannot throw.
template <class T, class Runtime>
class RuntimeAllocator : public thrust::device_malloc_allocator<T> {
 public:
  template <class U>
  struct rebind {                                // NOLINT(readability-identifier-naming): Thrust looks for these names.
    using other = RuntimeAllocator<U, Runtime>;  // NOLINT(readability-identifier-naming)
  };

  explicit RuntimeAllocator(Runtime& runtime) : runtime_(&runtime) {}

  thrust::device_ptr<T> allocate(std::size_t count) {
    return thrust::device_ptr<T>(static_cast<T*>(runtime_->allocate(count * sizeof(T))));
  }

  void deallocate(thrust::device_ptr<T> memory, std::size_t) noexcept { runtime_->release(memory.get()); }

 private:
  Runtime* runtime_;
};

/// An array on the device that keeps its memory from batch to batch. Its address holds until its size changes.
template <class T, class Runtime>
class DeviceArray {
 public:
  explicit DeviceArray(Runtime& runtime) : values_(RuntimeAllocator<T, Runtime>(runtime)) {}

  [[nodiscard]] T* data() { return thrust::raw_pointer_cast(values_.data()); }

  /// The contents are unspecified afterwards.
  T* resize(std::size_t size) {
    if (size > values_.capacity()) values_.clear();  // Nothing is worth carrying over.
    values_.resize(size);
    return data();
  }

  T* upload(std::span<const T> source) {
    resize(source.size());
    thrust::copy(source.data(), source.data() + source.size(), values_.begin());
    return data();
  }

  void download(std::span<T> target) const { thrust::copy_n(values_.begin(), target.size(), target.data()); }

 private:
  thrust::device_vector<T, RuntimeAllocator<T, Runtime>> values_;
};

}  // namespace nadir::kernels::cuda
