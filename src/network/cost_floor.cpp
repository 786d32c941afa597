#include "network/cost_floor.hpp"

namespace gtp {
namespace {

struct Stride {
    double length;
    double cost;
};

// Lengths here are by one metric for the whole network. It need not be true to the ground, only always the same.
class Strides {
public:
    Strides(const Roads& roads, const Lines& lines, const Metric& metric) : lines_(lines), metric_(metric) {
        all.reserve(roads.edges.size());
        for (uint32_t index = 0; index < roads.edges.size(); ++index) {
            check_interrupt();
            const Edge& edge = roads.edges[index];
            if (const double cost = std::min(edge.cost, edge.reverse_cost); cost < infinity) {
                all.push_back({length_of(edge, lines.of(index)), cost});
            }
        }
    }

    Vector<Stride> all;
    double widest_gap = 0;

private:
    static double length(const Point& a, const Point& b, const Metric& metric) {
        const Point step = metric.offset(a, b);
        return std::sqrt(step.x * step.x + step.y * step.y);
    }

    double length_of(const Edge& edge, std::span<const Point> line) {
        const std::optional<Point> source = lines_.position({edge.source});
        const std::optional<Point> target = lines_.position({edge.target});
        if (!source || !target) {
            return infinity;
        }
        if (line.empty()) {
            return length(*source, *target, metric_);
        }
        // Cost is shared out by length on the ground, so the piece that is longest for its share speaks for all.
        const Ground& ground = lines_.ground;
        double on_ground = 0;
        double stretch = 0;
        for (size_t end = 1; end < line.size(); ++end) {
            const Point& a = line[end - 1];
            const double piece = length(a, ground.unwrapped(a, line[end]), ground.metric_at((a.y + line[end].y) / 2));
            on_ground += piece;
            stretch = a == line[end] ? stretch : std::max(stretch, length(a, line[end], metric_) / piece);
        }
        const double gaps = length(*source, line.front(), metric_) + length(line.back(), *target, metric_);
        widest_gap = std::max(widest_gap, gaps);
        return on_ground * stretch + gaps;
    }

    const Lines& lines_;
    Metric metric_;
};

// The sums over the edges that go further than `speed` for their cost.
Stride faster_than(std::span<const Stride> strides, double speed) {
    Stride sum = {0, 0};
    for (const Stride& stride : strides) {
        check_interrupt();
        if (!(stride.length <= speed * stride.cost)) {
            sum = {sum.length + stride.length, sum.cost + stride.cost};
        }
    }
    return sum;
}

} // namespace

Vector<CostFloor> find_cost_floor(const Roads& roads, const Lines& lines) {
    if (!lines.exist()) {
        return {};
    }
    const auto [south, north] = std::ranges::minmax(lines.points, {}, &Point::y);
    const Metric metric = lines.ground.metric_at((south.y + north.y) / 2);
    const Strides strides(roads, lines, metric);

    // The fastest edge may be a freak. So Newton's method finds the speed at which all faster edges together gain no
    // more than a few edges' length. Any speed would be right, with the gain that it has.
    Stride faster = faster_than(strides.all, 0);
    const double small_gain = faster.length / std::max(100.0, static_cast<double>(strides.all.size()) / 2);
    double speed = 0;
    for (int round = 0; round < 30 && faster.cost > 0 && faster.length - speed * faster.cost > 2 * small_gain;
         ++round) {
        speed = (faster.length - small_gain) / faster.cost;
        faster = faster_than(strides.all, speed);
    }
    // A path may take part of an edge twice, once at each end.
    const double gain = std::max(0.0, faster.length - speed * faster.cost);
    const CostFloor floor = {metric.x_scale / speed, metric.y_scale / speed, 2 * (gain + strides.widest_gap) / speed};
    return std::isfinite(floor.x_cost + floor.y_cost + floor.slack) && speed > 0 ? Vector<CostFloor>{floor}
                                                                                 : Vector<CostFloor>();
}

} // namespace gtp
