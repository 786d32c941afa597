#include "pg/server/arguments.hpp"

#include <cmath>

#include "pg/server/spi.hpp"

namespace gtp {

bool Arguments::skip_null() {
    const bool is_null = fcinfo_->args[position_].isnull;
    position_ += is_null ? 1 : 0;
    return is_null;
}

Datum Arguments::next(const char* name) {
    if (skip_null()) {
        throw Error(ErrorKind::null_value, concat(name, " must not be null"));
    }
    return fcinfo_->args[position_++].value;
}

std::string Arguments::text(const char* name) { return std::string(varlena_bytes(next(name))); }

int32_t Arguments::positive_integer(const char* name) {
    const int32_t value = DatumGetInt32(next(name));
    if (value < 1) {
        throw Error(ErrorKind::bad_value, concat(name, " must be at least 1"), concat("It is ", value, "."));
    }
    return value;
}

double Arguments::checked_cost(const char* name, double value) {
    if (!(value >= 0)) {
        throw Error(ErrorKind::bad_value, concat(name, " must be zero or more"), concat("It is ", value, "."));
    }
    return std::abs(value);
}

ArrayArgument Arguments::array(const char* name, size_t most, const char* what) {
    const Datum datum = next(name);
    ArrayType* const array = call_server([&] { return DatumGetArrayTypeP(datum); });
    if (ARR_NDIM(array) != 1) {
        throw Error(ErrorKind::bad_value,
                    concat(name, ARR_NDIM(array) == 0 ? " must not be empty" : " must have one dimension"));
    }
    require_at_most(ARR_DIMS(array)[0], most, what);

    Datum* elements = nullptr;
    bool* nulls = nullptr;
    int count = 0;
    const Oid element_type = call_server([&] {
        int16 length = 0;
        bool by_value = false;
        char alignment = 0;
        get_typlenbyvalalign(ARR_ELEMTYPE(array), &length, &by_value, &alignment);
        deconstruct_array(array, ARR_ELEMTYPE(array), length, by_value, alignment, &elements, &nulls, &count);
        return getBaseType(ARR_ELEMTYPE(array));
    });
    if (const bool* const null = std::find(nulls, nulls + count, true); null != nulls + count) {
        throw Error(ErrorKind::null_value, concat("element ", null - nulls + 1, " of ", name, " must not be null"));
    }
    return {element_type, std::span(elements, count)};
}

} // namespace gtp
