// Finds out what holds for every geometry of a column. A box of coordinates can select rows only if all are in one
// SRID.
#pragma once

#include "pg/input/user_query.hpp"
#include "plan/sources.hpp"

namespace gtp {

// Runs a list of aggregates over the rows of the user's query.
using Aggregate = std::function<void(const std::vector<Expression>&, const std::function<void(const Row&)>&)>;

// Free if the column's type says that it holds points of one SRID. Otherwise it takes a pass over the rows, though not
// again for the column of a plain table until a transaction that wrote has ended, or this one writes to it.
std::optional<Survey> survey_column(const ShapeColumn& column, const Postgis& postgis, const Aggregate& over_query);

} // namespace gtp
