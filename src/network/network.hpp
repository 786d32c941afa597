// Everything that is known about one road network. It never changes once built; searches keep their own scratch.
#pragma once

#include "network/components.hpp"
#include "network/hierarchy.hpp"

namespace gtp {

struct Network {
    Roads roads;
    Components components;
    Hierarchy hierarchy;
};

// The hierarchy starts out flat.
Network build_network(std::span<const EdgeRow> rows, bool directed);

} // namespace gtp
