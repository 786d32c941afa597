// The rows of one category, placed on a network. Placing them and selecting their cones is most of a first call's
// work, so the result is kept for as long as the same rows come again.
#pragma once

#include "place/placement.hpp"
#include "place/poi_layer.hpp"

namespace gtp {

struct PlacedCategory : CacheEntry {
    PlacedCategory(const Placer& placer, Locations rows);

    const Place& place(uint32_t site) const { return layer.places.places()[site]; }

    // The POI's own geometry; empty if its row had none.
    std::string_view shape(uint32_t site) const {
        return locations.shapes.bytes(locations.rows[layer.rows[site]].shape);
    }

    Locations locations;
    double max_snap;
    Vector<int64_t> left_out; // POIs none of whose rows could be placed, ascending
    Message first_reason;     // why the first of them was
    PoiLayer layer;
    ReferenceSystems systems; // as they were defined when the rows were placed

private:
    PoiLayer place_rows(const Placer& placer);
};

using PlacedCategories = std::vector<std::shared_ptr<const PlacedCategory>>;

std::shared_ptr<const PlacedCategory> place_category(const std::shared_ptr<const OpenNetwork>& network,
                                                     const Placer& placer, Locations rows);

Vector<const PoiLayer*> layers_of(const PlacedCategories& categories);

// Sends one NOTICE if any POIs were left out.
void report_left_out(const PlacedCategories& categories);

} // namespace gtp
