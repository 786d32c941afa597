// One member's journeys between their home and any places, by the runs of a window or on foot.
//
// The group may leave at any time from the window's instant to its `last_time`. One sweep bounds the costs of all
// places over those times. Only the few places that a search comes to have their journeys listed.
#pragma once

#include "transit/catches.hpp"
#include "transit/journey.hpp"
#include "transit/walks.hpp"

namespace gtp {

// By stop, the seconds between a place's road and the platform, for journeys of a window that leave the place.
Vector<double> first_walks(const Window& window, Sweeper& sweeper, const Selection& places, uint32_t place);

class Rider {
public:
    // `home_step` is the seconds between the home and its place on the road.
    Rider(const Window& window, const Riding& riding, const Place& home, double home_step);
    Rider(const Rider&) = delete;
    Rider& operator=(const Rider&) = delete;

    const Window& window() const { return window_; }

    // `costs` are those of walking all the way, but for the step at home. Makes them no more than they can be at any
    // time. If there is just one, and a time by which to be home, they are the true costs. `steps` has the seconds
    // between each place and its road.
    void lower(const Selection& places, std::span<const double> steps, std::optional<double> due,
               std::span<double> costs) const;

    // From a place with that step, those first walks, and that cost of walking home from its road to the home's.
    Catches catches(double step, std::span<const double> walks, double on_roads) const;

    // The parts of the journey that is chosen at a time. There must be one.
    Vector<JourneyPart> journey(const Place& place, double step, double time = 0, double due = infinity) const;

    // When the first vehicle leaves, of the last journey that can be begun in the window's times and is home by `due`.
    std::optional<double> last_ride(const Place& place, double step, double due) const;

    size_t bytes() const { return profile_.bytes() + bytes_held(last_walks_) + bytes_held(without_waiting_); }

private:
    void search_for_bounds(std::span<const double> walks) const;
    Vector<double> least_rides(const Selection& places, std::span<const double> steps,
                               std::span<const double> walks) const;
    Vector<double> from_door(Vector<double> walks, double step) const;
    double if_short_enough(double walk) const { return walk <= riding_.max_walk + same_time ? walk : infinity; }

    const Window& window_;
    Riding riding_;
    Place home_;
    double home_step_;
    Vector<double> last_walks_;              // by stop, to the door
    mutable Vector<double> without_waiting_; // by stop, or empty
    mutable Profile profile_;                // grows as questions need it
};

} // namespace gtp
