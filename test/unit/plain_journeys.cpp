#include "plain_journeys.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <queue>
#include <utility>

namespace gtp::test {
namespace {

// Each with whether it lies between two of the trip's own.
std::map<double, bool> starts_of(const FeedTrip& trip, double first_departure) {
    const std::vector<double> own = trip.starts.value_or(std::vector{first_departure});
    std::map<double, bool> all;
    for (const double start : std::set(own.begin(), own.end())) {
        if (const double before = all.empty() ? -infinity : all.rbegin()->first; start - before <= trip.headway) {
            for (int minutes = 1; before + 60 * minutes < start; ++minutes) {
                all[before + 60 * minutes] = true;
            }
        }
        all[start] = false;
    }
    return all;
}

bool is_better(const PlainJourney& one, const PlainJourney& other, double ride_gain) {
    const double more = one.cost - other.cost + ride_gain * (one.effort.rides - other.effort.rides);
    return other.cost == infinity || more < 0 || (more == 0 && one.effort < other.effort);
}

} // namespace

PlainJourneys::PlainJourneys(PlainFeed timetable, double instant, double reach, double max_walk)
    : feed(std::move(timetable)), max_walk_(max_walk) {
    for (const FeedStop& from : feed.stops) {
        between_.emplace_back();
        for (const FeedStop& to : feed.stops) {
            between_.back().push_back({&from == &to ? 0 : feed.walk(from, to), {}});
        }
    }
    for (const FeedTransfer& row : feed.transfers) {
        between_[row.from.stop][row.to.stop].rows.push_back(row);
    }
    std::set<int> days;
    std::ranges::for_each(feed.days, [&](const std::set<int>& some) { days.insert(some.begin(), some.end()); });
    std::ranges::for_each(days, [&](int day) { add_runs_of(day, instant - reach, instant + reach); });
    twins_ = find_earlier_twins();
    for (const FeedRun& run : runs) {
        calls_before_.push_back(known_.size());
        known_.resize(known_.size() + run.calls.size());
    }
}

void PlainJourneys::add_runs_of(int day, double earliest, double latest) {
    std::vector<FeedRun> all;
    for (int number = 0; number < std::ssize(feed.trips); ++number) {
        const FeedTrip& trip = feed.trips[number];
        std::vector<FeedCall> calls = trip.calls;
        std::erase_if(calls, [](const FeedCall& call) { return std::isnan(call.arrival); });
        if (calls.size() < 2 || !feed.days[trip.service].contains(day)) {
            continue;
        }
        for (const auto& [start, is_between] : starts_of(trip, calls.front().departure)) {
            const double shift = feed.start_of(day) + start - calls.front().departure;
            for (FeedCall& call : all.emplace_back(FeedRun{number, day, calls, is_between}).calls) {
                call.arrival += shift;
                call.departure += shift;
            }
        }
    }
    const auto is_near = [&](const FeedRun& run) {
        return run.calls.back().arrival >= earliest && run.calls.front().departure <= latest;
    };
    if (std::ranges::none_of(all, is_near)) {
        return;
    }
    std::ranges::sort(all, {}, [](const FeedRun& run) {
        return std::tuple(run.calls.front().departure, run.calls.back().arrival, run.trip);
    });
    std::map<int, int> latest_of_block; // -1 if that run is not near
    for (const FeedRun& run : all) {
        const int number = is_near(run) ? static_cast<int>(runs.size()) : -1;
        if (number >= 0) {
            runs.push_back(run);
        }
        if (const FeedTrip& trip = feed.trips[run.trip]; trip.block && trip.headway == 0) {
            const int before = std::exchange(latest_of_block.try_emplace(*trip.block, -1).first->second, number);
            if (before >= 0) {
                runs[before].next = number;
            }
        }
    }
}

// Whether it is the first run of its trip for one who is at the stop at that time.
bool PlainJourneys::is_next(const FeedRun& run, size_t on, double time) const {
    return std::ranges::none_of(runs, [&](const FeedRun& other) {
        return other.trip == run.trip && due(other, on) >= time && due(other, on) < due(run, on);
    });
}

std::optional<PlainChange> PlainJourneys::stay_on(const FeedRun& from, size_t off, const FeedRun& to, size_t on) const {
    const FeedCall& end = from.calls[off];
    if (off + 1 < from.calls.size() || on > 0 || end.arrival > due(to, on)) {
        return std::nullopt;
    }
    const bool is_in_block = from.next == &to - runs.data() && end.stop == to.calls[on].stop;
    const bool is_same_vehicle = is_in_block || (feed.has_row(4, from.trip, to.trip) && is_next(to, on, end.arrival));
    return is_same_vehicle && !feed.has_row(5, from.trip, to.trip) ? std::optional(PlainChange()) : std::nullopt;
}

std::optional<PlainChange> PlainJourneys::change(const FeedRun& from, size_t off, const FeedRun& to, size_t on) const {
    const FeedCall& end = from.calls[off];
    const FeedCall& start = to.calls[on];
    if (end.lets_off == Halt::never || start.lets_on == Halt::never || end.arrival > due(to, on)) {
        return std::nullopt;
    }
    const auto& [walk, rows] = between_[end.stop][start.stop];
    const FeedTransfer* rule = feed.rule_among(rows, from.trip, to.trip);
    // Only the next run of a trip waits for another.
    if (rule != nullptr && rule->type == 1 && rule->is_for_two_trips() && !is_next(to, on, end.arrival)) {
        rule = feed.rule_among(rows, from.trip, to.trip, false);
    }
    const std::optional<double> listed = rule != nullptr ? rule->time() : std::nullopt;
    if (end.arrival + listed.value_or(walk + feed.change_time) > due(to, on) ||
        (!listed && walk > std::min(feed.max_change_walk, max_walk_))) {
        return std::nullopt;
    }
    return PlainChange{rule, end.stop == start.stop ? 0 : listed.value_or(walk), listed.has_value(),
                       rule != nullptr && rule->type <= 1};
}

// By run, the one before it of the same trip, if that leads everywhere that it does. Otherwise -1.
std::vector<int> PlainJourneys::find_earlier_twins() const {
    std::vector<int> twins;
    std::map<int, int> latest; // by trip
    for (const FeedRun& run : runs) {
        const int before = std::exchange(latest.try_emplace(run.trip, -1).first->second, std::ssize(twins));
        const bool is_special =
            feed.trips[run.trip].block ||
            std::ranges::any_of(feed.transfers, [&](const FeedTransfer& row) { return row.from.trip == run.trip; });
        twins.push_back(before >= 0 && !is_special && due(runs[before], 0) < due(run, 0) ? before : -1);
    }
    return twins;
}

// Nobody lets a run go by to wait for its twin. Without that shortcut, dense lines would take too long.
const std::vector<std::pair<PlainJourneys::RunCall, PlainChange>>& PlainJourneys::changes_after(RunCall off) const {
    auto& known = known_[number_of(off)].changes;
    if (known) {
        return *known;
    }
    auto& found = known.emplace();
    const FeedRun& from = runs[off.first];
    for (size_t to = 0; to < runs.size(); ++to) {
        for (size_t on = 0; on + 1 < runs[to].calls.size(); ++on) {
            if (const std::optional<PlainChange> made = stay_on(from, off.second, runs[to], on)) {
                found.push_back({{to, on}, *made});
            } else if (const std::optional<PlainChange> other = change(from, off.second, runs[to], on);
                       other && (twins_[to] < 0 || !change(from, off.second, runs[twins_[to]], on))) {
                found.push_back({{to, on}, *other});
            }
        }
    }
    return found;
}

// Dijkstra's algorithm finds the least effort with which each call can be ridden to. More effort is of use only if it
// gets to a stop earlier.
const std::vector<PlainJourneys::Alighting>& PlainJourneys::follow(RunCall first) const {
    auto& known = known_[number_of(first)].leads_to;
    if (known) {
        return *known;
    }
    auto& found = known.emplace();
    std::vector<double> earliest(feed.stops.size(), infinity);
    std::vector<uint8_t> reached(known_.size());
    std::vector<PlainEffort> to_board(known_.size(), {.rides = INT_MAX});
    using Boarding = std::pair<PlainEffort, RunCall>;
    std::priority_queue<Boarding, std::vector<Boarding>, std::greater<>> boardings;
    for (boardings.push({{.rides = 1}, first}); !boardings.empty();) {
        const auto [effort, on] = boardings.top();
        boardings.pop();
        const std::vector<FeedCall>& calls = runs[on.first].calls;
        for (RunCall off = on; ++off.second < calls.size() && std::exchange(reached[number_of(off)], 1) == 0;) {
            if (const FeedCall& at = calls[off.second]; at.lets_off != Halt::never && at.arrival < earliest[at.stop]) {
                found.push_back({at.stop, earliest[at.stop] = at.arrival, effort});
            }
            for (const auto& [next, made] : changes_after(off)) {
                const PlainEffort more = {effort.rides + 1, effort.unpreferred_changes + (made.is_preferred ? 0 : 1),
                                          effort.walk + made.walk};
                if (reached[number_of(next) + 1] == 0 && more < to_board[number_of(next)]) {
                    boardings.emplace(to_board[number_of(next)] = more, next);
                }
            }
        }
    }
    return found;
}

PlainJourney PlainJourneys::best(const Door& home, const Door& place, const PlainQuestion& question) const {
    const auto& [way, instant, horizon, rider, most] = question;
    const FeedStop from = {{way == forward ? home : place}};
    const FeedStop to = {{way == forward ? place : home}};
    const auto walk = [&](const FeedStop& start, const FeedStop& end) {
        const double seconds = feed.walk(start, end);
        return seconds <= max_walk_ ? seconds : infinity;
    };
    std::vector<std::pair<double, double>> walks; // to each stop, and from it
    for (const FeedStop& stop : feed.stops) {
        walks.emplace_back(walk(from, stop), walk(stop, to));
    }
    PlainJourney found;
    if (const double all_the_way = walk(from, to); all_the_way <= most) {
        found = {all_the_way, {.walk = all_the_way}};
    }
    for (size_t run = 0; run < runs.size(); ++run) {
        for (size_t call = 0; call + 1 < runs[run].calls.size(); ++call) {
            const FeedCall& on = runs[run].calls[call];
            const double sets_out = due(runs[run], call) - rider.slack - walks[on.stop].first;
            const double from_instant = way == forward ? instant - sets_out : sets_out - instant;
            if (on.lets_on == Halt::never || from_instant < 0 || from_instant > horizon) {
                continue;
            }
            for (const Alighting& off : follow({run, call})) {
                const double arrives = off.time + walks[off.stop].second;
                PlainJourney journey = {way == forward ? from_instant : arrives - instant, off.effort};
                journey.effort.walk += walks[on.stop].first + walks[off.stop].second;
                if ((way == backward || arrives <= instant) && journey.cost <= std::min(horizon, most) &&
                    is_better(journey, found, rider.ride_gain)) {
                    found = journey;
                }
            }
        }
    }
    return found;
}

} // namespace gtp::test
