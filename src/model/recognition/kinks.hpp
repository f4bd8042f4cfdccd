#pragma once

#include "model/recognition/lifted_model.hpp"

namespace nadir::recognition {

/// Gives the rows smooth pieces. Each abs, min, max and Euclidean norm becomes a lifted variable.
void lift_kinks(LiftedModel& lifted);

}  // namespace nadir::recognition
