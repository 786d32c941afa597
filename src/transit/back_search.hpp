// Works back from the ends of journeys to where they may begin, round by round, each round one ride more.
//
// Whoever is on a run at an earlier call gets as far as one who leaves it at a later call; so does whoever can change
// to it, or stay on into it. Each such claim has a rank, and a call is claimed again only with a better one than all
// before. So it does not matter whether runs overtake each other or take no time.
#pragma once

#include "transit/staircases.hpp"
#include "transit/window.hpp"

namespace gtp {

class BackSearch {
public:
    // What adds to the rank of a journey.
    struct Tariff {
        double ride = 0;
        double unpreferred_change = 0;
        double second_on_foot = 0;
    };

    // What a ride goes on to.
    struct Onward {
        uint32_t ride = none;   // none to walk home
        uint32_t on = none;     // the position at which that is joined
        uint32_t change = none; // among those to its berth; none for a link
        bool stays_on = false;
    };

    struct Ride {
        double rank;
        uint32_t run;
        uint32_t claims_from; // the calls from this one up to `off` are its own
        uint32_t off;
        Onward onward;
    };

    // None that leaves its berth as late ranks as well.
    struct Boarding {
        double departure;
        double rank;
        uint32_t berth;
        uint32_t ride;
        uint32_t on;
    };

    // No journey begins before `earliest`.
    BackSearch(const Window& window, const Tariff& tariff, double max_walk, double earliest);

    // The time of the first arrival at a berth that is not yet claimed with such a rank, or some time before it.
    double next_arrival(uint32_t berth, double rank) const { return arrivals_.at(berth, rank).reach; }

    // Claims the rides that arrive by then.
    void get_off_by(uint32_t berth, double deadline, double rank, const Onward& onward);

    bool has_new_rides() const { return boarded_ < rides_.size(); }

    // Lists where the new rides can be joined. The list lasts until the next call.
    std::span<const Boarding> board();

    // Claims the rides that lead to those just boarded.
    void change();

    const Ride& ride(uint32_t number) const { return rides_[number]; }

    // Forgets the rides so far. All later ones must rank worse than this.
    void forget_all_before(double rank);

    size_t bytes() const { return runs_.bytes() + arrivals_.bytes() + departures_.bytes(); }

    // The seconds on foot of a change to a berth.
    double walk_of(const Timetable::Change& change, uint32_t berth) const;

private:
    void claim(uint32_t run, uint32_t off, double rank, const Onward& onward);
    void change_to(const Boarding& boarding);

    const Window& window_;
    Tariff tariff_;
    double max_walk_;
    Staircases runs_;       // the position before which all calls are claimed
    Staircases arrivals_;   // by berth: the time of the first that is not claimed, and where it is among the window's
    Staircases departures_; // by berth: the latest, and where it is among its round's boardings
    Vector<Ride> rides_;
    size_t round_begins_ = 0; // these two among the rides
    size_t boarded_ = 0;
    Vector<Boarding> boardings_;
};

} // namespace gtp
