// The origins and destinations arguments.
#pragma once

#include "pg/arguments.hpp"
#include "pg/placement.hpp"
#include "pg/postgis.hpp"
#include "plan/network_costs.hpp"

namespace gtp {

class Members {
public:
    // Reads the next two arguments.
    Members(Arguments& arguments, const Postgis& postgis);

    size_t count() const { return origins_.rows.size(); }

    bool use_geometry() const { return origins_.uses_geometry() || (destinations_ && destinations_->uses_geometry()); }

    // Unlike a POI, a member who cannot be placed is an error.
    Group place(const Placer& placer) const;

private:
    Locations origins_;
    std::optional<Locations> destinations_;
};

} // namespace gtp
