#pragma once

#include <string>

#include <nadir/model.hpp>

#include "model/outcome_form.hpp"

namespace nadir {

/// The objective in words, such as "sum of 5 ratios", as the author of a model with this sense sees it.
std::string summarize(const OutcomeForm& form, Sense sense);

}  // namespace nadir
