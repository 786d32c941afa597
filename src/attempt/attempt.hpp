// An attempt is a request solved on some of its POIs: all, those of a region, or a shortlist. It is a plain value that
// holds nothing of what the session keeps, so all of that can be let go as soon as the search ends.
#pragma once

#include "attempt/placed_rows.hpp"
#include "obstacle/obstacle.hpp"
#include "solve/count.hpp"
#include "trip/answer.hpp"

namespace gtp {

// The POI at a stop of some trip.
struct Venue {
    PoiList row;                         // the one that it came from
    Vector<std::optional<Place>> places; // these two by network
    Vector<double> off_road;
};

struct Attempt {
    Obstacle obstacle = {}; // why there is no trip, if all rows were read
    Answer answer = {};
    Map<Stop, Venue> venues = {};
    std::optional<Message> left_out = {}; // if some POIs could not be placed
    Vector<size_t> site_counts = {};      // by layer
    Vector<Count> counts = {};            // for Question::counts
    bool is_cut_short = false;            // by the deadline, so a better trip may exist
};

enum class Coverage : bool { some_rows, all_rows };

// Places the rows, and solves by the request's method. A record `to_match` must have been set among these rows.
Attempt make_attempt(const Setting& setting, const PoiRows& rows, Coverage coverage, Record to_match = {});

// Puts `other` in the place of `best` if it has a trip with less epsilon, or with as much and a better one.
void keep_better(Attempt other, const Wish& wish, Attempt& best);

Map<Stop, Venue> venues_of(std::span<const Trip> trips, std::span<const PoiLayer* const> layers);

// Works out the trips' costs again, each stop in a set of its own. The order of a sum, and so its last bits, depend on
// all that a set holds, and an answer must not depend on what the session kept. If it is stopped, the trips are still
// whole.
void price_trips(const Setting& setting, Attempt& attempt);

} // namespace gtp
