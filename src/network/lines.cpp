#include "network/lines.hpp"

namespace gtp {
namespace {

// A map keeps shapes over the length of one edge, so there its own lengths are in proportion to the ground's.
double length_between(const Point& a, const Point& b, const Ground& ground) {
    const Point step = ground.metric_at((a.y + b.y) / 2).offset(a, ground.unwrapped(a, b));
    return std::hypot(step.x, step.y);
}

double length_of(std::span<const Point> line, const Ground& ground) {
    double length = 0;
    for (size_t index = 1; index < line.size(); ++index) {
        check_interrupt();
        length += length_between(line[index - 1], line[index], ground);
    }
    return length;
}

struct Cut {
    size_t segment;
    Point point;
};

Cut cut_at(std::span<const Point> line, double fraction, const Ground& ground) {
    if (fraction == 0) {
        return {0, line.front()};
    }
    double left = fraction < 1 ? fraction * length_of(line, ground) : infinity;
    for (size_t segment = 0; left < infinity && segment + 1 < line.size(); ++segment) {
        const Point& a = line[segment];
        const Point& b = line[segment + 1];
        const double length = length_between(a, b, ground);
        if (left < length) {
            return {segment, ground.between(a, b, left / length)};
        }
        left -= length;
    }
    return {line.size() - 2, line.back()};
}

// Which end of a line is at which vertex shows from the lines of other edges that meet it.
class Orientation {
public:
    Orientation(const Roads& roads, const Lines& lines)
        : roads_(roads), lines_(lines),
          neighbours_(filled<std::array<uint32_t, 2>>(roads.vertex_ids.size(), {none, none})) {
        for (uint32_t edge = 0; edge < roads.edges.size(); ++edge) {
            check_interrupt();
            if (!lines.of(edge).empty()) {
                note(roads.edges[edge].source, edge);
                note(roads.edges[edge].target, edge);
            }
        }
    }

    bool is_backward(uint32_t edge) const {
        const Edge& ends = roads_.edges[edge];
        const std::span<const Point> line = lines_.of(edge);
        const std::span<const Point> at_source = line_beside(ends.source, ends.target);
        const std::span<const Point> at_target = line_beside(ends.target, ends.source);
        return gap(line.back(), at_source) + gap(line.front(), at_target) <
               gap(line.front(), at_source) + gap(line.back(), at_target);
    }

private:
    uint32_t far_end(uint32_t edge, uint32_t vertex) const {
        return roads_.edges[edge].source == vertex ? roads_.edges[edge].target : roads_.edges[edge].source;
    }

    // Keeps two edges to different vertices, since a parallel edge shares both ends and tells nothing.
    void note(uint32_t vertex, uint32_t edge) {
        auto& [first, second] = neighbours_[vertex];
        if (first == none) {
            first = edge;
        } else if (second == none && far_end(edge, vertex) != far_end(first, vertex)) {
            second = edge;
        }
    }

    std::span<const Point> line_beside(uint32_t vertex, uint32_t avoided) const {
        const auto& [first, second] = neighbours_[vertex];
        const uint32_t edge = far_end(first, vertex) != avoided ? first : second;
        return edge == none ? std::span<const Point>() : lines_.of(edge);
    }

    double gap(const Point& point, std::span<const Point> line) const {
        const auto to = [&](const Point& end) {
            return std::abs(lines_.ground.unwrapped(point, end).x - point.x) + std::abs(end.y - point.y);
        };
        return line.empty() ? 0 : std::min(to(line.front()), to(line.back()));
    }

    const Roads& roads_;
    const Lines& lines_;
    Vector<std::array<uint32_t, 2>> neighbours_;
};

} // namespace

std::optional<Point> Lines::position(const Place& place) const {
    if (place.on_edge()) {
        return of(place.edge).empty() ? std::nullopt : std::optional(point_at(place.edge, place.fraction));
    }
    const uint32_t point = point_of_vertex[place.vertex];
    return point == none ? std::nullopt : std::optional(points[point]);
}

double Lines::fraction_at(uint32_t edge, size_t segment, double share_of_segment) const {
    const std::span<const Point> line = of(edge);
    if (line.size() == 2) {
        return share_of_segment;
    }
    const double own = length_between(line[segment], line[segment + 1], ground);
    const double before = length_of(line.first(segment + 1), ground) + share_of_segment * own;
    const double after = length_of(line.subspan(segment + 1), ground) + (1 - share_of_segment) * own;
    const double fraction = before / (before + after);
    return std::isnan(fraction) ? 0 : fraction;
}

Point Lines::point_at(uint32_t edge, double fraction) const { return cut_at(of(edge), fraction, ground).point; }

void Lines::draw(uint32_t edge, double from, double to, Vector<Point>& drawn) const {
    const std::span<const Point> line = of(edge);
    const Cut low = cut_at(line, std::min(from, to), ground);
    const Cut high = cut_at(line, std::max(from, to), ground);
    const size_t begin = drawn.size();
    drawn.push_back(low.point);
    for (size_t index = low.segment + 1; index <= high.segment; ++index) {
        drawn.push_back(line[index]);
    }
    drawn.push_back(high.point);
    if (from > to) {
        std::reverse(drawn.begin() + begin, drawn.end());
    }
}

Lines build_lines(const Roads& roads, const DrawnLines& drawn, std::span<const uint32_t> order) {
    if (drawn.points.empty()) {
        return {};
    }
    Vector<uint32_t> first_point = {0};
    Vector<Point> points;
    first_point.reserve(order.size() + 1);
    points.reserve(drawn.points.size());
    for (const uint32_t row : order) {
        check_interrupt();
        points.insert(points.end(), drawn.points.begin() + drawn.first_point[row],
                      drawn.points.begin() + drawn.first_point[row + 1]);
        first_point.push_back(points.size());
    }
    Lines lines = {std::move(first_point), Array(std::span<const Point>(points)), {}, drawn.srid, drawn.ground};

    const Orientation orientation(roads, lines);
    auto point_of_vertex = filled(roads.vertex_ids.size(), none);
    for (uint32_t edge = 0; edge < order.size(); ++edge) {
        check_interrupt();
        const uint32_t begin = lines.first_point[edge];
        const uint32_t end = lines.first_point[edge + 1];
        if (begin < end) {
            if (orientation.is_backward(edge)) {
                std::reverse(points.begin() + begin, points.begin() + end);
            }
            point_of_vertex[roads.edges[edge].source] = begin;
            point_of_vertex[roads.edges[edge].target] = end - 1;
        }
    }
    lines.points = std::move(points);
    lines.point_of_vertex = std::move(point_of_vertex);
    return lines;
}

} // namespace gtp
