#include "network/road_index.hpp"

namespace gtp {
namespace {

constexpr size_t fanout = RoadIndex::fanout;
constexpr uint32_t large_component = 1000; // vertices
constexpr float float_infinity = std::numeric_limits<float>::infinity();

size_t parents_of(size_t count) { return (count + fanout - 1) / fanout; }

float rounded_down(double value) {
    const double most = std::numeric_limits<float>::max();
    return std::nextafter(static_cast<float>(std::clamp(value, -most, most)), -float_infinity);
}

uint32_t hilbert_key(const Point& point, const Box& extent) {
    constexpr uint32_t last_cell = 0xFFFF;
    const auto cell = [](double value, double low, double high) {
        const double share = (value - low) / (high - low);
        return share > 0 ? static_cast<uint32_t>(std::min(share, 1.0) * last_cell) : 0;
    };
    uint32_t x = cell(point.x, extent.low.x, extent.high.x);
    uint32_t y = cell(point.y, extent.low.y, extent.high.y);
    uint32_t key = 0;
    for (int bit = 15; bit >= 0; --bit) {
        const uint32_t right = x >> bit & 1;
        const uint32_t up = y >> bit & 1;
        key = key << 2 | ((3 * right) ^ up);
        // In the lower quadrants the curve is mirrored in a diagonal: swap the axes, and on the right flip them too.
        const uint32_t change = (up - 1) & (x ^ y ^ (0 - right));
        x ^= change;
        y ^= change;
    }
    return key;
}

template <class BoxOf>
void add_level(Vector<RoadIndex::Node>& nodes, size_t child_count, BoxOf box_of) {
    for (size_t child = 0; child < parents_of(child_count) * fanout; ++child) {
        check_interrupt();
        const Box box = child < child_count ? box_of(child) : Box();
        const size_t slot = child % fanout;
        RoadIndex::Node& node = slot == 0 ? nodes.emplace_back() : nodes.back();
        node.low_x[slot] = rounded_down(box.low.x);
        node.low_y[slot] = rounded_down(box.low.y);
        node.high_x[slot] = -rounded_down(-box.high.x);
        node.high_y[slot] = -rounded_down(-box.high.y);
    }
}

class NearestSearch {
public:
    NearestSearch(const RoadIndex& index, const Lines& lines, const Metric& metric, double max_distance)
        : index_(index), lines_(lines), metric_(metric), distance_(max_distance) {
        // With shear, a step along both axes can be shorter than the two steps make it seem.
        const double y_length = std::sqrt(metric.shear * metric.shear + metric.y_scale * metric.y_scale);
        const double shrink = 1 - std::abs(metric.shear) / y_length;
        x_weight_ = shrink * metric.x_scale * metric.x_scale;
        y_weight_ = shrink * y_length * y_length;
        for (size_t count = index.edges.size(); top_ == 0 || count > 1; count = parents_of(count), ++top_) {
            child_counts_[top_] = count;
            level_begins_[top_ + 1] = level_begins_[top_] + parents_of(count);
        }
    }

    void search_from(const Point& point) {
        point_ = point;
        set_distance(distance_);
        visit(top_ - 1, 0);
    }

    std::optional<Snap> result() const {
        if (edge_ == none) {
            return std::nullopt;
        }
        return Snap{edge_, lines_.fraction_at(edge_, segment_, share_), distance_};
    }

private:
    // In degrees the metric drifts with latitude, so a road that looks a little further may be nearer. From very far
    // off that would be every road, and the nearest by the metric has to do.
    void set_distance(double distance) {
        constexpr double drift_per_metre = 1e-7;
        constexpr double very_far = 500e3;
        constexpr double steepest = 12;
        double drift = 1e-9;
        if (lines_.ground.is_globe() && distance < very_far) {
            drift += drift_per_metre * distance * std::min(1.1 * metric_.y_scale / metric_.x_scale, steepest);
        }
        distance_ = distance;
        reach_squared_ = distance * (1 + drift) * distance * (1 + drift);
    }

    void visit(size_t level, size_t position) {
        const RoadIndex::Node& node = index_.nodes[level_begins_[level] + position];
        std::array<double, fanout> gaps;
#pragma omp simd
        for (size_t slot = 0; slot < fanout; ++slot) {
            const double x = std::max(0.0, std::max(node.low_x[slot] - point_.x, point_.x - node.high_x[slot]));
            const double y = std::max(0.0, std::max(node.low_y[slot] - point_.y, point_.y - node.high_y[slot]));
            gaps[slot] = x_weight_ * x * x + y_weight_ * y * y;
        }
        const auto used = std::span(gaps).first(std::min(fanout, child_counts_[level] - position * fanout));
        while (true) {
            const auto nearest = std::min_element(used.begin(), used.end());
            if (!(*nearest <= reach_squared_ && *nearest < infinity)) {
                return;
            }
            *nearest = infinity;
            const size_t child = position * fanout + (nearest - used.begin());
            if (level == 0) {
                try_edge(index_.edges[child]);
            } else {
                visit(level - 1, child);
            }
        }
    }

    void try_edge(uint32_t edge) {
        const Ground& ground = lines_.ground;
        const std::span<const Point> line = lines_.of(edge);
        for (size_t segment = 0; segment + 1 < line.size(); ++segment) {
            check_interrupt();
            const Point& start = line[segment];
            const Point& end = line[segment + 1];
            const Point along = metric_.offset(start, end);
            const Point away = metric_.offset(start, point_);
            const double ratio = (away.x * along.x + away.y * along.y) / (along.x * along.x + along.y * along.y);
            const double share = ratio > 0 ? std::min(ratio, 1.0) : 0;
            const Point foot =
                share == 1 ? end : Point{start.x + share * (end.x - start.x), start.y + share * (end.y - start.y)};
            const Point gap = metric_.offset(point_, foot);
            const double gap_squared = gap.x * gap.x + gap.y * gap.y;
            if (!(gap_squared <= reach_squared_)) {
                continue;
            }
            const double distance = ground.is_globe()
                                        ? metres_between(ground.in_degrees(point_), ground.in_degrees(foot))
                                        : std::sqrt(gap_squared);
            if (distance < distance_ || (distance == distance_ && edge < edge_)) {
                set_distance(distance);
                edge_ = edge;
                segment_ = segment;
                share_ = share;
            }
        }
    }

    static constexpr size_t most_levels = 12;

    const RoadIndex& index_;
    const Lines& lines_;
    Metric metric_;
    double x_weight_;
    double y_weight_;
    size_t top_ = 0;
    std::array<size_t, most_levels> child_counts_ = {};
    std::array<size_t, most_levels + 1> level_begins_ = {};

    Point point_ = {};
    double distance_;
    double reach_squared_ = 0;
    uint32_t edge_ = none;
    size_t segment_ = 0;
    double share_ = 0;
};

} // namespace

Box RoadIndex::Node::bounds() const {
    return {{*std::min_element(low_x.begin(), low_x.end()), *std::min_element(low_y.begin(), low_y.end())},
            {*std::max_element(high_x.begin(), high_x.end()), *std::max_element(high_y.begin(), high_y.end())}};
}

size_t RoadIndex::node_count(size_t edge_count) {
    const size_t parents = parents_of(edge_count);
    return parents <= 1 ? parents : parents + node_count(parents);
}

std::optional<Snap> RoadIndex::nearest(const Lines& lines, const Point& point, const Metric& metric,
                                       double max_distance) const {
    if (edges.empty()) {
        return std::nullopt;
    }
    NearestSearch search(*this, lines, metric, max_distance);
    search.search_from(point);
    if (lines.ground.is_globe()) {
        // The network may lie across the antimeridian from the point, or count longitude from 0 to 360.
        search.search_from({point.x - lines.ground.full_turn(), point.y});
        search.search_from({point.x + lines.ground.full_turn(), point.y});
    }
    return search.result();
}

RoadIndex build_road_index(const Roads& roads, const Components& components, const Lines& lines) {
    if (!lines.exist()) {
        return {};
    }
    Box extent;
    for (const Point& point : lines.points) {
        extent.include(point);
    }
    const uint32_t large_enough = std::min(large_component, components.largest_size());
    Vector<uint64_t> keyed_edges;
    for (uint32_t edge = 0; edge < roads.edges.size(); ++edge) {
        check_interrupt();
        const uint32_t component = components.of_edge(roads.edges[edge]);
        const std::span<const Point> line = lines.of(edge);
        if (!line.empty() && component != none && components.sizes[component] >= large_enough) {
            const Point middle = {(line.front().x + line.back().x) / 2, (line.front().y + line.back().y) / 2};
            append(keyed_edges, uint64_t{hilbert_key(middle, extent)} << 32 | edge);
        }
    }
    sort_items(keyed_edges);
    Vector<uint32_t> edges(keyed_edges.begin(), keyed_edges.end()); // the low halves

    Vector<RoadIndex::Node> nodes;
    nodes.reserve(RoadIndex::node_count(edges.size()));
    add_level(nodes, edges.size(), [&](size_t child) {
        Box box;
        for (const Point& point : lines.of(edges[child])) {
            box.include(point);
        }
        return box;
    });
    for (size_t begin = 0, end = nodes.size(); end - begin > 1; begin = end, end = nodes.size()) {
        add_level(nodes, end - begin, [&](size_t child) { return nodes[begin + child].bounds(); });
    }
    return {std::move(edges), std::move(nodes)};
}

} // namespace gtp
