#include "geo/wkb.hpp"

#include <array>
#include <bit>
#include <utility>

#include "base/error.hpp"

namespace gtp {
namespace {

enum WkbType : uint32_t {
    point_type = 1,
    line_type = 2,
    polygon_type = 3,
    multi_line_type = 5,
    arcs_type = 8,
    compound_curve_type = 9,
    curve_polygon_type = 10,
    polyhedron_type = 15,
    triangle_type = 17,
};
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

// The parts of a MultiLineString that are still to be joined, by their ends.
class LooseParts {
public:
    LooseParts(Vector<Vector<Point>> parts, int32_t srid)
        : in_degrees_(srid == wgs84_srid), parts_(std::move(parts)), left_(parts_.size()) {
        for (size_t part = parts_.size(); part-- > 0;) {
            check_interrupt();
            by_end_[key_of(parts_[part].front())].push_back(part);
            by_end_[key_of(parts_[part].back())].push_back(part);
        }
    }

    bool empty() const { return left_ == 0; }

    // Lengthens `line` for as long as some part starts or ends where it ends.
    void attach_to(Vector<Point>& line) {
        while (!empty()) {
            check_interrupt();
            Vector<size_t>& here = by_end_[key_of(line.back())];
            if (here.empty()) {
                return;
            }
            Vector<Point> part = std::exchange(parts_[here.back()], {});
            here.pop_back();
            if (!part.empty()) {
                if (key_of(part.front()) != key_of(line.back())) {
                    std::reverse(part.begin(), part.end());
                }
                line.insert(line.end(), part.begin() + 1, part.end());
                --left_;
            }
        }
    }

private:
    using Key = std::array<uint64_t, 2>;

    // Bits have an order even where numbers have none. Adding zero turns -0 into 0. GeoJSON cuts a line in
    // two at the 180th meridian.
    Key key_of(const Point& point) const {
        return std::bit_cast<Key>(Point{in_degrees_ && point.x == -180 ? 180 : point.x + 0.0, point.y + 0.0});
    }

    bool in_degrees_;
    Vector<Vector<Point>> parts_;
    size_t left_;
    Map<Key, Vector<size_t>> by_end_; // the earliest part last
};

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
    LooseParts loose(std::move(parts), reader.srid);
    for (int end = 0; end < 2; ++end) {
        loose.attach_to(line);
        std::reverse(line.begin(), line.end());
    }
    if (!loose.empty()) {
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

void read_simple_curve(WkbReader& reader, uint32_t type, Figure& figure) {
    require_wkb(type == line_type || type == arcs_type);
    Vector<Point> given;
    reader.read_points(reader.read<uint32_t>(), type == line_type ? figure.points : given);
    for (size_t index = 0; index < given.size(); index += 2) {
        check_interrupt();
        index == 0 ? append(figure.points, given[0]) : figure.add_arc(given[index - 1], given[index]);
    }
}

// Returns whether there was anything to add.
bool read_part(WkbReader& reader, uint32_t type, Figure::Role role, Figure& figure) {
    const size_t begin = figure.points.size();
    if (type == point_type) {
        read_body(reader, type, figure.points);
    } else if (type == compound_curve_type) {
        for (auto pieces = reader.read<uint32_t>(); pieces > 0; --pieces) {
            read_simple_curve(reader, reader.read_header(), figure);
        }
    } else {
        read_simple_curve(reader, type, figure);
    }
    if (figure.points.size() > begin) {
        append(figure.parts, {role, begin, figure.points.size()});
    }
    return figure.points.size() > begin;
}

void read_rings(WkbReader& reader, uint32_t type, Figure& figure) {
    Figure::Role role = Figure::shell;
    for (auto rings = reader.read<uint32_t>(); rings > 0; --rings) {
        check_interrupt();
        if (read_part(reader, type == curve_polygon_type ? reader.read_header() : line_type, role, figure)) {
            role = Figure::hole;
        }
    }
}

} // namespace

// Collections only announce more geometries, so counting those reads any nesting without recursion.
Figure read_figure(Bytes bytes) {
    WkbReader reader(bytes);
    Figure figure;
    for (uint64_t pending = 1; pending > 0; --pending) {
        check_interrupt();
        const uint32_t type = reader.read_header();
        if (type == point_type || type == line_type || type == arcs_type || type == compound_curve_type) {
            read_part(reader, type, type == point_type ? Figure::dot : Figure::line, figure);
        } else if (type == polygon_type || type == triangle_type || type == curve_polygon_type) {
            read_rings(reader, type, figure);
        } else if (const auto members = reader.read<uint32_t>(); type != polyhedron_type || members == 0) {
            pending += members;
        } else {
            return {};
        }
    }
    figure.srid = reader.srid;
    return figure;
}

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
