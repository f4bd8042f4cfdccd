#include "io/instance_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include <nadir/error.hpp>

#include "io/matrix/random.hpp"
#include "io/source.hpp"

namespace nadir::io {

InstanceName::InstanceName(std::string_view name) : text(name), family(name) {
  constexpr std::string_view pattern = "expected FAMILY-TERMS-ROWSxCOLUMNS-SEED, as in ratios-min-5-100x1000-1";

  // Family names contain dashes, so the numbers are taken from the end.
  const auto take_after = [&](char separator, int& number) {
    const std::size_t at = family.rfind(separator);
    if (at == std::string_view::npos) refuse(pattern);
    const char* last = family.data() + family.size();
    const auto [end, error] = std::from_chars(family.data() + at + 1, last, number);
    if (error != std::errc() || end != last || number < 0) refuse(pattern);
    family = family.substr(0, at);
  };
  take_after('-', seed);
  take_after('x', columns);
  take_after('-', rows);
  take_after('-', terms);
  if (std::min({terms, rows, columns}) == 0) refuse("terms, rows and columns must be at least 1");
  if (seed > Random::largest_seed) refuse(fmt::format("the largest seed is {}", Random::largest_seed));
}

void InstanceName::refuse(std::string_view reason) const {
  throw InputError(fmt::format("no instance is named {}: {}", quote(text), reason));
}

void InstanceName::check_size(double coefficients) const {
  constexpr double most = 5e8;
  if (coefficients > most) refuse(fmt::format("an instance may have at most {:.0f} coefficients", most));
}

}  // namespace nadir::io
