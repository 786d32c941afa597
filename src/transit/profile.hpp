// Every useful way to ride to one home: where and when to get on, when that gets there, and with how many rides.
//
// The search takes the possible arrivals at home one by one, earliest first, and works back from each. A journey's rank
// is its arrival plus the gain that each of its rides must bring. One that arrives later is of use only if it ranks
// better, and an earlier one is kept beside it for a member who must be home by then.
//
// Few questions need the whole horizon, so the search goes only as far as it is asked to, and can go on from there.
#pragma once

#include "transit/riding.hpp"
#include "transit/window.hpp"

namespace gtp {

// A journey's first ride is its last in a window of the way there, so the slack is at either end.
inline double slack_at_poi(const Window& window, const Riding& riding) {
    return window.way() == backward ? riding.slack : 0;
}
inline double slack_at_home(const Window& window, const Riding& riding) {
    return window.way() == backward ? 0 : riding.slack;
}

class Profile {
public:
    // What some journeys have in common.
    struct Outcome {
        double arrival;
        double rank; // of two that would be equal, that with fewer rides is less
        uint32_t rides;
        uint32_t first_boarding;
    };

    struct Boarding {
        double due; // at the platform
        uint32_t stop;
        uint32_t outcome;
    };

    // The boardings of a stop are a chain, by their arrival.
    struct AtStop {
        double least = infinity; // time from the platform to the door
        uint32_t first = none;
        uint32_t last = none;
    };

    // `walks` has the seconds from each stop to the door, and is infinite where that is too far. All three arguments
    // must last as long as this.
    Profile(const Window& window, const Riding& riding, std::span<const double> walks);
    Profile(const Profile&) = delete;
    Profile& operator=(const Profile&) = delete;
    ~Profile();

    // Finds all journeys that arrive by then. After one that was interrupted it begins again, so call it before
    // reading.
    void search_to(double arrival);

    // All journeys that arrive before this are known. It is infinite once there are no others.
    double depth() const { return depth_; }
    // No journey that is still unknown ranks better.
    double least_unknown_rank() const { return depth_ + gain_; }

    std::span<const Outcome> outcomes() const { return outcomes_; } // by arrival; only those that have boardings
    std::span<const Boarding> boardings() const { return boardings_; }
    std::span<const Boarding> boardings_of(uint32_t outcome) const {
        const size_t end = outcome + 1 < outcomes_.size() ? outcomes_[outcome + 1].first_boarding : boardings_.size();
        return boardings().first(end).subspan(outcomes_[outcome].first_boarding);
    }
    std::span<const AtStop> stops() const { return stops_; }
    uint32_t next_at_stop(uint32_t boarding) const { return next_at_stop_[boarding]; }

    size_t bytes() const;

private:
    class Search;

    const Window& window_;
    const Riding& riding_;
    std::span<const double> walks_;
    double gain_;
    double depth_ = -infinity;
    std::unique_ptr<Search> search_; // while it can go on
    Vector<Outcome> outcomes_;
    Vector<Boarding> boardings_;
    Vector<uint32_t> next_at_stop_; // by boarding
    Vector<AtStop> stops_;
};

} // namespace gtp
