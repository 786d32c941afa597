// One trip of a plain evening: its times, its costs, and the limits that it breaks.
#pragma once

#include "plain_evening.hpp"

namespace gtp::test {

// In the order in which they are blamed. They are bits of a set. No plan breaks max_walk, which changes the costs.
enum Limit : uint8_t { on_cost = 1, on_member_times = 2, on_walks = 4, on_legs = 8, on_hours = 16, all_limits = 31 };

// An open-ended stop ends as it begins.
struct PlainTimes {
    double begins;
    double ends;

    bool operator==(const PlainTimes&) const = default;
};

struct PlainClock {
    std::vector<PlainTimes> times = {}; // by stop, or empty
    double waiting = 0;
    size_t too_late_for = SIZE_MAX; // the first stop for which the group is, or whose leg is over max_leg
};

// Where the group is too late, a stop still begins at its `from` or by its `until`, and ends no earlier than it begins.
PlainClock follow_clock(const PlainEvening& evening, int start, std::span<const double> legs);

// The times at `from` with legs of no length.
PlainClock nominal_clock(const PlainEvening& evening);

// What a client reads from the rows.
struct ShownPlan {
    std::vector<std::pair<size_t, int64_t>> stops; // the stop's number in the request, and its POI
    std::vector<double> penalties;
    std::vector<bool> are_open; // surely
    std::vector<double> legs;
    std::array<std::vector<PlainLeg>, 2> own_legs; // there and home, by member
    std::map<size_t, double> fetches;              // by member
    std::optional<double> begins;

    bool operator==(const ShownPlan&) const = default;
};

using VisitedRows = std::vector<std::pair<size_t, const PlainRow*>>; // the stop's number in the request, and its row

struct PlainPlan {
    VisitedRows visits;
    int start = 0;
    PlainClock clock;
    ShownPlan shown;

    std::vector<double> costs;     // by member
    std::vector<double> missed_by; // by member: how far their times are from being met, or 0
    double longest = -infinity;
    double total = 0; // weighted
    double envy = 0;
    unsigned broken = 0; // limits

    // When a member's way there ends, or their way home begins. It is 0 without times.
    double instant_of(const PlainEvening& evening, size_t member, Direction way) const;
};

// Nothing if some leg has no way, or the start is after the first `until`.
std::optional<PlainPlan> price(const PlainEvening& evening, const VisitedRows& visits, int start);

// The evening with every limit as tight as one of its trips allows, but for the times of choosy riders.
PlainEvening just_met_by(const PlainEvening& evening, const PlainPlan& plan);

} // namespace gtp::test
