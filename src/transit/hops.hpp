// A timetable without its times of day: the least that it takes from each stop to the next, on any trip.
#pragma once

#include "transit/window.hpp"

namespace gtp {

// By the stop that they leave (forward), or by the one that they lead to.
Vector<Vector<Link>> find_hops(const Timetable& timetable, Direction way);

// By stop, a time that no journey to the door can beat, even if it never waits. `walks` are those to the door.
Vector<double> times_without_waiting(const Window& window, std::span<const double> walks);

} // namespace gtp
