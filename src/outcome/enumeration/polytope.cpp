#include "outcome/enumeration/polytope.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nadir::outcome {

Polytope::Polytope(int dimension)
    : dimension_(dimension), planes_(2 * dimension), vertices_(1U << dimension), states_(vertices_.size()) {
  for (int j = 0; j < dimension; ++j) {
    planes_[2 * j].slope[j] = 1;
    planes_[2 * j + 1].slope[j] = -1;
    planes_[2 * j + 1].constant = 1;
    for (int v = 0; v < std::ssize(vertices_); ++v) {
      const int is_upper = v >> j & 1;
      vertices_[v].point[j] = is_upper;
      vertices_[v].planes[j] = 2 * j + is_upper;
      vertices_[v].edges[j] = {v ^ 1 << j, j};
    }
  }
}

std::vector<int> Polytope::vertices() const {
  std::vector<int> kept;
  for (int v = 0; v < std::ssize(vertices_); ++v) {
    if (states_[v] == State::kept) kept.push_back(v);
  }
  return kept;
}

// Rounding decides only on which side a vertex lies. All else is combinatorial, so no error can tear the graph.
std::vector<int> Polytope::cut(const kernels::Affine& plane) {
  planes_.push_back(plane);
  std::vector<int> lost = vertices();
  std::erase_if(lost,
                [&](int v) { return plane.at(vertices_[v].point.data(), dimension_) >= -kernels::plane_tolerance; });
  for (const int v : lost) states_[v] = State::cut_off;

  std::vector<int> fresh;
  std::vector<Link> origins;
  for (const int v : lost) {
    for (int slot = 0; slot < dimension_; ++slot) {
      if (states_[vertices_[v].edges[slot].vertex] != State::kept) continue;
      origins.push_back({v, slot});
      fresh.push_back(split_edge(origins.back()));
    }
  }
  for (std::size_t k = 0; k < fresh.size(); ++k) {
    const auto [origin, on_plane] = origins[k];
    for (int slot = 0; slot < dimension_; ++slot) {
      if (slot != on_plane) vertices_[fresh[k]].edges[slot] = walk_to_plane({origin, slot}, on_plane);
    }
  }

  for (const int v : lost) states_[v] = State::vacant;
  vacancies_.insert(vacancies_.end(), lost.begin(), lost.end());
  return fresh;
}

/// Puts a vertex where the edge crosses the last plane, and makes both ends lead to it. It inherits the outer end's
/// slots.
int Polytope::split_edge(Link from_outside) {
  Vertex crossing = vertices_[from_outside.vertex];
  const Link inside = crossing.edges[from_outside.slot];
  const auto& inner = vertices_[inside.vertex].point;
  const double slack = std::max(planes_.back().at(inner.data(), dimension_), 0.0);
  const double share = slack / (slack - planes_.back().at(crossing.point.data(), dimension_));
  for (int j = 0; j < dimension_; ++j) crossing.point[j] = inner[j] + share * (crossing.point[j] - inner[j]);
  crossing.planes[from_outside.slot] = static_cast<int>(planes_.size()) - 1;

  if (vacancies_.empty()) {
    vacancies_.push_back(static_cast<int>(vertices_.size()));
    vertices_.emplace_back();
    states_.emplace_back();
  }
  const int place = vacancies_.back();
  vacancies_.pop_back();
  vertices_[place] = crossing;
  states_[place] = State::kept;
  for (const Link end : {inside, from_outside}) vertices_[end.vertex].edges[end.slot] = {place, from_outside.slot};
  return place;
}

/// Follows the rim of the polygon that two edges of a lost vertex span, from `start` to where it meets the last plane.
Polytope::Link Polytope::walk_to_plane(Link start, int other_slot) const {
  for (Link leaving = start;;) {
    const Vertex& here = vertices_[leaving.vertex];
    const Link arrival = here.edges[leaving.slot];
    if (states_[arrival.vertex] == State::kept) return {arrival.vertex, other_slot};
    const auto& planes = vertices_[arrival.vertex].planes;
    leaving = {arrival.vertex, static_cast<int>(std::ranges::find(planes, here.planes[other_slot]) - planes.begin())};
    other_slot = arrival.slot;
  }
}

std::vector<kernels::Corner> Polytope::corners(std::span<const int> among) const {
  // Any order reaches every face. One by height along a direction that no edge is level in reaches none twice.
  kernels::Affine upward;
  for (int j = 0; j < dimension_; ++j) upward.slope[j] = std::sin(j + 1);
  std::vector<int> places(vertices_.size(), -1);
  std::vector<std::pair<double, int>> heights;
  for (const int v : among) {
    places[v] = static_cast<int>(heights.size());
    heights.emplace_back(upward.at(vertices_[v].point.data(), dimension_), v);
  }

  std::vector<kernels::Corner> corners(among.size());
  for (const int v : among) {
    const Vertex& vertex = vertices_[v];
    kernels::Corner& corner = corners[places[v]];
    std::ranges::copy(vertex.point, corner.point);
    for (int slot = 0, last = dimension_; slot < dimension_; ++slot) {
      const int end = places[vertex.edges[slot].vertex];
      const int position = end >= 0 && heights[end] > heights[places[v]] ? corner.loose++ : --last;
      corner.planes[position] = vertex.planes[slot];
      corner.ends[position] = end;
    }
  }
  return corners;
}

}  // namespace nadir::outcome
