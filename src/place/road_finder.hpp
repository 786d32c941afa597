// Places geometries of any SRID on the nearest road of a network.
#pragma once

#include "base/host.hpp"
#include "place/gis.hpp"
#include "routing/network.hpp"

namespace gtp {

class RoadFinder {
public:
    // The network must have geometry.
    RoadFinder(const Network& network, const Gis& gis) : network_(network), gis_(gis) {}

    // One for each point: nothing if it is missing, impossible or beyond `max_snap`.
    Vector<std::optional<Snap>> snap(std::span<const std::optional<PlacedPoint>> points, double max_snap) const;

    // Whether any part of a figure with this inner point is within `max_snap` of a road.
    bool comes_near(Figure figure, const PlacedPoint& inner, double max_snap) const;

    // True for what claims to be longitude and latitude but cannot be.
    bool is_impossible(const PlacedPoint& point) const;

    // False if its SRID differs from the network's and PostGIS does not know them both.
    bool can_transform(const PlacedPoint& point) const;

    // NaN if it has no coordinates there.
    Point in_network_srid(const PlacedPoint& point) const;

    // By which distances to roads are measured at these points of the network's SRID.
    Vector<Metric> metrics_at(std::span<const Point> points) const;

private:
    int32_t srid_of(const PlacedPoint& point) const;
    void snap_batch(std::span<const std::optional<PlacedPoint>> points, int32_t srid, double max_snap,
                    std::span<std::optional<Snap>> snaps) const;

    const Network& network_;
    const Gis& gis_;
};

// Throws unless the network has geometry. `user` says who needs it.
void require_lines(const Network& network, const std::string& user);

} // namespace gtp
