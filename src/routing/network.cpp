#include "routing/network.hpp"

namespace gtp {

Network build_network(std::span<const EdgeRow> rows, bool directed, const DrawnLines& drawn) {
    const Vector<uint32_t> order = canonical_order(
        rows, [&](uint32_t a, uint32_t b) { return std::ranges::lexicographical_compare(drawn.of(a), drawn.of(b)); });
    Network network;
    network.roads = build_roads(rows, order, directed);
    network.lines = build_lines(network.roads, drawn, order);
    network.hierarchy = flat_hierarchy(network.roads);
    network.components = find_components(network.hierarchy.upward(forward));
    network.road_index = build_road_index(network.roads, network.components, network.lines);
    network.cost_floor = find_cost_floor(network.roads, network.lines);
    return network;
}

// Measured on cities and on a country of 9 million edges.
size_t estimate_peak_bytes(const NetworkSize& size) {
    constexpr size_t bytes_per_point = 16;
    const size_t contracting = size.edges * (size.is_symmetric ? 340 : 560) + size.points * bytes_per_point;
    const size_t reading = size.edges * 240 + size.points * 3 * bytes_per_point;
    return std::max(contracting, reading);
}

} // namespace gtp
