// Where a plan gets its rows. In the server these are the caller's queries and tables.
#pragma once

#include <string>
#include <vector>

#include "place/locations.hpp"
#include "routing/network.hpp"

namespace gtp {

// What a call will ask of its network, which decides how much of an Edges SQL is worth preprocessing.
struct Workload {
    size_t searches; // at most, counting each source
    bool places_geometry;
    bool draws_routes = false;
};

class NetworkSource {
public:
    virtual ~NetworkSource() = default;

    virtual std::shared_ptr<const OpenNetwork> open(const Workload& workload) const = 0;
};

// The first is the group's.
using NetworkSources = std::vector<const NetworkSource*>;

class PoiSource {
public:
    virtual ~PoiSource() = default;

    // The rows of each of these distinct categories.
    virtual std::vector<Locations> read(const std::vector<std::string>& categories) const = 0;

    virtual bool has_geometry() const = 0;
    virtual bool has_only_geometry() const = 0;

    // These two need geometry. The SRID is that of any one row of the categories.
    virtual int32_t find_srid(const std::vector<std::string>& categories) const = 0;
    // For each point, the `count` nearest rows of the category and those that tie with them.
    virtual Locations read_nearest(const std::string& category, std::span<const Point> points, int32_t points_srid,
                                   size_t count) const = 0;

    // A category that exists and differs from this one only by case or spaces.
    virtual std::optional<std::string> find_similar(const std::string& category) const = 0;
};

} // namespace gtp
