// The reader of well-known binary. What it accepts must survive being written and read again.
#include "geo/wkb.hpp"

#include <bit>
#include <cstring>

#include "harness.hpp"

namespace gtp::fuzz {
namespace {

void find_inner_point(Bytes bytes) {
    const std::optional<Point> point = inner_point(read_figure(bytes));
    expect(!point || point->is_finite(), "an inner point is finite");
}

void read_and_write(Bytes bytes) {
    Vector<Point> points;
    const WkbShape shape = read_wkb(bytes, points);
    accepted = true;
    const bool has_points = shape.kind == WkbShape::point || shape.kind == WkbShape::line;
    expect(has_points != points.empty(), "points and lines, and only they, have coordinates");
    expect(points.size() * sizeof(Point) <= bytes.size(), "no more coordinates come out than went in");
    if (has_points && points.front().is_finite()) {
        Vector<Point> again;
        expect(read_wkb(write_wkb(points, shape.srid), again).srid == shape.srid, "the SRID survives");
        expect(points.size() == again.size() &&
                   std::memcmp(points.data(), again.data(), points.size() * sizeof(Point)) == 0,
               "the coordinates survive");
    }
}

struct Writer {
    std::endian order;
    uint32_t dimension_flags;
    Vector<std::byte> bytes = {};

    template <class T>
    Writer& put(T value) {
        const Bytes raw = bytes_of(value);
        const auto added = bytes.insert(bytes.end(), raw.begin(), raw.end());
        if (order != std::endian::native) {
            std::reverse(added, bytes.end());
        }
        return *this;
    }

    Writer& header(uint32_t type) { return put<uint8_t>(order == std::endian::little).put(type | dimension_flags); }

    Writer& point(double x) {
        for (int axis = 0; axis < 2 + std::popcount(dimension_flags); ++axis) {
            put(x);
        }
        return *this;
    }

    Writer& line(double from, double to) { return header(2).put(2).point(from).point(to); }
};

} // namespace

std::vector<Vector<std::byte>> seeds() {
    constexpr uint32_t srid_flag = 0x20000000;
    std::vector<Vector<std::byte>> shapes;
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        for (const uint32_t dimension_flags : {0U, 0x80000000, 0xC0000000}) {
            const Writer blank = {order, dimension_flags};
            shapes.insert(shapes.end(), {Writer(blank).header(1 | srid_flag).put(4326).point(1).bytes,
                                         Writer(blank).line(0, 1).bytes, Writer(blank).header(3).put(1).put(0).bytes,
                                         Writer(blank).header(5).put(3).line(1, 2).line(3, 2).line(0, 1).bytes,
                                         Writer(blank).header(5).put(2).line(0, 1).line(2, 3).bytes});
        }
    }
    return shapes;
}

} // namespace gtp::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    gtp::fuzz::allowing_errors([&] { gtp::fuzz::find_inner_point(std::as_bytes(std::span(data, size))); });
    gtp::fuzz::accepted = false;
    gtp::fuzz::allowing_errors([&] { gtp::fuzz::read_and_write(std::as_bytes(std::span(data, size))); });
    return 0;
}
