// Everything that is known about one timetable but its streets. It never changes once built.
//
// A trip is a sequence of calls at stops. A run is a trip that leaves its first stop at some time of a service day:
// most trips have one, and a trip with frequencies has many. All times are seconds.
//
// Changes are between berths. Each stop is one, under its own number. A route or a trip for which some transfer at a
// stop has a rule of its own calls at a further berth of that stop, so that a search need know nothing of such rules.
#pragma once

#include <string_view>

#include "hours/clock.hpp"
#include "routing/place_set.hpp"

namespace gtp {

// No time of a run or a call is later, and so a search looks back over a bounded number of days.
constexpr double latest_timetable_time = 100 * 86'400.0;

// The years 1 to 9999.
constexpr Day earliest_service_day = -730'119;
constexpr Day latest_service_day = 2'921'939;

// Times that differ by less are the same. It is far more than sums round by, and less than any result shows.
constexpr double same_time = 1e-7;

template <class Item>
size_t bytes_held(const Vector<Item>& items) {
    return items.capacity() * sizeof(Item);
}

struct Timetable {
    struct Facts {
        Day first_day; // on which a trip runs
        Day last_day;
        double latest_call;    // of any run, on its service day
        double end_of_service; // the last call of all, counted on the last day
        double change_time;
        double max_change_walk;
        uint32_t zone;       // these two are texts: the zone of the times,
        uint32_t local_zone; // and the one that the stops lie in
    };

    struct Entrance {
        double step; // between its road and the platform; infinite if it cannot be walked to
        double fraction;
        uint32_t vertex; // these four and the fraction are its Place
        uint32_t edge;
        uint32_t twin;
        uint32_t twin_is_reversed;

        static Entrance at(const Place& place, double step) {
            return {step, place.fraction, place.vertex, place.edge, place.twin, place.twin_is_reversed ? 1U : 0U};
        }
        std::optional<Place> place() const {
            return step < infinity ? std::optional(Place{vertex, edge, fraction, twin, twin_is_reversed != 0})
                                   : std::nullopt;
        }
    };

    struct Stop {
        Point at;          // in the SRID of the streets; NaN if unknown
        Entrance entrance; // the one with the shortest step
        uint32_t id;       // these two are texts
        uint32_t name;
    };

    struct SideEntrance {
        Entrance entrance;
        uint64_t stop;
    };

    struct Trip {
        uint32_t id; // these three are texts
        uint32_t line;
        uint32_t headsign;
        uint32_t block; // or none
    };

    enum Stopping : uint8_t { never, always, on_request };

    // Its times count from the trip's first departure.
    struct Call {
        double arrival;
        double departure;
        uint32_t stop;
        uint16_t lets_on; // these two are a Stopping
        uint16_t lets_off;
    };

    struct Run {
        double starts; // these two on the service day: the first departure and the last arrival
        double ends;
        uint32_t trip;
        uint32_t service;
    };

    // Between a ride that ends at one berth and a ride that begins at another, or at the same.
    struct Change {
        enum Flag : uint8_t { listed = 1, preferred = 2 };

        double seconds; // all that it needs
        uint32_t berth; // the other one
        uint32_t flags; // whether a row of transfers gives its time, and whether one recommends or guarantees it
    };

    // A rule for two trips that needs no berths. Feeds have these by the thousand, and berths cost their square.
    struct Link {
        enum Kind : uint8_t { guaranteed, stay_on, get_off };

        uint32_t from; // these two are trips
        uint32_t to;
        uint32_t off; // these two are positions among their calls
        uint32_t on;
        uint32_t kind;

        auto operator<=>(const Link&) const = default;
    };

    template <class Item>
    struct Grouped {
        Array<uint32_t> first; // one more than there are groups
        Array<Item> items;

        size_t size() const { return first.size() - 1; }
        std::span<const Item> of(uint32_t group) const {
            return items.subspan(first[group], first[group + 1] - first[group]);
        }
    };

    Facts facts;
    Grouped<char> texts; // in UTF-8
    Array<Stop> stops;
    Array<Trip> trips;
    Grouped<Call> calls; // by trip; two or more
    Array<Run> runs;     // those of one block together, or else of one trip, in the order of their times
    Grouped<Day> days;   // by service, ascending
    std::array<Grouped<Change>, 2> changes; // by the berth that they leave (forward), and by the one that they lead to

    // Each of these is empty if the timetable has no use for it.
    Array<SideEntrance> side_entrances; // ascending by stop
    Array<uint32_t> berth_stops;        // of each berth that is not a stop
    Array<uint32_t> call_berths;        // these two by call
    Array<uint32_t> call_headsigns;     // a text, or none
    Array<double> headways;             // by trip; 0 for one that keeps its times
    Array<Link> links;                  // ascending

    size_t berth_count() const { return stops.size() + berth_stops.size(); }
    uint32_t stop_of(uint32_t berth) const { return berth < stops.size() ? berth : berth_stops[berth - stops.size()]; }
    uint32_t berth_of(uint32_t call) const { return call_berths.empty() ? calls.items[call].stop : call_berths[call]; }
    double headway(uint32_t trip) const { return headways.empty() ? 0 : headways[trip]; }
    uint32_t headsign(uint32_t trip, uint32_t call) const {
        return call_headsigns.empty() || call_headsigns[call] == none ? trips[trip].headsign : call_headsigns[call];
    }

    // The stops' own entrances come first, under the stops' numbers.
    size_t entrance_count() const { return stops.size() + side_entrances.size(); }
    const Entrance& entrance(size_t number) const {
        return number < stops.size() ? stops[number].entrance : side_entrances[number - stops.size()].entrance;
    }
    uint32_t stop_behind(size_t entrance) const {
        return entrance < stops.size() ? entrance : side_entrances[entrance - stops.size()].stop;
    }
    Vector<uint32_t> entrances_of(uint32_t stop) const;

    // Nothing for none.
    std::optional<std::string_view> text(uint32_t number) const {
        return number == none ? std::nullopt
                              : std::optional(std::string_view(texts.of(number).data(), texts.of(number).size()));
    }
};

// A timetable that a session has opened. Its `network` is its own copy of the streets.
struct OpenTimetable : OpenNetwork {
    Timetable timetable;
    std::unique_ptr<Clock> clock; // of its times

    // By entrance. Made on first use, and condensed from the start, so that all sweeps give the same bits.
    const Selection& entrance_places() const;

    // As find_hops(). Made on first use.
    const Vector<Vector<Link>>& hops(Direction way) const;

    // The instant that the times of a service day count from: noon less 12 hours.
    Moment start_of(Day day) const;

    // Whether some instant between the two is on one of the days, or in the night after the last while trips still run.
    bool covers_some(Moment earliest, Moment latest) const;

private:
    mutable Selection entrance_places_;
    mutable std::array<Vector<Vector<Link>>, 2> hops_;
};

Selection select_entrances(const Network& streets, const Timetable& timetable);

} // namespace gtp
