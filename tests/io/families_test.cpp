#include <gmock/gmock.h>

#include <bit>
#include <cstdint>
#include <nlohmann/json.hpp>

#include <nadir/io.hpp>

#include "tests/runtime/input_error.hpp"

namespace nadir {
namespace {

/// Hashes every key, string and number, however the text spells or orders them.
void digest(const nlohmann::json& value, std::uint64_t& hash) {
  const auto mix = [&hash](std::uint64_t word) { hash = hash * 1'000'003 + word; };
  if (value.is_number()) {
    mix(std::bit_cast<std::uint64_t>(value.get<double>() + 0.0));  // Adding zero turns -0 into 0.
  } else if (value.is_string()) {
    for (const char letter : value.get<std::string>()) mix(letter);
  } else {
    for (const auto& item : value.items()) {
      if (value.is_object()) digest(item.key(), hash);
      digest(item.value(), hash);
    }
  }
}

// The hashes come from a separate implementation of the families in NumPy. Published figures rest on these numbers.
TEST(Families, GiveTheReferenceNumbersToTheBit) {
  const std::pair<std::string, std::uint64_t> references[] = {
      {"products-min", 0x5943C7E289E91F11},    {"products-max", 0x3178A9D2024B1E8E},
      {"products-signed", 0x1DF69C110ADE22DD}, {"products-sparse", 0x7F019A7AA227DD83},
      {"product", 0x4E7C729A0D930B13},         {"ratios-min", 0x8D4F909CB178B366},
      {"ratios-max", 0x4EC4660F24E32488},      {"ratios-linked", 0x808284D1C2DC6238},
      {"ratios-minimax", 0x064429F35F1ED277},
  };
  for (const auto& [family, reference] : references) {
    const std::string text = generate_instance(family + "-3-12x40-2");
    std::uint64_t hash = 0;
    digest(nlohmann::json::parse(text), hash);
    EXPECT_EQ(hash, reference) << family;

    const Model model = parse_model(text, "instance.json");
    EXPECT_EQ(model.constraint_count(), 12);
    EXPECT_EQ(model.variable_count(), 40);
  }
}

TEST(Families, RefuseBadNames) {
  EXPECT_INPUT_ERROR(generate_instance("ratios-min"), "expected FAMILY-TERMS-ROWSxCOLUMNS-SEED");
  EXPECT_INPUT_ERROR(generate_instance("ratio-min-2-3x4-1"), "did you mean 'ratios-min'?");
  EXPECT_INPUT_ERROR(generate_instance("product-0-3x4-1"), "must be at least 1");
  EXPECT_INPUT_ERROR(generate_instance("products-sparse-2-3x4-1"), "from 4 to 4 * COLUMNS rows");
  EXPECT_INPUT_ERROR(generate_instance("product-2-3x4-16777216"), "the largest seed is 16777215");
  EXPECT_INPUT_ERROR(generate_instance("product-2-1000000x1000000-1"), "at most 500000000 coefficients");
}

}  // namespace
}  // namespace nadir
