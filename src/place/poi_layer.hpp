// The POIs of one category, placed on a network.
#pragma once

#include "routing/place_set.hpp"
#include "trip/problem.hpp"

namespace gtp {

struct PlacedPoi {
    int64_t id;
    Place place;
    uint32_t row; // the caller's own number for it
};

// Sites, rows and places are parallel arrays, in an order that does not depend on the order of the input.
struct PoiLayer {
    Vector<Site> sites;
    Vector<uint32_t> rows;
    PlaceSet places;
};

// Rows of one POI at one place become one site, for which `prefer_row` picks the row.
PoiLayer build_poi_layer(const Network& network, Vector<PlacedPoi> pois,
                         const std::function<bool(uint32_t, uint32_t)>& prefer_row);

} // namespace gtp
