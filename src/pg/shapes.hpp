// Copies of geometry values, kept as the server has them: only PostGIS reads their bytes.
#pragma once

#include <cstring>

#include "base/lanes.hpp"
#include "base/memory.hpp"
#include "pg/spi.hpp"

namespace gtp {

// Compares bytes, in slices so that it can be cancelled. The type must have no padding.
template <class T>
bool same_bytes(const Vector<T>& a, const Vector<T>& b) {
    bool same = a.size() == b.size();
    for (size_t done = 0; same && done < a.size(); done += slice_size<T>) {
        check_interrupt();
        same = std::memcmp(&a[done], &b[done], std::min(slice_size<T>, a.size() - done) * sizeof(T)) == 0;
    }
    return same;
}

class Shapes {
public:
    // Returns the handle of the copy.
    uint32_t add(Datum geometry) {
        const std::string_view bytes = varlena_bytes(geometry);
        const size_t handle = words_.size();
        const size_t word_count = (VARHDRSZ + bytes.size() + sizeof(uint64_t) - 1) / sizeof(uint64_t);
        if (handle + word_count >= none) {
            throw Error(ErrorKind::past_limit, "a query returns more than 32 GB of geometry");
        }
        grow(words_, word_count);
        words_.resize(handle + word_count);
        auto* const copy = reinterpret_cast<varlena*>(&words_[handle]);
        SET_VARSIZE(copy, VARHDRSZ + bytes.size());
        std::memcpy(VARDATA(copy), bytes.data(), bytes.size());
        return handle;
    }

    Datum datum(uint32_t handle) const { return PointerGetDatum(&words_[handle]); }
    std::string_view bytes(uint32_t handle) const { return handle == none ? "" : varlena_bytes(datum(handle)); }

    bool operator==(const Shapes& other) const { return same_bytes(words_, other.words_); }

private:
    Vector<uint64_t> words_; // for the alignment that the type asks for
};

} // namespace gtp
