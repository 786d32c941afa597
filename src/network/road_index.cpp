#include "network/road_index.hpp"

namespace gtp {
namespace {

constexpr uint32_t large_component = 1000; // vertices

class NearestSearch {
public:
    NearestSearch(const RoadIndex& index, const Lines& lines, const Metric& metric, double max_distance)
        : boxes_(index, metric), lines_(lines), metric_(metric), distance_(max_distance) {}

    void search_from(const Point& point) {
        point_ = point;
        set_distance(distance_);
        boxes_.run({point, point}, reach_squared_, [this](uint32_t edge) { try_edge(edge); });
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

    RTreeSearch boxes_;
    const Lines& lines_;
    Metric metric_;

    Point point_ = {};
    double distance_;
    double reach_squared_ = 0;
    uint32_t edge_ = none;
    size_t segment_ = 0;
    double share_ = 0;
};

} // namespace

std::optional<Snap> RoadIndex::nearest(const Lines& lines, const Point& point, const Metric& metric,
                                       double max_distance) const {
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
    return {build_rtree(std::move(edges), [&](uint32_t edge) {
        Box box;
        for (const Point& point : lines.of(edge)) {
            box.include(point);
        }
        return box;
    })};
}

} // namespace gtp
