#include "transit/hops.hpp"

#include "base/min_heap.hpp"

namespace gtp {

Vector<Vector<Link>> find_hops(const Timetable& timetable, Direction way) {
    Vector<Vector<Link>> hops(timetable.stops.size());
    const auto add = [&](uint32_t from, uint32_t to, double seconds) {
        Vector<Link>& known = hops[way == forward ? from : to];
        const Link hop = {way == forward ? to : from, std::max(0.0, seconds)};
        const auto place = std::ranges::lower_bound(known, hop.node, {}, &Link::node);
        if (place == known.end() || place->node != hop.node) {
            known.insert(place, hop);
        } else {
            place->cost = std::min(place->cost, hop.cost);
        }
    };
    for (uint32_t trip = 0; trip < timetable.calls.size(); ++trip) {
        const std::span<const Timetable::Call> calls = timetable.calls.of(trip);
        for (size_t next = 1; next < calls.size(); ++next) {
            check_interrupt();
            add(calls[next - 1].stop, calls[next].stop, calls[next].arrival - calls[next - 1].departure);
        }
    }
    for (const Timetable::Link& link : timetable.links) {
        check_interrupt();
        add(timetable.calls.of(link.from)[link.off].stop, timetable.calls.of(link.to)[link.on].stop, 0);
    }
    for (uint32_t berth = 0; berth < timetable.berth_count(); ++berth) {
        for (const Timetable::Change& change : timetable.changes[forward].of(berth)) {
            check_interrupt();
            add(timetable.stop_of(berth), timetable.stop_of(change.berth), change.seconds);
        }
    }
    return hops;
}

Vector<double> times_without_waiting(const Window& window, std::span<const double> walks) {
    const Vector<Vector<Link>>& hops = window.open().hops(window.way());
    auto times = filled(walks.size(), infinity);
    MinHeap queue;
    const auto reach = [&](uint32_t stop, double time) {
        if (time < times[stop] && time <= window.horizon() + 1) {
            queue.push(times[stop] = time, stop);
        }
    };
    for (uint32_t stop = 0; stop < walks.size(); ++stop) {
        reach(stop, walks[stop]);
    }
    while (!queue.empty()) {
        check_interrupt();
        if (const auto [time, stop] = queue.pop(); time == times[stop]) {
            for (const Link& hop : hops[stop]) {
                reach(hop.node, time + hop.cost);
            }
        }
    }
    return times;
}

} // namespace gtp
