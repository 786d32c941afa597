// A request solved on some of its POIs: all, those of a region, or a shortlist.
#pragma once

#include "plan/request.hpp"
#include "plan/sources.hpp"
#include "solve/obstacle.hpp"
#include "trip/answer.hpp"
#include "trip/cost_tables.hpp"

namespace gtp {

// What all attempts at one request share.
struct Setting {
    const Request& request;
    const PoiSource& pois;
    const Placers& placers;
    const NetworkCosts& members; // without layers

    PlacedCategories place(std::vector<Locations> rows, Keep keep) const;
};

struct Attempt {
    // Solves at once, by the request's method.
    Attempt(const Setting& setting, PlacedCategories placed);
    Attempt(const Attempt&) = delete;
    Attempt& operator=(const Attempt&) = delete;

    PlacedCategories categories;
    NetworkCosts costs;
    Problem problem;
    CostTables tables;
    Answer answer;
    std::optional<Obstacle> obstacle; // why there is no trip, where these POIs alone do not tell
};

} // namespace gtp
