// Names of tables, written as in SQL.
#pragma once

#include <vector>

#include "pg/server/guard.hpp"

namespace gtp {

// The dotted parts, unquoted and case-folded. Empty if the text is no name, as a query is not.
std::vector<std::string> split_name(const std::string& text);

// Throws if the text is no name of a table.
RangeVar* parse_table_name(const std::string& text);

// With its schema, and quoted.
std::string qualified_name(Oid table);

} // namespace gtp
