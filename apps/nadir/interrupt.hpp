#pragma once

#include <nadir/options.hpp>

namespace nadir::cli {

/// From now on SIGINT and SIGTERM request this cancellation. Repeated a second or more later, they end the process.
const Cancellation& cancel_on_interrupt();

}  // namespace nadir::cli
