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
    Planner(const Request& request, const NetworkSource& source, const PoiSource& pois, const Gis& gis);

    // If no trip can be travelled, these warn, saying why, and return none.
    Answer plan();
    Vector<Trip> frontier();

    Problem problem();
    const Network& network() const { return network_->network; }
    const Request& request() const { return request_; }
    const Group& group() const { return group_; }
    const PlacedCategory& category(uint32_t layer) const { return *categories_[layer]; }

private:
    void load_all(const NetworkSource& source);
    void load_shortlist(const NetworkSource& source);
    Placer placer() const { return {network(), gis_, options_.max_snap}; }
    void place_group();
    bool can_solve();
    Answer solve();
    Obstacle obstacle();

    const Request& request_;
    const Options& options_;
    const PoiSource& pois_;
    const Gis& gis_;
    std::shared_ptr<const OpenNetwork> network_;
    Group group_;
    uint32_t without_direct_way_ = none; // a member
    PlacedCategories categories_;
    std::optional<NetworkCosts> costs_;
};

} // namespace gtp
