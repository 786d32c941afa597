#include "geo/figure.hpp"

#include <numbers>

#include "base/lanes.hpp"

namespace gtp {
namespace {

using Parts = std::span<const Figure::Part>;

double distance(const Point& a, const Point& b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

// Of the lines, by length; if they have none, of the parts' first points.
Point centroid(const Figure& figure) {
    Point weighted = {0, 0};
    Point sum = {0, 0};
    double length = 0;
    for (const Figure::Part& part : figure.parts) {
        const std::span<const Point> points = figure.points_of(part);
        sum = {sum.x + points.front().x, sum.y + points.front().y};
        double own_length = 0;
        for (size_t index = 1; index < points.size(); ++index) {
            check_interrupt();
            const double step = distance(points[index - 1], points[index]);
            weighted.x += step * ((points[index - 1].x + points[index].x) / 2);
            weighted.y += step * ((points[index - 1].y + points[index].y) / 2);
            own_length += step;
        }
        length += own_length;
    }
    const auto count = static_cast<double>(figure.parts.size());
    return length > 0 ? Point{weighted.x / length, weighted.y / length} : Point{sum.x / count, sum.y / count};
}

// The corner nearest to the centroid. The ends of lines count only if there is no bend, and dots if there is no line.
Point central_corner(const Figure& figure) {
    const Point centre = centroid(figure);
    std::pair<int, double> best = {INT32_MAX, 0};
    Point nearest = {};
    for (const Figure::Part& part : figure.parts) {
        for (size_t index = part.begin; index < part.end; ++index) {
            check_interrupt();
            const int preference = part.role == Figure::dot ? 2 : index == part.begin || index + 1 == part.end ? 1 : 0;
            if (const std::pair rank(preference, distance(figure.points[index], centre)); rank < best) {
                best = rank;
                nearest = figure.points[index];
            }
        }
    }
    return nearest;
}

// A height near the polygon's middle that none of its corners has.
double clear_height(const Figure& figure, Parts rings) {
    const auto [bottom, top] = std::ranges::minmax(figure.points_of(rings.front()), {}, &Point::y);
    const double middle = (bottom.y + top.y) / 2;
    double below = bottom.y;
    double above = top.y;
    for (const Point& corner : figure.points_of({Figure::shell, rings.front().begin, rings.back().end})) {
        below = corner.y <= middle ? std::max(below, corner.y) : below;
        above = corner.y > middle ? std::min(above, corner.y) : above;
    }
    return (below + above) / 2;
}

// Where the rings cross a height, from left to right. The inside lies between the first and second, and so on.
Vector<double> crossings_at(const Figure& figure, Parts rings, double height) {
    Vector<double> crossings;
    for (const Figure::Part& ring : rings) {
        for (size_t index = ring.begin; index < ring.end; ++index) {
            check_interrupt();
            const Point& a = figure.points[index];
            const Point& b = figure.points[index + 1 < ring.end ? index + 1 : ring.begin];
            if ((a.y > height) != (b.y > height)) {
                const double slope = (b.y - a.y) / (b.x - a.x);
                // A slope can be too small to tell from zero.
                const double x = height == a.y ? a.x : a.x + (height - a.y) / slope;
                append(crossings, std::clamp(x, std::min(a.x, b.x), std::max(a.x, b.x)));
            }
        }
    }
    sort_items(crossings);
    return crossings;
}

template <class Visit>
void for_each_polygon(const Figure& figure, Visit visit) {
    for (auto part = figure.parts.begin(); part != figure.parts.end(); ++part) {
        if (part->role == Figure::shell) {
            const auto is_hole = [](const Figure::Part& ring) { return ring.role == Figure::hole; };
            visit(Parts(part, std::find_if_not(part + 1, figure.parts.end(), is_hole)));
        }
    }
}

// The middle of the widest stretch that any polygon has at its clear height.
std::optional<Point> widest_middle(const Figure& figure) {
    std::optional<Point> middle;
    double widest = 0;
    for_each_polygon(figure, [&](Parts rings) {
        middle = middle.value_or(figure.points[rings.front().begin]);
        const double height = clear_height(figure, rings);
        const Vector<double> crossings = crossings_at(figure, rings, height);
        for (size_t index = 0; index + 1 < crossings.size(); index += 2) {
            if (const double width = crossings[index + 1] - crossings[index]; width > widest) {
                widest = width;
                middle = {(crossings[index] + crossings[index + 1]) / 2, height};
            }
        }
    });
    return middle;
}

} // namespace

void Figure::unwrap(const Ground& ground) {
    const auto wraps = [&](const Point& a, const Point& b) { return ground.unwrapped(a, b) != b; };
    const auto crosses = [&](const Part& part) {
        return std::ranges::adjacent_find(points_of(part), wraps) != points_of(part).end();
    };
    if (std::ranges::any_of(parts, crosses) &&
        std::ranges::all_of(points, [&](const Point& point) { return ground.can_hold(point); })) {
        for (size_t index = 1; index < points.size(); ++index) {
            points[index] = ground.unwrapped(points[index - 1], points[index]);
        }
    }
}

bool Figure::encloses(const Point& point) const {
    bool inside = false;
    for_each_polygon(*this, [&](Parts rings) {
        inside =
            inside ||
            std::ranges::count_if(crossings_at(*this, rings, point.y), [&](double x) { return x < point.x; }) % 2 == 1;
    });
    return inside;
}

void Figure::add_arc(const Point& through, const Point& end) {
    constexpr double full_turn = 2 * std::numbers::pi;
    constexpr double piece = full_turn / 128;
    const Point start = points.back();
    const Point u = Metric().offset(start, through);
    const Point v = Metric().offset(start, end);
    const double bend = 2 * (u.x * v.y - u.y * v.x);
    const double uu = u.x * u.x + u.y * u.y;
    const double vv = v.x * v.x + v.y * v.y;
    const Point centre = start == end ? Point{u.x / 2, u.y / 2} // a whole circle
                                      : Point{(uu * v.y - vv * u.y) / bend, (vv * u.x - uu * v.x) / bend};
    const double radius = std::hypot(centre.x, centre.y);
    if (!(radius < 1e8 * std::sqrt(uu + vv))) { // as good as straight
        append(points, through);
    } else {
        const double sign = bend < 0 ? -1 : 1;
        const double first = std::atan2(-centre.y, -centre.x);
        const double turn = sign * (std::atan2(v.y - centre.y, v.x - centre.x) - first);
        const double sweep = turn > 0 ? turn : turn + full_turn;
        for (int count = 1; count * piece < sweep; ++count) {
            const double angle = first + sign * count * piece;
            append(points,
                   {start.x + centre.x + radius * std::cos(angle), start.y + centre.y + radius * std::sin(angle)});
        }
    }
    append(points, end);
}

std::optional<Point> inner_point(const Figure& figure) {
    constexpr double largest = 1e100; // its cube is still finite
    const auto is_tame = [](const Point& point) { return std::abs(point.x) < largest && std::abs(point.y) < largest; };
    if (figure.points.size() == 1 && figure.points.front().is_finite()) {
        return figure.points.front();
    }
    if (figure.parts.empty() || !std::ranges::all_of(figure.points, is_tame)) {
        return std::nullopt;
    }
    const std::optional<Point> middle = widest_middle(figure);
    return middle ? *middle : central_corner(figure);
}

} // namespace gtp
