// The walks and rides of a journey whose arrival and number of rides are known already.
#pragma once

#include "transit/profile.hpp"

namespace gtp {

// A walk or a ride, in the direction of travel.
struct JourneyPart {
    double starts; // these two in seconds from when the group leaves, or meets, and so negative on the way there
    double ends;
    uint32_t from; // these two are stops; none is the end of the whole journey
    uint32_t to;
    uint32_t trip = none;       // none for a walk
    uint32_t first_call = none; // these two among the timetable's
    uint32_t last_call = none;
    bool is_listed = false; // a walk that takes what a row of transfers says, and may have no way on the streets
    bool is_on_request = false;
    bool stays_on = false; // a ride in the vehicle of the ride before, which the rider need not leave
};

// Times are the window's. The walks are by stop, from door to platform, and infinite where they are too long.
struct JourneyEnds {
    double leaves;
    std::span<const double> first_walks;
    double arrives;
    std::span<const double> last_walks;
};

// Of the journeys with the fewest rides, the one with the fewest changes that the feed does not prefer, and then with
// the least walking. There must be one. Its parts are as the window shows them.
Vector<JourneyPart> find_journey(const Window& window, const Riding& riding, const JourneyEnds& ends);

// Makes their times count from when the group leaves or meets, and turns those of the way there the right way round.
void put_in_real_time(Vector<JourneyPart>& parts, Direction way, double time);

} // namespace gtp
