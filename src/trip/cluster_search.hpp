// Branch and bound over the clusters of first stops that an EnvyTree forms.
//
// One pass through the layers, with a cluster in each lane, bounds the total from each cluster to each last stop.
// A last stop stays with a cluster only if it has a partner there that is fair enough for a trip of that total.
// Clusters left with none are dropped, and the others are split. In a leaf the bounds are the true totals.
#pragma once

#include "trip/envy_tree.hpp"
#include "trip/middle_search.hpp"

namespace gtp {

struct LastStop {
    uint32_t step;
    uint32_t site;
    const MemberCosts* homebound;

    std::span<const double> costs() const { return homebound->of(site); }
};

// The trips that begin in one layer: their possible orders, and the stops that can begin and end them.
struct Opening {
    Itinerary itinerary;
    EnvyTree firsts;
    Vector<LastStop> lasts;

    uint32_t first_layer() const { return itinerary.steps.front().layer; }
};

void search_clusters(const Problem& problem, const Opening& opening, CostTables& tables, Goal& goal);

} // namespace gtp
