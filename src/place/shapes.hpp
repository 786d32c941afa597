// Copies of geometry values, kept as the server has them: only a Gis reads their bytes.
#pragma once

#include "base/error.hpp"
#include "base/lanes.hpp"

namespace gtp {

class Shapes {
public:
    // Returns the handle of the copy.
    uint32_t add(std::string_view shape) {
        if (ends_.size() + 1 >= none) {
            throw Error(ErrorKind::past_limit, "a query returns too many geometries");
        }
        grow(bytes_, shape.size());
        bytes_.insert(bytes_.end(), shape.begin(), shape.end());
        append(ends_, bytes_.size());
        return ends_.size() - 1;
    }

    // Empty for none.
    std::string_view bytes(uint32_t handle) const {
        const size_t begin = handle == 0 || handle == none ? 0 : ends_[handle - 1];
        return {bytes_.data() + begin, handle == none ? 0 : ends_[handle] - begin};
    }

private:
    Vector<char> bytes_;
    Vector<size_t> ends_;
};

} // namespace gtp
