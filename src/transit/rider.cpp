#include "transit/rider.hpp"

#include <numeric>

#include "transit/hops.hpp"
#include "transit/settling.hpp"

namespace gtp {
namespace {

constexpr double search_step = 120; // between looks at whether a profile goes far enough

Vector<double> walks_at(const Window& window, const Place& place, Direction direction) {
    Sweeper sweeper(window.open().network);
    return walks_to_stops(window.open(), sweeper, select_place(sweeper.network(), place), 0, direction,
                          window.horizon() + 1);
}

} // namespace

Vector<double> first_walks(const Window& window, Sweeper& sweeper, const Selection& places, uint32_t place) {
    return walks_to_stops(window.open(), sweeper, places, place, opposite(window.way()), window.horizon() + 1);
}

Rider::Rider(const Window& window, const Riding& riding, const Place& home, double home_step)
    : window_(window), riding_(riding), home_(home), home_step_(home_step),
      last_walks_(from_door(walks_at(window, home, window.way()), home_step)), profile_(window, riding_, last_walks_) {}

Vector<double> Rider::from_door(Vector<double> walks, double step) const {
    std::ranges::for_each(walks, [&](double& walk) { walk = if_short_enough(step + walk); });
    return walks;
}

// How far to search for bounds is only a matter of speed. With a few boardings for each stop, those of the nearer
// places are as tight as they get. Among few places it is quicker to list the journeys of each that looks good.
void Rider::search_for_bounds(std::span<const double> walks) const {
    constexpr size_t few_places = 50;
    const bool are_few = walks.size() <= few_places;
    const size_t enough = are_few ? last_walks_.size() / 2 : last_walks_.size() * 3;
    const double longest_walk = std::accumulate(walks.begin(), walks.end(), 0.0, std::ranges::max);
    double longest = 0;
    for (profile_.search_to(0);
         profile_.depth() < infinity && longest < longest_walk && profile_.boardings().size() < enough;) {
        profile_.search_to(longest = profile_.depth() + search_step);
    }
    profile_.search_to(window_.last_time() + std::min(longest, longest_walk));
    if (!are_few && without_waiting_.empty() && profile_.depth() < infinity) {
        without_waiting_ = times_without_waiting(window_, last_walks_);
    }
}

// A journey that is still unknown arrives no sooner than the search has got, and takes at least its time without
// waiting.
Vector<double> Rider::least_rides(const Selection& places, std::span<const double> steps,
                                  std::span<const double> walks) const {
    enum Lane : uint8_t { known, unknown };
    constexpr double rounding = 1e-3; // also, the group may leave a trifle after the window's last time
    Vector<Lanes> departures;
    Vector<Lanes> arrivals;
    reset_labels(departures, profile_.stops().size());
    reset_labels(arrivals, steps.size());
    for (size_t stop = 0; stop < departures.size(); ++stop) {
        departures[stop][known] = profile_.stops()[stop].least;
        departures[stop][unknown] = riding_.slack + (without_waiting_.empty() ? 0 : without_waiting_[stop]);
    }
    Sweeper sweeper(window_.open().network);
    sweeper.start(window_.way());
    depart_from_stops(window_.open(), sweeper, departures);
    sweeper.arrive(places, arrivals);
    const auto within_horizon = [&](double time) { return time <= window_.horizon() + same_time ? time : infinity; };
    auto least = filled<double>(steps.size());
    for (size_t place = 0; place < steps.size(); ++place) {
        const double if_known = within_horizon(steps[place] + arrivals[place][known]);
        const double if_unknown = within_horizon(
            std::max(profile_.depth() - window_.last_time(), steps[place] + arrivals[place][unknown]) - rounding);
        // Whether there is any way at all must not be left open, since the reasons for no trip rely on it.
        if (if_unknown < infinity && if_known == infinity && walks[place] == infinity) {
            profile_.search_to(infinity);
            return least_rides(places, steps, walks);
        }
        least[place] = std::min(if_known, if_unknown);
    }
    return least;
}

void Rider::lower(const Selection& places, std::span<const double> steps, std::optional<double> due,
                  std::span<double> costs) const {
    const bool is_fixed = window_.last_time() == 0 && due;
    const double latest = is_fixed ? *due : infinity;
    Vector<double> walks; // all the way, from door to door
    for (double& cost : costs) {
        const double walk = if_short_enough(cost + home_step_);
        append(walks, walk > latest ? infinity : walk);
        cost = walks.back() < infinity ? cost : infinity;
    }
    const auto ride_for = [&](size_t place, double seconds) { costs[place] = std::max(0.0, seconds - home_step_); };
    if (is_fixed && costs.size() == 1) {
        Sweeper sweeper(window_.open().network);
        const Catches found = catches(steps[0], first_walks(window_, sweeper, places, 0), costs[0] - steps[0]);
        if (const Choice choice = found.choose(0, latest); choice.ride != nullptr) {
            ride_for(0, choice.cost);
        }
    } else if (is_fixed) {
        settle(window_, riding_, profile_, latest, {places, steps, walks}, ride_for);
    } else {
        search_for_bounds(walks);
        const Vector<double> riding = least_rides(places, steps, walks);
        for (size_t place = 0; place < costs.size(); ++place) {
            if (riding[place] < walks[place]) {
                ride_for(place, riding[place]);
            }
        }
    }
}

// The stop that promises most comes first, and shows most of the rest to be of no use.
Catches Rider::catches(double step, std::span<const double> walks, double on_roads) const {
    profile_.search_to(0);
    const std::span<const Profile::AtStop> stops = profile_.stops();
    Catches found(if_short_enough(step + on_roads + home_step_), riding_.ride_gain, window_.horizon(),
                  window_.last_time());
    double longest = found.longest_useful();
    const auto promise = [&](uint32_t stop) { return if_short_enough(step + walks[stop]) + stops[stop].least; };
    const auto add_if_useful = [&](const Profile::Boarding& boarding) {
        const Profile::Outcome& outcome = profile_.outcomes()[boarding.outcome];
        const Catch ride = {boarding.due - if_short_enough(step + walks[boarding.stop]), outcome.arrival, outcome.rank,
                            outcome.rides};
        if (ride.latest >= -same_time && ride.arrival - std::min(ride.latest, window_.last_time()) <= longest) {
            found.add(ride);
        }
        return ride.arrival <= window_.last_time() + longest; // whether a later one can be
    };
    const auto add_boardings_at = [&](uint32_t stop) {
        check_interrupt();
        for (uint32_t number = stops[stop].first; number != none && add_if_useful(profile_.boardings()[number]);) {
            number = profile_.next_at_stop(number);
        }
        longest = found.longest_useful();
    };
    uint32_t best = 0;
    for (uint32_t stop = 1; stop < walks.size(); ++stop) {
        best = promise(stop) < promise(best) ? stop : best;
    }
    if (!walks.empty() && promise(best) <= longest) {
        add_boardings_at(best);
    }
    for (uint32_t stop = 0; stop < walks.size(); ++stop) {
        if (stop != best && promise(stop) <= longest) {
            add_boardings_at(stop);
        }
    }
    while (profile_.depth() <= window_.last_time() + longest) {
        const size_t known = profile_.boardings().size();
        profile_.search_to(std::min(profile_.depth() + search_step, window_.last_time() + longest));
        std::ranges::for_each(profile_.boardings().subspan(known), add_if_useful);
        longest = found.longest_useful();
    }
    return found;
}

Vector<JourneyPart> Rider::journey(const Place& place, double step, double time, double due) const {
    const Network& streets = window_.open().network;
    const double on_roads =
        window_.way() == forward ? walk_between(streets, home_, place) : walk_between(streets, place, home_);
    const Vector<double> walks = walks_at(window_, place, opposite(window_.way()));
    const Catches found = catches(step, walks, on_roads);
    const Catch* const ride = found.choose(time, due).ride;
    Vector<JourneyPart> parts =
        ride != nullptr ? find_journey(window_, riding_, {time, from_door(walks, step), ride->arrival, last_walks_})
                        : Vector<JourneyPart>{{time, time + step + on_roads + home_step_, none, none}};
    put_in_real_time(parts, window_.way(), time);
    return parts;
}

std::optional<double> Rider::last_ride(const Place& place, double step, double due) const {
    const Vector<double> walks = from_door(walks_at(window_, place, opposite(window_.way())), step);
    profile_.search_to(due);
    const Profile::Boarding* last = nullptr;
    double latest = -same_time;
    for (const Profile::Boarding& boarding : profile_.boardings()) {
        const double leaves = boarding.due - walks[boarding.stop];
        const double arrival = profile_.outcomes()[boarding.outcome].arrival;
        if (leaves > latest && leaves <= window_.last_time() && arrival <= std::min(due, leaves + window_.horizon())) {
            last = &boarding;
            latest = leaves;
        }
    }
    return last == nullptr ? std::nullopt : std::optional(last->due + slack_at_poi(window_, riding_));
}

} // namespace gtp
