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

ArrayArgument Arguments::unpack(const char* name, size_t most, const char* what, bool*& nulls) {
    const Datum datum = next(name);
    ArrayType* const array = call_server([&] { return DatumGetArrayTypeP(datum); });
    if (ARR_NDIM(array) != 1) {
        throw Error(ErrorKind::bad_value,
                    concat(name, ARR_NDIM(array) == 0 ? " must not be empty" : " must have one dimension"));
    }
    require_at_most(ARR_DIMS(array)[0], most, what);

    Datum* elements = nullptr;
    int count = 0;
    const Oid element_type = call_server([&] {
        int16 length = 0;
        bool by_value = false;
        char alignment = 0;
        get_typlenbyvalalign(ARR_ELEMTYPE(array), &length, &by_value, &alignment);
        deconstruct_array(array, ARR_ELEMTYPE(array), length, by_value, alignment, &elements, &nulls, &count);
        return getBaseType(ARR_ELEMTYPE(array));
    });
    return {element_type, std::span(elements, count)};
}

ArrayArgument Arguments::array(const char* name, size_t most, const char* what) {
    bool* nulls = nullptr;
    const ArrayArgument array = unpack(name, most, what, nulls);
    const bool* const begin = nulls;
    if (const size_t null = std::find(begin, begin + array.elements.size(), true) - begin;
        null < array.elements.size()) {
        throw Error(ErrorKind::null_value, concat("element ", null + 1, " of ", name, " must not be null"));
    }
    return array;
}

Vector<std::optional<Datum>> Arguments::nullable_array(const char* name) {
    Vector<std::optional<Datum>> elements;
    if (!skip_null()) {
        bool* nulls = nullptr;
        for (const Datum element : unpack(name, MaxArraySize, "elements", nulls).elements) {
            append(elements, *nulls++ ? std::nullopt : std::optional(element));
        }
    }
    return elements;
}

} // namespace gtp
