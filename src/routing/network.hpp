// Everything that is known about one road network. It never changes once built; searches keep their own scratch.
#pragma once

#include "base/cache.hpp"
#include "network/components.hpp"
#include "network/road_index.hpp"
#include "routing/hierarchy.hpp"

namespace gtp {

struct Network {
    Roads roads;
    Lines lines;
    Components components;
    Hierarchy hierarchy;
    RoadIndex road_index;
};

// A network that a session has opened and may keep.
struct OpenNetwork : CacheEntry {
    Network network;
};

// The hierarchy starts out flat.
Network build_network(std::span<const EdgeRow> rows, bool directed, const DrawnLines& drawn = {});

} // namespace gtp
