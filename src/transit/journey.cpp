#include "transit/journey.hpp"

#include <stdexcept>
#include <utility>

#include "transit/back_search.hpp"

namespace gtp {
namespace {

// The sums that found the journey were made in another order.
constexpr double leeway = 2 * same_time;

Vector<JourneyPart> parts_from(const BackSearch::Boarding& first, const BackSearch& search, const Window& window,
                               const JourneyEnds& ends) {
    const Timetable& timetable = window.open().timetable;
    const uint32_t first_stop = timetable.stop_of(first.berth);
    Vector<JourneyPart> parts = {{ends.leaves, ends.leaves + ends.first_walks[first_stop], none, first_stop}};
    for (BackSearch::Onward joined = {first.ride, first.on}; joined.ride != none;) {
        check_interrupt();
        const BackSearch::Ride& ride = search.ride(joined.ride);
        const Window::Run& run = window.runs()[ride.run];
        const Timetable::Call on = window.call(run, joined.on);
        const Timetable::Call off = window.call(run, ride.off);
        parts.push_back({on.departure, off.arrival, on.stop, off.stop, run.trip, window.call_number(run, joined.on),
                         window.call_number(run, ride.off), false,
                         (on.lets_on == Timetable::on_request && !joined.stays_on) ||
                             (off.lets_off == Timetable::on_request && !ride.onward.stays_on),
                         joined.stays_on});
        joined = ride.onward;
        if (joined.ride == none) {
            parts.push_back({ends.arrives - ends.last_walks[off.stop], ends.arrives, off.stop, none});
            continue;
        }
        const uint32_t berth = window.departures(window.runs()[search.ride(joined.ride).run])[joined.on].berth;
        if (timetable.stop_of(berth) != off.stop && !joined.stays_on) {
            const Timetable::Change change = joined.change == none
                                                 ? Timetable::Change{0, berth, Timetable::Change::listed}
                                                 : window.changes_to(berth)[joined.change];
            parts.push_back({.starts = off.arrival,
                             .ends = off.arrival + search.walk_of(change, berth),
                             .from = off.stop,
                             .to = timetable.stop_of(berth),
                             .is_listed = (change.flags & Timetable::Change::listed) != 0});
        }
    }
    return parts;
}

} // namespace

Vector<JourneyPart> find_journey(const Window& window, const Riding& riding, const JourneyEnds& ends) {
    const Timetable& timetable = window.open().timetable;
    const double ready = ends.leaves + slack_at_poi(window, riding) - leeway;
    const double last_off = ends.arrives - slack_at_home(window, riding) + leeway;
    BackSearch search(window, {.unpreferred_change = ends.arrives - ends.leaves + 1, .second_on_foot = 1},
                      riding.max_walk, ready);
    for (uint32_t berth = 0; berth < timetable.berth_count(); ++berth) {
        check_interrupt();
        const double walk = ends.last_walks[timetable.stop_of(berth)];
        if (ready + walk <= last_off) {
            search.get_off_by(berth, last_off - walk, walk, {});
        }
    }
    for (; search.has_new_rides(); search.change()) {
        const BackSearch::Boarding* best = nullptr;
        double least = infinity;
        for (const BackSearch::Boarding& boarding : search.board()) {
            const double walk = ends.first_walks[timetable.stop_of(boarding.berth)];
            if (ready + walk <= boarding.departure && boarding.rank + walk < least - same_time) {
                best = &boarding;
                least = boarding.rank + walk;
            }
        }
        if (best != nullptr) {
            return parts_from(*best, search, window, ends);
        }
    }
    throw std::logic_error("a journey that was priced cannot be found");
}

// In a mirrored window each walk after a ride ends as late as it can, and here it is made to begin as early as it can.
void put_in_real_time(Vector<JourneyPart>& parts, Direction way, double time) {
    for (JourneyPart& part : parts) {
        part.starts -= time;
        part.ends -= time;
    }
    if (way == backward) {
        return;
    }
    std::ranges::reverse(parts);
    bool stays_on = false; // Of two joined rides, the mark moves to the one that is now the later.
    for (size_t index = 0; index < parts.size(); ++index) {
        JourneyPart& part = parts[index];
        part.starts = -std::exchange(part.ends, -part.starts);
        std::swap(part.from, part.to);
        std::swap(part.first_call, part.last_call);
        std::swap(part.stays_on, stays_on);
        if (part.trip == none && index > 0) {
            part.ends = parts[index - 1].ends + (part.ends - part.starts);
            part.starts = parts[index - 1].ends;
        }
    }
}

} // namespace gtp
