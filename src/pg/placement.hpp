// Finds locations on a network.
#pragma once

#include "network/network.hpp"
#include "pg/locations.hpp"

namespace gtp {

struct Placement {
    enum Outcome : uint8_t { placed, no_location, unknown_vertex, unknown_edge };

    Outcome outcome = no_location;
    Place place = {};
};

class Placer {
public:
    explicit Placer(const Network& network) : network_(network) {}

    // One for each row.
    Vector<Placement> place(const Locations& locations) const;

    // Why a location was not placed, to follow its name: "is at vertex 7, which is not in the network".
    std::string reason(const Location& location, const Placement& placement) const;

private:
    const Network& network_;
};

} // namespace gtp
