#include <nadir/variable.hpp>

#include <fmt/core.h>

#include <nadir/error.hpp>

namespace nadir {

Variable Variables::operator[](std::ptrdiff_t position) const {
  if (position < 0 || position >= size_) {
    throw InputError(fmt::format("position {} is outside these {} variables, which count from 0", position, size_));
  }
  return {model_, first_ + static_cast<int>(position)};
}

Variables Variables::slice(std::ptrdiff_t first, std::ptrdiff_t count) const {
  if (first < 0 || count < 0 || count > size_ - first) {
    throw InputError(fmt::format("a slice of {} from position {} is outside these {} variables", count, first, size_));
  }
  return {model_, first_ + static_cast<int>(first), static_cast<int>(count)};
}

}  // namespace nadir
