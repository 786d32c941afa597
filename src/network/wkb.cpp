#include "network/wkb.hpp"

#include <array>
#include <bit>

#include "base/error.hpp"

namespace gtp {
namespace {

enum WkbType : uint32_t { point_type = 1, line_type = 2, multi_line_type = 5 };
constexpr uint32_t z_flag = 0x80000000;
constexpr uint32_t m_flag = 0x40000000;
constexpr uint32_t srid_flag = 0x20000000;
constexpr uint8_t native_byte_order = std::endian::native == std::endian::little ? 1 : 0;

void require_wkb(bool holds) {
    if (!holds) {
        throw Error(ErrorKind::bad_value, "invalid well-known binary geometry");
    }
}

class WkbReader {
public:
    explicit WkbReader(Bytes bytes) : rest_(bytes) {}

    // Returns the type.
    uint32_t read_header() {
        swaps_ = read<uint8_t>() != native_byte_order;
        const auto type = read<uint32_t>();
        extra_dimensions_ = std::popcount(type & (z_flag | m_flag));
        if ((type & srid_flag) != 0) {
            srid = read<int32_t>();
        }
        return type & ~(z_flag | m_flag | srid_flag);
    }

    void read_points(uint32_t count, Vector<Point>& points) {
        for (; count > 0; --count) {
            check_interrupt();
            append(points, {read<double>(), read<double>()});
            for (int extra = 0; extra < extra_dimensions_; ++extra) {
                read<double>();
            }
        }
    }

    template <class T>
    T read() {
        require_wkb(rest_.size() >= sizeof(T));
        std::array<std::byte, sizeof(T)> bytes;
        std::copy_n(rest_.begin(), sizeof(T), bytes.begin());
        rest_ = rest_.subspan(sizeof(T));
        if (swaps_) {
            std::reverse(bytes.begin(), bytes.end());
        }
        return std::bit_cast<T>(bytes);
    }

    int32_t srid = 0;

private:
    Bytes rest_;
    bool swaps_ = false;
    int extra_dimensions_ = 0;
};

// Moves to the end of `line` a part that starts or ends there. False if there is none.
bool attach_part(Vector<Point>& line, Vector<Vector<Point>>& parts) {
    const auto part = std::find_if(parts.begin(), parts.end(), [&](const Vector<Point>& each) {
        check_interrupt();
        return each.front() == line.back() || each.back() == line.back();
    });
    if (part == parts.end()) {
        return false;
    }
    if (part->front() != line.back()) {
        std::reverse(part->begin(), part->end());
    }
    line.insert(line.end(), part->begin() + 1, part->end());
    parts.erase(part);
    return true;
}

// Parts may come in any order and direction. The line keeps the direction of the first.
WkbShape::Kind read_multi_line(WkbReader& reader, Vector<Point>& points) {
    Vector<Point> line;
    Vector<Vector<Point>> parts;
    for (auto count = reader.read<uint32_t>(); count > 0; --count) {
        require_wkb(reader.read_header() == line_type);
        Vector<Point> part;
        reader.read_points(reader.read<uint32_t>(), part);
        if (line.empty()) {
            line = std::move(part);
        } else if (!part.empty()) {
            parts.push_back(std::move(part));
        }
    }
    for (int end = 0; end < 2; ++end) {
        while (attach_part(line, parts)) {
        }
        std::reverse(line.begin(), line.end());
    }
    if (!parts.empty()) {
        return WkbShape::broken_line;
    }
    grow(points, line.size());
    points.insert(points.end(), line.begin(), line.end());
    return line.empty() ? WkbShape::empty : WkbShape::line;
}

WkbShape::Kind read_body(WkbReader& reader, uint32_t type, Vector<Point>& points) {
    switch (type) {
    case point_type:
        reader.read_points(1, points);
        if (std::isnan(points.back().x)) { // how an empty point is written
            points.pop_back();
            return WkbShape::empty;
        }
        return WkbShape::point;
    case multi_line_type:
        return read_multi_line(reader, points);
    default:
        // Every other type starts with a count of its points, rings or parts.
        const auto count = reader.read<uint32_t>();
        if (type == line_type) {
            reader.read_points(count, points);
        }
        return count == 0 ? WkbShape::empty : type == line_type ? WkbShape::line : WkbShape::other;
    }
}

} // namespace

WkbShape read_wkb(Bytes bytes, Vector<Point>& points) {
    WkbReader reader(bytes);
    const uint32_t type = reader.read_header();
    const int32_t srid = reader.srid;
    return {read_body(reader, type, points), srid};
}

Vector<std::byte> write_wkb(std::span<const Point> points, int32_t srid) {
    Vector<std::byte> wkb;
    const auto write = [&](Bytes bytes) { wkb.insert(wkb.end(), bytes.begin(), bytes.end()); };
    write(bytes_of(native_byte_order));
    write(bytes_of<uint32_t>((points.size() == 1 ? point_type : line_type) | srid_flag));
    write(bytes_of(srid));
    if (points.size() != 1) {
        write(bytes_of<uint32_t>(points.size()));
    }
    write(std::as_bytes(points));
    return wkb;
}

} // namespace gtp
