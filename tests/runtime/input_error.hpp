#pragma once

#include <gmock/gmock.h>

#include <nadir/error.hpp>

/// Expects the statement to throw an InputError whose message contains the text.
#define EXPECT_INPUT_ERROR(statement, text)          \
  EXPECT_THAT([&] { static_cast<void>(statement); }, \
              ::testing::ThrowsMessage<nadir::InputError>(::testing::HasSubstr(text)))
