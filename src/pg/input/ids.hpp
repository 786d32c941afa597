// Ids, which importers write in every numeric type.
#pragma once

#include <optional>

#include "pg/server/spi.hpp"

namespace gtp {

bool is_integer_type(Oid type);
bool is_number_type(Oid type);

// Nothing unless the number is whole, fits in 64 bits, and is small enough for its type to tell it from the next.
std::optional<int64_t> whole_number(Datum number, Oid type);

// The value as psql would show it.
std::string spell_value(const Row& row, int column);

// Throws if a column that is not NULL holds no whole number. Only then is `name_row` called.
template <class NameRow>
int64_t read_id(const Row& row, int column, const char* name, NameRow name_row) {
    if (row.type(column) == INT8OID) [[likely]] {
        return row.integer(column);
    }
    if (const std::optional<int64_t> id = whole_number(row.datum(column), row.type(column))) {
        return *id;
    }
    throw Error(ErrorKind::bad_value,
                concat("column \"", name, "\" of ", name_row(), " is not a whole number that can be an id"),
                concat("It is ", spell_value(row, column), "."));
}

} // namespace gtp
