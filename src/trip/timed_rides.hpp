// Which of the riders' ways have only bounds in the tables, and are priced for each trip that a search comes to.
#pragma once

#include "trip/problem.hpp"

namespace gtp {

// A way whose time is not fixed has no one cost for a site. The same member's other way could have, but pricing every
// site takes longer than the few more trips that bounds let through.
inline bool is_timed_ride(const Problem& problem, size_t member, Direction way) {
    const auto varies = [&](Direction each) {
        return !problem.range_of(member, each).is_fixed() && problem.costs.rides(member, each);
    };
    return varies(way) || (varies(opposite(way)) && problem.costs.rides(member, way));
}

} // namespace gtp
