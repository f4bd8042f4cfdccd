#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/enumeration_task.hpp"

namespace nadir::outcome {

/// The unit cube less what planes have cut off, as the graph of its vertices and edges.
///
/// Of all the subsets of the planes, only the few that meet in a vertex can be active at a feasible point. The graph is
/// kept simple: exactly `dimension` planes meet in each vertex, and where more do, it has several copies.
class Polytope {
 public:
  explicit Polytope(int dimension);

  /// The plane's largest slope must be 1. Returns the new vertices, which are those that lie on it.
  std::vector<int> cut(const kernels::Affine& plane);

  [[nodiscard]] int dimension() const { return dimension_; }
  [[nodiscard]] const std::vector<kernels::Affine>& planes() const { return planes_; }
  [[nodiscard]] std::vector<int> vertices() const;

  /// Shares out the faces that have no vertices but these. Each goes to its lowest vertex, and so is tried only once.
  /// The ranks are left to the caller.
  [[nodiscard]] std::vector<kernels::Corner> corners(std::span<const int> among) const;

 private:
  template <class T>
  using BySlot = std::array<T, kernels::most_dimensions>;

  struct Link {
    int vertex = 0;
    int slot = 0;
  };

  struct Vertex {
    std::array<double, kernels::most_dimensions> point{};
    BySlot<int> planes{};
    BySlot<Link> edges{};  ///< The other end of the edge that leaves this slot's plane.
  };

  enum class State : std::uint8_t { kept, cut_off, vacant };

  int split_edge(Link from_outside);
  [[nodiscard]] Link walk_to_plane(Link start, int other_slot) const;

  int dimension_;
  std::vector<kernels::Affine> planes_;
  std::vector<Vertex> vertices_;
  std::vector<State> states_;
  std::vector<int> vacancies_;
};

}  // namespace nadir::outcome
