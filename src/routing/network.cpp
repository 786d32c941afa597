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
    return network;
}

} // namespace gtp
