#include "pg/input/ids.hpp"

#include <charconv>
#include <cmath>

namespace gtp {
namespace {

std::string_view text_form(Datum value, Oid type) {
    return call_server([&] {
        Oid output = InvalidOid;
        bool is_varlena = false;
        getTypeOutputInfo(type, &output, &is_varlena);
        return OidOutputFunctionCall(output, value);
    });
}

template <class Float>
std::optional<int64_t> whole_float(Float number) {
    const bool is_exact = std::abs(number) < std::ldexp(1, std::numeric_limits<Float>::digits);
    return is_exact && std::trunc(number) == number ? std::optional(static_cast<int64_t>(number)) : std::nullopt;
}

std::optional<int64_t> whole_numeral(std::string_view digits) {
    int64_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    const bool is_whole = std::all_of(end, digits.end(), [](char next) { return next == '.' || next == '0'; });
    return error == std::errc() && is_whole ? std::optional(number) : std::nullopt;
}

} // namespace

bool is_integer_type(Oid type) { return type == INT2OID || type == INT4OID || type == INT8OID; }

bool is_number_type(Oid type) {
    return is_integer_type(type) || type == FLOAT4OID || type == FLOAT8OID || type == NUMERICOID;
}

std::optional<int64_t> whole_number(Datum number, Oid type) {
    switch (type) {
    case INT2OID:
        return DatumGetInt16(number);
    case INT4OID:
        return DatumGetInt32(number);
    case INT8OID:
        return DatumGetInt64(number);
    case FLOAT4OID:
        return whole_float(DatumGetFloat4(number));
    case FLOAT8OID:
        return whole_float(DatumGetFloat8(number));
    default:
        return whole_numeral(text_form(number, type));
    }
}

void throw_not_an_id(const Row& row, int column, const char* name, const std::string& row_name) {
    throw Error(ErrorKind::bad_value,
                concat("column \"", name, "\" of ", row_name, " is not a whole number that can be an id"),
                concat("It is ", spell_value(row, column), "."));
}

std::string spell_value(const Row& row, int column) {
    return std::string(row.is_null(column) ? "NULL" : text_form(row.datum(column), row.type(column)));
}

} // namespace gtp
