#include "plain_plan.hpp"

#include <algorithm>
#include <cmath>

namespace gtp::test {
namespace {

void add_penalties(const PlainEvening& evening, PlainPlan& plan) {
    for (size_t position = 0; position < plan.visits.size(); ++position) {
        const auto& [stop, row] = plan.visits[position];
        PlainVisit visit;
        if (evening.has_times()) {
            const auto [begins, ends] = plan.clock.times[position];
            visit = row->hours.during(begins, ends, evening.has_zone);
        }
        plan.broken |= evening.bars(visit) ? on_hours : 0;
        const bool is_unknown = visit.meets_unknown && !evening.bars(visit);
        plan.shown.stops.emplace_back(stop, row->poi);
        plan.shown.are_open.push_back(evening.has_times() && !visit.meets_unknown);
        plan.shown.penalties.push_back(row->penalty + (is_unknown ? evening.unknown_hours_penalty : 0));
    }
}

// Returns what the member's own legs cost.
double add_own_legs(const PlainEvening& evening, size_t number, PlainPlan& plan) {
    const PlainMember& member = evening.members[number];
    const auto add = [&](Direction way) {
        const PlainRow& row = *plan.visits[member.stop_of(way)].second;
        const PlainLeg leg = evening.own_leg(number, row, way, plan.instant_of(evening, number, way));
        return plan.shown.own_legs[way].emplace_back(leg).cost;
    };
    double& missed_by = plan.missed_by.emplace_back(0);
    const double there = add(forward);
    if (member.leave_after) {
        missed_by = std::max(missed_by, *member.leave_after - (plan.instant_of(evening, number, forward) - there));
    }
    if (!evening.homeward) {
        return there;
    }
    double back = 0;
    if (member.goes_back()) {
        back = evening.leg(*plan.visits[member.last_stop].second, *plan.visits[member.first_stop].second);
        plan.shown.fetches[number] = back;
    }
    const double home = add(backward);
    if (member.home_by) {
        missed_by = std::max(missed_by, plan.instant_of(evening, number, backward) + home - *member.home_by);
    }
    return there + back + home;
}

} // namespace

PlainClock follow_clock(const PlainEvening& evening, int start, std::span<const double> legs) {
    PlainClock clock;
    for (size_t stop = 0; stop < evening.stops.size(); ++stop) {
        bool is_too_late = stop > 0 && legs[stop - 1] > evening.max_leg;
        if (evening.has_times()) {
            const PlainStop& own = evening.stops[stop];
            const double arrives = stop == 0 ? *own.from + 300 * start : clock.times.back().ends + legs[stop - 1];
            const double begins =
                stop == 0 ? arrives : own.from.value_or(std::min(arrives, own.until.value_or(infinity)));
            double ends = own.until.value_or(begins + own.stay.value_or(0));
            if (!own.until && !own.stay && stop + 1 < evening.stops.size()) {
                ends = std::max(begins, evening.stops[stop + 1].from.value() - legs[stop]);
            }
            is_too_late = is_too_late || ends < begins || arrives > begins;
            clock.waiting += begins - arrives;
            clock.times.push_back({begins, std::max(begins, ends)});
        }
        clock.too_late_for = is_too_late ? std::min(stop, clock.too_late_for) : clock.too_late_for;
    }
    return clock;
}

PlainClock nominal_clock(const PlainEvening& evening) {
    return follow_clock(evening, 0, std::vector<double>(evening.stops.size() - 1));
}

double PlainPlan::instant_of(const PlainEvening& evening, size_t member, Direction way) const {
    if (clock.times.empty()) {
        return 0;
    }
    const PlainMember& own = evening.members[member];
    return way == forward ? clock.times[own.first_stop].begins
                          : clock.times[own.last_stop].ends + (own.goes_back() ? shown.fetches.at(member) : 0);
}

std::optional<PlainPlan> price(const PlainEvening& evening, const VisitedRows& visits, int start) {
    PlainPlan plan;
    for (size_t position = 1; position < visits.size(); ++position) {
        if (plan.shown.legs.emplace_back(evening.leg(*visits[position - 1].second, *visits[position].second)) ==
            infinity) {
            return std::nullopt;
        }
    }
    plan.visits = visits;
    plan.start = start;
    plan.clock = follow_clock(evening, start, plan.shown.legs);
    if (plan.clock.too_late_for == 0) {
        return std::nullopt;
    }
    plan.broken |= plan.clock.too_late_for < visits.size() ? on_legs : 0;
    if (evening.has_times()) {
        plan.shown.begins = plan.clock.times.front().begins;
    }
    add_penalties(evening, plan);

    double least = infinity;
    double most = -infinity;
    for (size_t number = 0; number < evening.members.size(); ++number) {
        const PlainMember& member = evening.members[number];
        double way = add_own_legs(evening, number, plan);
        double penalties = 0;
        for (size_t position = member.first_stop; position <= member.last_stop; ++position) {
            way += position > member.first_stop ? plan.shown.legs[position - 1] : 0;
            penalties += plan.shown.penalties[position];
        }
        const double direct = evening.direct(number);
        if (way + direct == infinity) {
            return std::nullopt;
        }
        const auto burden_of = [&](double cost) { return member.weight * (cost - direct) - member.allowance; };
        const double cost = plan.costs.emplace_back(way + penalties);
        plan.total += member.weight * cost;
        plan.longest = std::max(plan.longest, burden_of(cost));
        // Huge penalties are the same for all, and would swallow the envy.
        const double compared = burden_of(evening.has_huge_penalties ? way : cost);
        least = std::min(least, compared);
        most = std::max(most, compared);
        plan.broken |= (cost > member.max_cost ? on_cost : 0) | (plan.missed_by[number] > 0 ? on_member_times : 0);
    }
    plan.envy = most - least;
    return plan;
}

PlainEvening just_met_by(const PlainEvening& evening, const PlainPlan& plan) {
    PlainEvening tight = evening;
    tight.max_leg = plan.shown.legs.empty() ? evening.max_leg : std::ranges::max(plan.shown.legs);
    for (size_t number = 0; number < tight.members.size(); ++number) {
        PlainMember& member = tight.members[number];
        member.max_cost = plan.costs[number];
        if (evening.is_choosy(number)) {
            continue;
        }
        if (evening.has_times()) {
            member.leave_after = plan.instant_of(evening, number, forward) - plan.shown.own_legs[forward][number].cost;
        }
        if (evening.has_times() && evening.homeward && evening.has_end(member.last_stop)) {
            member.home_by = plan.instant_of(evening, number, backward) + plan.shown.own_legs[backward][number].cost;
        }
    }
    for (size_t stop = 0; stop < plan.clock.times.size(); ++stop) {
        const auto [begins, ends] = plan.clock.times[stop];
        PlainHours& hours = tight.table[plan.visits[stop].second - evening.table.data()].hours;
        PlainHours shorter = hours;
        shorter.add(static_cast<int>(std::ceil(local_time(ends, evening.has_zone) / 60)), 120, true);
        // That would close it on a stop of no length, or on one in an hour that the clock shows twice.
        if (!shorter.during(begins, ends, evening.has_zone).meets_closed) {
            hours = shorter;
        }
    }
    return tight;
}

} // namespace gtp::test
