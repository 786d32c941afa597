// Where the members of a group set out from and go on to.
#pragma once

#include "place/placement.hpp"
#include "plan/network_costs.hpp"

namespace gtp {

struct Members {
    Locations origins;
    std::optional<Locations> destinations; // unless everyone goes back to their origin

    size_t count() const { return origins.rows.size(); }
    bool use_geometry() const { return origins.uses_geometry() || (destinations && destinations->uses_geometry()); }

    // Unlike a POI, a member who cannot be placed is an error.
    Group place(const Placer& placer) const;
};

} // namespace gtp
