// One call of a planning function: decides which rows to read, places them on the networks, and has them solved.
#pragma once

#include "plan/attempt.hpp"
#include "solve/count.hpp"

namespace gtp {

class Planner {
public:
    Planner(const Request& request, const NetworkSources& sources, const PoiSource& pois, const Gis& gis);

    // If it has no trip, a warning has said why.
    const Answer& answer() const { return answer_; }

    // The rest need an answer with trips.
    Vector<Count> count_feasible_trips(std::span<const double> thresholds);
    const Placers& placers() const { return placers_; }
    const Network& network() const { return placers_.front().network(); } // the group's
    const Place& place_of(const Stop& stop, uint32_t network) const { return attempt_->costs.place_of(stop, network); }
    const Group& group() const { return members_->group; }
    const PlacedCategory& category(uint32_t layer) const { return *attempt_->categories[layer]; }

private:
    bool start(const NetworkSources& sources, const std::function<Workload(uint32_t)>& workload_on);
    void solve(const NetworkSources& sources);
    Setting setting() const { return {request_, pois_, placers_, *members_}; }

    const Request& request_;
    const Options& options_;
    const PoiSource& pois_;
    const Gis& gis_;
    Placers placers_;
    std::unique_ptr<NetworkCosts> members_;
    std::unique_ptr<Attempt> attempt_;
    Answer answer_;
};

} // namespace gtp
