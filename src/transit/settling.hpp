// The true costs of one rider from many places, all at the window's instant.
//
// A place has the best outcome with a boarding that can be walked to in time. One sweep from the stops tests eight
// stretches of the outcomes, a lane each, for all places. Each place then goes on with the first stretch that serves
// it, which is cut up again, until it is one outcome.
#pragma once

#include <functional>

#include "transit/profile.hpp"

namespace gtp {

struct PlacesToLeave {
    const Selection& places;
    std::span<const double> steps; // between each and its road
    std::span<const double> walks; // all the way home; infinite where that is no choice
};

// Tells `ride_for` each place from which a ride that is home by `due` is better than the walk, and the time it takes.
void settle(const Window& window, const Riding& riding, Profile& profile, double due, const PlacesToLeave& from,
            const std::function<void(size_t, double)>& ride_for);

} // namespace gtp
