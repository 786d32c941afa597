// A group trip as the solvers see it: layers of sites to stop at, and costs between sets of places.
#pragma once

#include "trip/openings.hpp"
#include "trip/shares.hpp"
#include "trip/wish.hpp"

namespace gtp {

// A site is one entrance of one POI: a place where the group can stop. Most POIs have just one.
struct Site {
    int64_t poi;
    uint32_t twins_before; // POIs of the layer that lie at the very same place and have lower ids
    uint32_t component;    // sites of one component can all reach each other; none for a site that is on its own
    double penalty = 0;    // the least that each who stops here pays for it
};

// The hours of a site whose stop has no fixed times. All others have been judged already.
struct SiteHours {
    const Openings* openings = nullptr;
    bool vary = false; // within the times that the stop may have
};

// A layer is the sites of one category, ascending by POI.
using Layer = std::span<const Site>;

// A leg to or from a site.
struct NearLeg {
    double cost;
    uint32_t site;

    auto operator<=>(const NearLeg&) const = default;
};

// A member's way there or home, when their stop begins or ends at some time.
struct OwnLeg {
    double cost;
    double slope = 0;             // what each second later adds to the cost,
    double steady_for = infinity; // for so many seconds
};

// What a member's way there or home must keep to.
struct OwnLimits {
    double due = infinity; // as in DueTimes
    double max_walk = infinity;
};

struct Problem;

// All that the solvers know of the network. A set is a layer, by its index, or the origins or the destinations.
class Costs {
public:
    static constexpr uint32_t origins = none - 1;
    static constexpr uint32_t destinations = none - 2;

    virtual ~Costs() = default;

    // Starts a new search in each lane, from nowhere yet. An arrival that costs more than `most` may come out too high,
    // which spares the search much of the network. With such a limit, no head start may be negative.
    virtual void start(Direction direction, double most = infinity) = 0;

    // Adds all places of a set to those searches, each with a head start of its own (infinite to leave it out). If only
    // `some` are named, the others are left out.
    virtual void depart(uint32_t set, std::span<const Lanes> departures, std::span<const uint32_t> some) = 0;

    // Lowers `arrivals` to the costs at which those searches reach the places of a set. If some are `wanted`, the
    // others may be left as they are.
    virtual void arrive(uint32_t set, std::span<Lanes> arrivals, std::span<const uint32_t> wanted) = 0;

    // Makes `legs` those within a radius from one site to a layer (forward), or from that layer to it. It may give up,
    // and return false, if they are more than `most`. It leaves the searches above as they are.
    virtual bool list_near(uint32_t layer, uint32_t site, uint32_t other_layer, Direction direction, double radius,
                           size_t most, Vector<NearLeg>& legs) = 0;

    // Turns the searches' costs from the origins to a layer (forward), or from it to the destinations, into what those
    // legs cost each member who may make them. They are by site, and then by member. Where is_timed_ride() holds,
    // it is only a lower bound.
    virtual void finish_own_legs(const Problem& problem, uint32_t layer, Direction way, std::span<double> legs) = 0;

    virtual bool rides(size_t member, Direction way) const = 0;

    // The true leg of a rider, within their limits. Nothing if the site's row gives its cost.
    virtual std::optional<OwnLeg> ride(size_t member, Direction way, uint32_t layer, uint32_t site, double time,
                                       const OwnLimits& limits) = 0;

    // When the last ride home from a site leaves that a member could have taken by going before `time`.
    virtual std::optional<double> last_ride(size_t member, uint32_t layer, uint32_t site, double time, double due) = 0;

    // Whether going from one site to another by way of a third can be cheaper than going straight. It hardly ever is,
    // and bounds that count on that are left out if it is.
    virtual bool can_gain_by_stopping() const = 0;

    // Whether every leg between two sites costs the same in both directions.
    virtual bool are_symmetric() const = 0;
};

// When a member must be at their own door, by way: their home_by, and their leave_after with time run backward, and so
// negated. Either is infinite if there is none.
using DueTimes = std::array<double, 2>;

// Time runs backward on the way there, which makes it a way home.
inline double toward_home(Direction way, double time) { return way == forward ? -time : time; }

struct Problem {
    Costs& costs;
    Shares shares;
    Vector<Layer> layers;
    Vector<uint32_t> stops; // a layer for each; one that is listed twice is served by two different POIs
    bool ordered = true;
    bool pois_differ = false; // no POI serves two stops, even of different layers
    bool has_penalties = false;
    // By layer, a bit for each layer with which it has a POI that two stops could want and only one may have. Empty if
    // there is none. It only chooses among bounds.
    Vector<uint32_t> competitors = {};
    Vector<uint32_t> families = {}; // by layer, or empty. With `pois_differ`, those of one family share many POIs
    Vector<std::span<const SiteHours>> hours = {}; // by layer and then by site. Either list may be empty
    bool hours_vary = false;
    Vector<DueTimes> due = {}; // these two by member, or empty
    Vector<double> max_walks = {};

    // Set these three together, by set_schedule().
    Schedule schedule = {};
    Vector<StopRange> ranges = {};
    Vector<double> leg_limits = {}; // by the position in the trip of the stop that a leg leads to, or empty

    void set_schedule(Schedule given) {
        schedule = std::move(given);
        ranges = schedule.ranges();
        leg_limits = schedule.leg_limits();
    }

    bool has_hours() const {
        return std::ranges::any_of(hours, [](const auto& of_layer) { return !of_layer.empty(); });
    }
    SiteHours hours_at(uint32_t layer, uint32_t site) const {
        return hours.empty() || hours[layer].empty() ? SiteHours() : hours[layer][site];
    }
    double due_time(size_t member, Direction way) const { return due.empty() ? infinity : due[member][way]; }
    OwnLimits limits_of(size_t member, Direction way) const {
        return {due_time(member, way), max_walks.empty() ? infinity : max_walks[member]};
    }
    // Of when a member joins the group (forward) or leaves it.
    TimeRange range_of(size_t member, Direction way) const {
        return ranges.empty() ? TimeRange() : ranges[shares[member].end_stop(way, stops.size())][way];
    }
    // Whether a member's way there or home may meet the trip in a layer.
    bool may_meet(size_t member, Direction way, uint32_t layer) const {
        return (way == forward || shares.homeward) &&
               (!ordered || stops[shares[member].own_stop(way, stops.size())] == layer);
    }
    uint32_t members() const { return shares.members(); }
    double leg_limit(size_t position) const { return leg_limits.empty() ? infinity : leg_limits[position]; }
    bool stops_compete() const { return !competitors.empty(); }
    bool compete(uint32_t layer, uint32_t other) const {
        return stops_compete() && (competitors[layer] >> other & 1) != 0;
    }
    uint32_t family_of(uint32_t layer) const { return families.empty() ? layer : families[layer]; }
    size_t stops_in_family(uint32_t family) const {
        return std::ranges::count_if(stops, [&](uint32_t layer) { return family_of(layer) == family; });
    }
};

} // namespace gtp
