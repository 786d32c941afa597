#include "network/network.hpp"

namespace gtp {

Network build_network(std::span<const EdgeRow> rows, bool directed) {
    Network network;
    network.roads = build_roads(rows, canonical_order(rows), directed);
    network.hierarchy = flat_hierarchy(network.roads);
    network.components = find_components(network.hierarchy.upward(forward));
    return network;
}

} // namespace gtp
