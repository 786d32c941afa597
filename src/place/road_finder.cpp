#include "place/road_finder.hpp"

#include "base/radix_sort.hpp"

namespace gtp {

// If either SRID is 0 there is nothing to transform by, and the point is taken to be in the network's.
int32_t RoadFinder::srid_of(const PlacedPoint& point) const {
    return point.srid == 0 || network_.lines.srid == 0 ? network_.lines.srid : point.srid;
}

bool RoadFinder::can_transform(const PlacedPoint& point) const {
    const Lines& lines = network_.lines;
    return srid_of(point) == lines.srid ||
           (lines.ground.units != Units::plain && gis_.system_of(point.srid).ground.units != Units::plain);
}

Point RoadFinder::in_network_srid(const PlacedPoint& point) const {
    Point moved = point.point;
    gis_.transform({&moved, 1}, srid_of(point), network_.lines.srid);
    return moved;
}

bool RoadFinder::is_impossible(const PlacedPoint& point) const {
    const int32_t srid = srid_of(point);
    return !(srid == network_.lines.srid ? network_.lines.ground : gis_.system_of(srid).ground).can_hold(point.point);
}

Vector<std::optional<Snap>> RoadFinder::snap(std::span<const std::optional<PlacedPoint>> points,
                                             double max_snap) const {
    // Large enough to spread the cost of calling PostGIS, and small enough not to delay a cancel.
    constexpr size_t batch_size = 16384;
    auto snaps = filled<std::optional<Snap>>(points.size());
    for (size_t begin = 0; begin < points.size() && !network_.road_index.items.empty(); begin += batch_size) {
        const auto batch = points.subspan(begin, std::min(batch_size, points.size() - begin));
        Vector<int32_t> done;
        for (const std::optional<PlacedPoint>& point : batch) {
            if (point && can_transform(*point) && std::find(done.begin(), done.end(), srid_of(*point)) == done.end()) {
                done.push_back(srid_of(*point));
                snap_batch(batch, done.back(), max_snap, std::span(snaps).subspan(begin));
            }
        }
    }
    return snaps;
}

void RoadFinder::snap_batch(std::span<const std::optional<PlacedPoint>> points, int32_t srid, double max_snap,
                            std::span<std::optional<Snap>> snaps) const {
    Vector<size_t> rows;
    Vector<Point> moved;
    for (size_t row = 0; row < points.size(); ++row) {
        const std::optional<PlacedPoint>& point = points[row];
        if (point && srid_of(*point) == srid && !is_impossible(*point)) {
            rows.push_back(row);
            moved.push_back(point->point);
        }
    }
    gis_.transform(moved, srid, network_.lines.srid);
    const Vector<Metric> metrics = metrics_at(moved);
    // Neighbours in turn, so that each search finds the nodes and roads of the one before in the processor's cache.
    const Box extent = network_.road_index.bounds();
    Vector<int64_t> keys(moved.size());
    std::ranges::transform(moved, keys.begin(), [&](const Point& point) { return hilbert_key(point, extent); });
    for (const uint32_t index : ascending_order(keys)) {
        check_interrupt();
        if (moved[index].is_finite()) {
            snaps[rows[index]] =
                network_.road_index.nearest(network_.roads, network_.lines, moved[index], metrics[index], max_snap);
        }
    }
}

bool RoadFinder::comes_near(Figure figure, const PlacedPoint& inner, double max_snap) const {
    const Point centre = can_transform(inner) && !is_impossible(inner) ? in_network_srid(inner) : Point{NAN, NAN};
    if (!centre.is_finite()) {
        return false;
    }
    gis_.transform(figure.points, srid_of(inner), network_.lines.srid);
    figure.unwrap(network_.lines.ground);
    return std::ranges::all_of(figure.points, &Point::is_finite) &&
           network_.road_index.comes_near(network_.lines, figure, metrics_at({&centre, 1}).front(), max_snap);
}

Vector<Metric> RoadFinder::metrics_at(std::span<const Point> points) const {
    Vector<Metric> metrics(points.size());
    const Ground& ground = network_.lines.ground;
    std::transform(points.begin(), points.end(), metrics.begin(),
                   [&](const Point& point) { return ground.metric_at(point.y); });
    if (ground.units == Units::projected) {
        // The scale of a map is measured, within the network's extent, where it should have one. If not, its own units
        // have to do.
        const Box extent = network_.road_index.bounds();
        Vector<Point> corners;
        for (const Point& point : points) {
            const double x = std::max(extent.low.x, std::min(point.x, extent.high.x));
            const double y = std::max(extent.low.y, std::min(point.y, extent.high.y));
            corners.insert(corners.end(), {{x, y}, {x + 1, y}, {x, y + 1}});
        }
        gis_.transform(corners, network_.lines.srid, wgs84_srid);
        for (size_t index = 0; index < points.size(); ++index) {
            const Metric measured = metric_of_map(corners[3 * index], corners[3 * index + 1], corners[3 * index + 2]);
            metrics[index] = measured.y_scale > 0 ? measured : metrics[index];
        }
    }
    return metrics;
}

void require_lines(const Network& network, const std::string& user) {
    if (!network.lines.exist()) {
        throw Error(ErrorKind::missing_column, concat("network has no geometry, which ", user, " needs"), {},
                    "Add the column \"geom\" to the query of its edges.");
    }
}

} // namespace gtp
