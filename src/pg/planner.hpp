// One call of a planning function: reads the rows, places them on the network, and hands the problem to a solver.
#pragma once

#include "pg/placed_category.hpp"
#include "pg/poi_query.hpp"
#include "pg/request.hpp"
#include "trip/answer.hpp"

namespace gtp {

class Planner {
public:
    Planner(const Request& request, const Options& options);

    // If no trip can be travelled, these warn, saying why, and return none.
    Answer plan();
    Vector<Trip> frontier();

    Problem problem();
    const Network& network() const { return network_->network; }
    const Group& group() const { return group_; }
    const PlacedCategory& category(uint32_t layer) const { return *categories_[layer]; }

private:
    void load_all(const NetworkSource& source);
    void load_shortlist(const NetworkSource& source);
    Placer placer() const { return {network(), request_.postgis, options_.max_snap}; }
    Answer solve();
    void warn_no_trip();

    const Request& request_;
    Options options_;
    PoiQuery poi_query_;
    std::shared_ptr<const OpenNetwork> network_;
    Group group_;
    PlacedCategories categories_;
    std::optional<NetworkCosts> costs_;
};

} // namespace gtp
