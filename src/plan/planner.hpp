// One call of a planning function: reads the rows, places them on the network, and hands the problem to a solver.
#pragma once

#include "place/placed_category.hpp"
#include "plan/request.hpp"
#include "plan/sources.hpp"
#include "solve/obstacle.hpp"
#include "trip/answer.hpp"

namespace gtp {

class Planner {
public:
    Planner(const Request& request, const NetworkSources& sources, const PoiSource& pois, const Gis& gis);

    // If no trip can be travelled, these warn, saying why, and return none.
    Answer plan();
    Vector<Trip> frontier();

    Problem problem();
    const Placers& placers() const { return placers_; }
    const Network& network() const { return placers_.front().network(); } // the group's
    const Place& place_of(const Stop& stop, uint32_t network) const { return costs_.value().place_of(stop, network); }
    const Group& group() const { return group_; }
    const PlacedCategory& category(uint32_t layer) const { return *categories_[layer]; }

private:
    void load_all(const NetworkSources& sources);
    void load_shortlist(const NetworkSources& sources);
    void open_networks(const NetworkSources& sources, const std::function<Workload(uint32_t)>& workload_on);
    void place_group();
    bool can_solve();
    Answer solve();
    Obstacle obstacle();

    const Request& request_;
    const Options& options_;
    const PoiSource& pois_;
    const Gis& gis_;
    Placers placers_;
    Group group_;
    uint32_t without_direct_way_ = none; // a member
    PlacedCategories categories_;
    std::optional<NetworkCosts> costs_;
};

} // namespace gtp
