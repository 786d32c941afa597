// The best journeys of a plain feed, by trying every departure. This shares no code with src/transit, and time only
// ever runs forward in it.
#pragma once

#include "plain_feed.hpp"

namespace gtp::test {

struct PlainRider {
    double slack = 0;
    double ride_gain = 0;
    double max_walk = infinity;

    auto operator<=>(const PlainRider&) const = default;
};

// A journey that ends at an instant (forward), or begins at it.
struct PlainQuestion {
    Direction way;
    double instant;
    double horizon;
    PlainRider rider;
    double most = infinity; // that the member's own times leave for it

    auto operator<=>(const PlainQuestion&) const = default;
};

// A trip on its way.
struct FeedRun {
    int trip;
    int day;
    std::vector<FeedCall> calls; // those that stop, at their instants
    bool is_between_starts = false;
    int next = -1; // in its block
};

// From one ride to the next.
struct PlainChange {
    const FeedTransfer* rule = nullptr;
    double walk = 0;
    bool is_listed = false;
    bool is_preferred = true;
};

// What breaks ties, in that order.
struct PlainEffort {
    int rides = 0;
    int unpreferred_changes = 0;
    double walk = 0;

    auto operator<=>(const PlainEffort&) const = default;
};

struct PlainJourney {
    double cost = infinity;
    PlainEffort effort = {};

    bool operator==(const PlainJourney&) const = default;
};

// All journeys that lie within some time of an instant, for riders with one max_walk.
class PlainJourneys {
public:
    PlainJourneys(PlainFeed timetable, double instant, double reach, double max_walk);

    PlainJourney best(const Door& home, const Door& place, const PlainQuestion& question) const;

    // Nothing if it cannot be done. The numbers are among the runs' calls.
    std::optional<PlainChange> stay_on(const FeedRun& from, size_t off, const FeedRun& to, size_t on) const;
    std::optional<PlainChange> change(const FeedRun& from, size_t off, const FeedRun& to, size_t on) const;

    // When one must be at the stop.
    double due(const FeedRun& run, size_t on) const { return run.calls[on].departure - feed.trips[run.trip].headway; }

    const PlainFeed feed;
    std::vector<FeedRun> runs;

private:
    using RunCall = std::pair<size_t, size_t>;

    struct Alighting {
        int stop;
        double time;
        PlainEffort effort;
    };

    // What is known of a call of a run. Both lists are made when first needed.
    struct Known {
        std::optional<std::vector<std::pair<RunCall, PlainChange>>> changes; // for who gets off
        std::optional<std::vector<Alighting>> leads_to;                      // for who gets on
    };

    struct StopPair {
        double walk;
        std::vector<FeedTransfer> rows;
    };

    void add_runs_of(int day, double earliest, double latest);
    bool is_next(const FeedRun& run, size_t on, double time) const;
    std::vector<int> find_earlier_twins() const;
    const std::vector<std::pair<RunCall, PlainChange>>& changes_after(RunCall off) const;
    const std::vector<Alighting>& follow(RunCall first) const;
    size_t number_of(RunCall call) const { return calls_before_[call.first] + call.second; }

    double max_walk_;
    std::vector<std::vector<StopPair>> between_;
    std::vector<int> twins_;
    std::vector<size_t> calls_before_; // by run
    mutable std::vector<Known> known_; // by the number of the call
};

} // namespace gtp::test
