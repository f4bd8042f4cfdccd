#include "outcome/snapshot.hpp"

#include <algorithm>
#include <span>

namespace nadir::outcome {
namespace {

using Length = int;

/// Calls `visit` on each vector of a snapshot, always in the same order.
template <class Self, class Visit>
void for_each_vector(Self& snapshot, Visit visit) {
  visit(snapshot.box);
  visit(snapshot.point);
  visit(snapshot.start.basis);
  lp::Cuts::for_each_vector(snapshot.start.cuts, visit);
}

}  // namespace

std::shared_ptr<const std::byte[]> Snapshot::pack() const {
  std::size_t bytes = sizeof(pace);
  for_each_vector(*this, [&](const auto& vector) { bytes += sizeof(Length) + std::span(vector).size_bytes(); });
  auto block = std::make_shared_for_overwrite<std::byte[]>(bytes);
  std::byte* next = std::ranges::copy(std::as_bytes(std::span(&pace, 1)), block.get()).out;
  for_each_vector(*this, [&](const auto& vector) {
    const auto length = static_cast<Length>(vector.size());
    next = std::ranges::copy(std::as_bytes(std::span(&length, 1)), next).out;
    next = std::ranges::copy(std::as_bytes(std::span(vector)), next).out;
  });
  return block;
}

void Snapshot::unpack(const std::byte* block) {
  const auto read = [&](auto target) {
    std::copy_n(block, target.size_bytes(), std::as_writable_bytes(target).data());
    block += target.size_bytes();
  };
  read(std::span(&pace, 1));
  for_each_vector(*this, [&](auto& vector) {
    Length length = 0;
    read(std::span(&length, 1));
    vector.resize(length);
    read(std::span(vector));
  });
}

}  // namespace nadir::outcome
