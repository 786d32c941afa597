// The defaults of a network as JSON, whose keys are written as those of a request.
#pragma once

#include "network/defaults.hpp"
#include "pg/server/guard.hpp"

namespace gtp {

Defaults read_defaults(Datum jsonb);

// It has only the keys that say something, and reads back as the same defaults.
Datum write_defaults(const Defaults& defaults);

} // namespace gtp
