// A rough LP's loops over all columns, on the widest vector units. A column's share runs from -1 to 1.

#pragma once

#include <span>

namespace nadir::kernels {

/// Sets each share to `inertia` times what it is, less `steepness` times its cost, as far as it can go, and each move
/// to the change times the radius.
void move_shares(std::span<float> shares, std::span<const double> costs, std::span<const double> radii, double inertia,
                 double steepness, std::span<double> moves);

/// The sum of change * (the share at cost + length * change, without inertia, less the present one).
double slope_change(std::span<const float> shares, std::span<const double> costs, std::span<const double> changes,
                    double length, double steepness);

double sum_of_magnitudes(std::span<const double> costs);
double count_within(std::span<const double> costs, double window);

}  // namespace nadir::kernels
