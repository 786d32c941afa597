// Counts feasible trips without listing them.
#pragma once

#include "solve/count.hpp"
#include "trip/cost_tables.hpp"

namespace gtp {

// For each threshold, the number of combinations of sites that can be travelled and are within it. The order is the
// one given, and no layer may be listed twice.
Vector<Count> count_feasible_trips(CostTables& tables, std::span<const double> thresholds);

} // namespace gtp
