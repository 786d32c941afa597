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

[[noreturn]] void throw_not_an_id(const Row& row, int column, const char* name, const std::string& row_name);

// Throws if a column that is not NULL holds no whole number. Only then is `name_row` called.
template <class NameRow>
[[gnu::always_inline]] inline int64_t read_id(const Row& row, int column, const char* name, NameRow name_row) {
    if (row.type(column) == INT8OID) [[likely]] {
        return row.integer(column);
    }
    const std::optional<int64_t> id = whole_number(row.datum(column), row.type(column));
    if (!id) {
        throw_not_an_id(row, column, name, name_row());
    }
    return *id;
}

} // namespace gtp
