#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/model_data.hpp"
#include "model/outcome_form.hpp"
#include "model/recognition/errors.hpp"

namespace nadir {

namespace recognition {
struct Rewriting;
}

/// A model as an OutcomeForm with the same optimum, negated if the model maximizes, and the way back from it.
class Recognized {
 public:
  /// The model must outlive this object. Throws OutsideClass or NowhereDefined.
  explicit Recognized(const ModelData& model);

  [[nodiscard]] const OutcomeForm& form() const { return form_; }

  /// The columns of the form are the variables for which this holds, in the model's order.
  [[nodiscard]] bool is_column(int variable) const;

  /// The model's variables at a point of the form, each within its bounds unless those are crossed.
  [[nodiscard]] std::vector<double> recover(std::span<const double> columns) const;

 private:
  std::shared_ptr<const recognition::Rewriting> rewriting_;
  OutcomeForm form_;
};

}  // namespace nadir
