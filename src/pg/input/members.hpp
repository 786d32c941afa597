// The origins and destinations arguments.
#pragma once

#include "pg/server/arguments.hpp"
#include "pg/server/postgis.hpp"
#include "plan/members.hpp"

namespace gtp {

// Reads the next two arguments.
Members read_members(Arguments& arguments, const Postgis& postgis);

} // namespace gtp
