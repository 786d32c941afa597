#include "obstacle/barring_limit.hpp"

#include "obstacle/barred_leg.hpp"
#include "obstacle/member_limits.hpp"
#include "solve/exact.hpp"

namespace gtp {
namespace {

enum Limit : uint8_t { costs = 1, member_times = 2, walks = 4, legs = 8, hours = 16 };

// Keeps max_leg only for the legs up to one position, and has the group be in time only up to another.
Problem with_first_legs_limited(Problem problem, size_t max_leg_up_to, size_t strict_up_to) {
    Schedule schedule = problem.schedule;
    for (size_t position = 1; position < schedule.stops.size(); ++position) {
        Timing& timing = schedule.stops[position];
        timing.max_leg = position <= max_leg_up_to ? timing.max_leg : infinity;
        timing.is_strict = position <= strict_up_to;
    }
    problem.set_schedule(std::move(schedule));
    // Longer legs make later visits, for which no hours have been judged.
    problem.hours_vary = problem.has_hours();
    return problem;
}

class Inquiry {
public:
    Inquiry(CostTables& tables, const Vector<double>& max_costs, const AlwaysOpen& always_open)
        : tables_(tables), max_costs_(max_costs), always_open_(always_open) {}

    Obstacle run() {
        const Problem& problem = tables_.problem();
        const unsigned all = (max_costs_.empty() ? 0 : costs) | (problem.due.empty() ? 0 : member_times) |
                             (problem.max_walks.empty() ? 0 : walks) | (problem.leg_limits.empty() ? 0 : legs) |
                             (always_open_ ? hours : 0);
        for (const bool is_in_turn : {false, true}) {
            for (const Limit limit : {costs, member_times, walks, legs, hours}) {
                const unsigned before = is_in_turn ? all & (limit - 1U) : 0;
                const bool is_new = (all & limit) != 0 && is_in_turn == (before != 0);
                if (const std::optional<Obstacle> obstacle = is_new ? blame(limit, before) : std::nullopt) {
                    return *obstacle;
                }
            }
        }
        return find_obstacle(without(all));
    }

private:
    Problem without(unsigned lifted) const {
        Problem looser = (lifted & hours) != 0 ? always_open_() : tables_.problem();
        if ((lifted & member_times) != 0) {
            looser.due.clear();
        }
        if ((lifted & walks) != 0) {
            looser.max_walks.clear();
        }
        return (lifted & legs) != 0 ? with_first_legs_limited(looser, 0, 0) : looser;
    }

    Vector<double> max_costs(unsigned lifted) const { return (lifted & costs) != 0 ? Vector<double>() : max_costs_; }

    // There is no trip with the `lifted` limits gone. Nothing if there is still none without this one too.
    std::optional<Obstacle> blame(Limit limit, unsigned lifted) {
        if (limit == costs) {
            return find_any_trip(tables_, {}) ? std::optional(blame_max_cost(tables_, max_costs_)) : std::nullopt;
        }
        const Problem problem = without(lifted);
        const Vector<double> most = max_costs(lifted);
        if (const auto barred =
                limit == legs && lifted == 0 && most.empty() ? look_for_barred_leg(tables_) : std::nullopt) {
            return barred;
        }
        const std::optional<Trip> trip = find_any_trip(without(lifted | limit), most);
        if (!trip) {
            return std::nullopt;
        }
        return limit == member_times ? blame_member_times(problem, most)
               : limit == walks      ? blame_max_walk(problem, most)
               : limit == legs       ? blame_leg(problem, most)
                                     : blame_hours(*trip);
    }

    // The first leg by which the limits have left no trip.
    static Obstacle blame_leg(const Problem& problem, const Vector<double>& most) {
        if (!problem.ordered) {
            return {Obstacle::over_max_leg};
        }
        uint32_t position = 1;
        while (position + 1 < problem.stops.size() &&
               find_any_trip(with_first_legs_limited(problem, position, position), most)) {
            ++position;
        }
        const Timing& timing = problem.schedule.stops[position];
        const bool is_late = (timing.from || timing.until) &&
                             (timing.max_leg == infinity ||
                              !find_any_trip(with_first_legs_limited(problem, position - 1, position), most) ||
                              find_any_trip(with_first_legs_limited(problem, position, position - 1), most));
        return {.kind = is_late ? Obstacle::too_late : Obstacle::over_max_leg, .position = position};
    }

    // It names a stop that is closed in a trip which keeps all other limits.
    Obstacle blame_hours(const Trip& trip) const {
        const Problem& problem = tables_.problem();
        for (uint32_t position = 0; position < trip.stops.size(); ++position) {
            const Stop& stop = trip.stops[position];
            const Layer sites = problem.layers[stop.layer];
            const auto site = std::ranges::lower_bound(sites, stop.poi, {}, &Site::poi);
            if (site == sites.end() || site->poi != stop.poi) {
                return {.kind = Obstacle::closed, .position = position};
            }
            if (const Openings* const openings = problem.hours_at(stop.layer, site - sites.begin()).openings;
                openings != nullptr && openings->during(trip.times[position]).openness == Openness::closed) {
                return {.kind = Obstacle::closed, .position = position};
            }
        }
        return {Obstacle::closed};
    }

    CostTables& tables_;
    const Vector<double>& max_costs_;
    const AlwaysOpen& always_open_;
};

} // namespace

Obstacle find_limit_or_obstacle(CostTables& tables, const Vector<double>& max_costs, const AlwaysOpen& always_open) {
    return Inquiry(tables, max_costs, always_open).run();
}

} // namespace gtp
