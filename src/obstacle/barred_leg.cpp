#include "obstacle/barred_leg.hpp"

#include "solve/leg_limits.hpp"
#include "trip/goal.hpp"

namespace gtp {
namespace {

// Looks for trips in the order given that keep the limits up to some stop.
class StartFinder {
public:
    explicit StartFinder(CostTables& tables) : problem_(tables.problem()), tables_(tables) {
        const MemberCosts& outbound = tables.outbound(problem_.stops.front());
        Vector<uint32_t>& firsts = reached_[0];
        for (uint32_t site = 0; site < problem_.layers[problem_.stops.front()].size(); ++site) {
            if (outbound.sum(site) < infinity) {
                append(firsts, site);
            }
        }
        if (problem_.ordered) {
            const Itinerary itinerary(problem_);
            StepLabels reach = unset_labels(problem_, itinerary);
            std::ranges::for_each(firsts, [&](uint32_t site) { reach[0][site] = Lanes(0); });
            trace_reach({problem_, itinerary, tables.near_legs()}, reach, forward, reached_);
        }
    }

    // If it finds none and is not in doubt, there is none.
    bool find(uint32_t position) {
        last_kept_ = position;
        return std::ranges::any_of(reached_.at(position), [&](uint32_t site) { return walk_back(position, site); });
    }

    bool is_in_doubt() const { return is_in_doubt_; }

    // Of the one that was found, without its legs. It must have been found at position 0.
    double least_total() {
        return tables_.outbound(stops_.front().layer).sum(stops_.front().site) +
               tables_.homebound(stops_.back().layer).sum(stops_.back().site);
    }

private:
    bool spend(size_t work) {
        check_interrupt();
        work_left_ -= std::min(work, work_left_);
        is_in_doubt_ = is_in_doubt_ || work_left_ == 0;
        return work_left_ > 0;
    }

    bool walk_back(uint32_t position, uint32_t site) {
        const Stop stop = stop_at(problem_, problem_.stops[position], site);
        if (!spend(1) || is_taken(problem_, stop, stops_)) {
            return false;
        }
        stops_.push_back(stop);
        // Where stops do not compete, the pass is exact: a site within reach has a way.
        if (position == 0 || !problem_.stops_compete()
                ? complete()
                : std::ranges::any_of(sites_before(position),
                                      [&](uint32_t from) { return walk_back(position - 1, from); })) {
            return true;
        }
        stops_.pop_back();
        return false;
    }

    // Those within reach that have a short enough leg to the stop taken last.
    Vector<uint32_t> sites_before(uint32_t position) {
        const uint32_t layer = problem_.stops[position - 1];
        const double limit = problem_.leg_limit(position);
        const Vector<uint32_t>& reached = reached_.at(position - 1);
        Vector<uint32_t> sites;
        if (const auto near = tables_.near_legs()->within(stops_.back(), layer, backward, just_above(limit))) {
            spend(near->size());
            for (const NearLeg& leg : *near) {
                if (is_within_limit(leg.cost, limit) && std::ranges::binary_search(reached, leg.site)) {
                    sites.push_back(leg.site);
                }
            }
        } else if (spend(problem_.layers[layer].size())) {
            const std::span<const double> legs = tables_.legs(stops_.back(), layer, backward);
            std::ranges::copy_if(reached, std::back_inserter(sites),
                                 [&](uint32_t site) { return is_within_limit(legs[site], limit); });
        }
        return sites;
    }

    // Adds the later stops. Where that fails, a trip might still go on by way of another component.
    bool complete() {
        const size_t kept = stops_.size();
        const Stop from = stops_.front();
        const uint32_t component = problem_.layers[from.layer][from.site].component;
        const MemberCosts& homebound = tables_.homebound(problem_.stops.back());
        const auto add = [&](uint32_t position) {
            const uint32_t layer = problem_.stops[position];
            for (uint32_t site = 0; site < problem_.layers[layer].size() && spend(1); ++site) {
                if (const Stop stop = stop_at(problem_, layer, site);
                    problem_.layers[layer][site].component == component && !is_taken(problem_, stop, stops_) &&
                    (position + 1 < problem_.stops.size() || homebound.sum(site) < infinity)) {
                    stops_.push_back(stop);
                    return true;
                }
            }
            return false;
        };
        uint32_t position = last_kept_ + 1;
        if (position == problem_.stops.size()) {
            return homebound.sum(from.site) < infinity;
        }
        while (component != none && position < problem_.stops.size() && add(position)) {
            ++position;
        }
        if (position == problem_.stops.size()) {
            return true;
        }
        is_in_doubt_ = true;
        stops_.resize(kept);
        return false;
    }

    const Problem& problem_;
    CostTables& tables_;
    WantedSites reached_; // by position
    uint32_t last_kept_ = 0;
    Vector<Stop> stops_;         // from that position backward, and then those after it
    size_t work_left_ = 200'000; // in sites and legs looked at: about as long as one search
    bool is_in_doubt_ = false;
};

} // namespace

std::optional<Obstacle> look_for_barred_leg(CostTables& tables) {
    const Problem& problem = tables.problem();
    // It knows of no limit that a longer leg could break.
    if (!tables.ends_decide() || problem.has_hours() || !problem.due.empty() || !problem.schedule.can_be_kept()) {
        return std::nullopt;
    }
    StartFinder finder(tables);
    if (!problem.ordered) {
        const bool is_barred = finder.find(0) && finder.least_total() < infinity;
        return is_barred ? std::optional(Obstacle{Obstacle::over_max_leg}) : std::nullopt;
    }
    // If a whole trip keeps the limits, they are not to blame.
    const auto last = static_cast<uint32_t>(problem.stops.size() - 1);
    if (finder.find(last)) {
        return std::nullopt;
    }
    for (uint32_t position = last; position > 0 && !finder.is_in_doubt(); --position) {
        if (finder.find(position - 1)) {
            const bool is_late = problem.leg_limit(position) < problem.schedule.stops[position].max_leg;
            return Obstacle{.kind = is_late ? Obstacle::too_late : Obstacle::over_max_leg, .position = position};
        }
    }
    return std::nullopt;
}

} // namespace gtp
