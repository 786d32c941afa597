// The rows of one category that a call has read, and the layer that they make.
#pragma once

#include "place/kept_places.hpp"
#include "place/poi_layer.hpp"

namespace gtp {

// The networks that some trip takes to or from a category's POIs, and those of them that every such trip takes.
struct NetworkNeeds {
    NetworkSet used;
    NetworkSet required;
};

struct PlacedCategory {
    PlacedCategory(const Placers& placers, const NetworkNeeds& needs, Locations rows, Keep keep);

    // The POI's own geometry; empty if its row had none.
    std::string_view shape(uint32_t site) const {
        return locations.shapes.bytes(locations.rows[layer.rows[site]].shape);
    }

    Locations locations;
    PoiLayer layer;
    Vector<int64_t> left_out; // POIs none of whose rows could be placed, ascending
    Message first_reason;     // why the first of them was
};

using PlacedCategories = std::vector<std::shared_ptr<const PlacedCategory>>;

Vector<const PoiLayer*> layers_of(const PlacedCategories& categories);

// Sends one NOTICE if any POIs were left out.
void report_left_out(const PlacedCategories& categories);

} // namespace gtp
