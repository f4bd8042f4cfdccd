#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/model_data.hpp"
#include "model/outcome_form.hpp"
#include "model/recognition/errors.hpp"
#include "model/recognition/lifted_model.hpp"

namespace nadir {

namespace recognition {
struct Rewriting;
}

enum class Lifting {
  never,      ///< The form has no curved rows, and is exactly the model.
  preferred,  ///< Convex constraints and convex or concave factors become curved rows.
  required,   ///< The same, but a model is refused rather than given a form without them.
};

/// A model as an OutcomeForm, negated if the model maximizes, and the way back from it.
class Recognized {
 public:
  /// The model must outlive this object. Throws OutsideClass or NowhereDefined.
  explicit Recognized(const ModelData& model, Lifting lifting = Lifting::never);

  [[nodiscard]] const OutcomeForm& form() const { return form_; }

  /// The columns of the form are the variables for which this holds, in the model's order, and then the lifted ones.
  [[nodiscard]] bool is_column(int variable) const;

  /// The model's variables at a point of the form, each within its bounds unless those are crossed.
  [[nodiscard]] std::vector<double> recover(std::span<const double> columns) const;

 private:
  void recognize(const ModelData& model, const std::vector<bool>& pinned, const recognition::Remarks& remarks);

  const ModelData* model_;
  std::shared_ptr<const recognition::LiftedModel> lifted_;  ///< If not null, this is what was rewritten.
  std::shared_ptr<const recognition::Rewriting> rewriting_;
  OutcomeForm form_;
};

}  // namespace nadir
