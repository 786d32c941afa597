#include "plan/probe_points.hpp"

#include "solve/exact.hpp"

namespace gtp {
namespace {

constexpr size_t wide_probes = 12;
constexpr size_t sampled_roads = 1024;
constexpr size_t ideal_trips = 4;

Vector<Place> spread_places(const Network& network, size_t most) {
    const std::span<const uint32_t> edges = network.road_index.items;
    const size_t count = std::min(most, edges.size());
    Vector<Place> places;
    for (size_t index = 0; index < count; ++index) {
        places.push_back(network.roads.place_on_edge(edges[(2 * index + 1) * edges.size() / (2 * count)], 0));
    }
    return places;
}

Vector<Point> positions_of(const Network& network, std::span<const Place> places) {
    Vector<Point> points;
    for (const Place& place : places) {
        if (const std::optional<Point> point = network.lines.position(place)) {
            points.push_back(*point);
        }
    }
    return points;
}

void add_middle(std::span<const Point> of, Vector<Point>& points) {
    if (of.empty()) {
        return;
    }
    Point sum = {0, 0};
    for (const Point& point : of) {
        sum = {sum.x + point.x, sum.y + point.y};
    }
    points.push_back({sum.x / static_cast<double>(of.size()), sum.y / static_cast<double>(of.size())});
}

} // namespace

Vector<Point> wide_probe_points(const Network& network, const Group& group) {
    Vector<Point> points = positions_of(network, spread_places(network, wide_probes));
    add_middle(positions_of(network, group.origins), points);
    add_middle(positions_of(network, group.destinations), points);
    return points;
}

Vector<Point> ideal_probe_points(const Network& network, const Group& group, size_t stop_count, Wish wish) {
    // The members' own places make the sample finer around a group that lives close together.
    Vector<PlacedPoi> sample;
    for (const Vector<Place>& places : {spread_places(network, sampled_roads), group.origins, group.destinations}) {
        for (const Place& place : places) {
            sample.push_back({static_cast<int64_t>(sample.size()), place, 0});
        }
    }
    const PoiLayer everywhere = build_poi_layer(network, std::move(sample), std::less<>());

    // Middle stops would cost nothing, so they are left out. So is the last, where going on to it would be wasteful.
    wish.count = ideal_trips;
    NetworkCosts costs(network, group, {&everywhere, &everywhere});
    const Problem problem =
        costs.problem(stop_count == 1 || wish.efficient ? Vector<uint32_t>{0} : Vector<uint32_t>{0, 1}, true);
    return probe_points_along(network, costs, plan_exact(problem, wish).trips);
}

Vector<Point> probe_points_along(const Network& network, const NetworkCosts& costs, std::span<const Trip> trips) {
    Vector<Point> points;
    for (const Trip& trip : trips) {
        Vector<Place> places;
        for (const Stop& stop : trip.stops) {
            places.push_back(costs.place_of(stop));
        }
        const Vector<Point> stops = positions_of(network, places);
        points.insert(points.end(), stops.begin(), stops.end());
        add_middle(positions_of(network, std::array{places.front(), places.back()}), points);
    }
    return points;
}

} // namespace gtp
