// Finds locations on a network, and explains those that are not on it.
#pragma once

#include "place/locations.hpp"
#include "place/road_finder.hpp"

namespace gtp {

class Placer {
public:
    Placer(const Network& network, const Gis& gis, double max_snap)
        : network_(network), gis_(gis), finder_(network, gis), max_snap_(max_snap) {}

    const Network& network() const { return network_; }
    const Gis& gis() const { return gis_; }
    double max_snap() const { return max_snap_; }

    // These give one result for each row. snap() looks only at the rows that are given by geometry.
    Vector<std::optional<Place>> place(const Locations& locations) const;
    Vector<std::optional<Snap>> snap(const Locations& locations) const;

    // Why a row was not placed. The text follows its name: "is at vertex 7, which is not in the network".
    Message explain(const Locations& locations, size_t row) const;

private:
    Message explain_point(const PlacedPoint& given) const;
    bool is_near_a_road(const PlacedPoint& point) const;

    const Network& network_;
    const Gis& gis_;
    RoadFinder finder_;
    double max_snap_;
};

} // namespace gtp
