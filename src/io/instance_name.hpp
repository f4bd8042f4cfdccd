#pragma once

#include <string_view>

namespace nadir::io {

/// FAMILY-TERMS-ROWSxCOLUMNS-SEED, taken apart. It refers to the text that it was made from.
struct InstanceName {
  /// Throws InputError if the name has another pattern, or numbers that no family allows.
  explicit InstanceName(std::string_view name);

  [[noreturn]] void refuse(std::string_view reason) const;

  /// Refuses an instance with too many coefficients.
  void check_size(double coefficients) const;

  std::string_view text;
  std::string_view family;
  int terms = 0;
  int rows = 0;
  int columns = 0;
  int seed = 0;
};

}  // namespace nadir::io
