#include "transit/profile.hpp"

#include "base/min_heap.hpp"
#include "transit/back_search.hpp"

namespace gtp {

class Profile::Search {
public:
    explicit Search(Profile& profile)
        : profile_(profile), window_(profile.window_),
          search_(window_, {.ride = profile.gain_}, profile.riding_.max_walk, slack_at_poi(window_, profile.riding_)) {
        for (uint32_t berth = 0; berth < window_.berth_count(); ++berth) {
            queue(berth, 0);
        }
    }

    double next_arrival() const {
        return !last_berths_.empty() && last_berths_.least() <= window_.length() + same_time ? last_berths_.least()
                                                                                             : infinity;
    }

    void take_next_arrival() {
        const double home = last_berths_.least();
        claim_last_rides(home);
        for (uint32_t rides = 1; search_.has_new_rides(); ++rides) {
            keep(search_.board(), home, rides);
            search_.change();
        }
        search_.forget_all_before(home);
    }

    size_t bytes() const { return search_.bytes(); }

private:
    double way_home(uint32_t berth) const {
        return profile_.walks_[window_.open().timetable.stop_of(berth)] + slack_at_home(window_, profile_.riding_);
    }

    void queue(uint32_t berth, double rank) {
        if (const double home = search_.next_arrival(berth, rank) + way_home(berth); home < infinity) {
            last_berths_.push(home, berth);
        }
    }

    // A berth's place in the queue is out of date if changes have claimed its arrivals meanwhile. Then it has none to
    // claim now, and only moves back.
    void claim_last_rides(double home) {
        const double rank = home + profile_.gain_;
        while (!last_berths_.empty() && last_berths_.least() <= home + same_time) {
            check_interrupt();
            const uint32_t berth = last_berths_.pop().item;
            if (const double next = search_.next_arrival(berth, rank); next + way_home(berth) <= home + same_time) {
                search_.get_off_by(berth, next, rank, {});
            }
            queue(berth, rank);
        }
    }

    void keep(std::span<const BackSearch::Boarding> boardings, double home, uint32_t rides) {
        if (boardings.empty()) {
            return;
        }
        const Timetable& timetable = window_.open().timetable;
        const auto outcome = static_cast<uint32_t>(profile_.outcomes_.size());
        auto number = static_cast<uint32_t>(profile_.boardings_.size());
        require_at_most(number + boardings.size(), none - 1, "journeys within the horizon");
        append(profile_.outcomes_, {home, home + rides * profile_.gain_, rides, number});
        for (const BackSearch::Boarding& boarding : boardings) {
            const double due = boarding.departure - slack_at_poi(window_, profile_.riding_);
            const uint32_t stop = timetable.stop_of(boarding.berth);
            append(profile_.boardings_, {due, stop, outcome});
            append(profile_.next_at_stop_, none);
            AtStop& at = profile_.stops_[stop];
            (at.first == none ? at.first : profile_.next_at_stop_[at.last]) = number;
            at.last = number++;
            at.least = std::min(at.least, std::max(0.0, home - due - same_time));
        }
    }

    Profile& profile_;
    const Window& window_;
    BackSearch search_;
    MinHeap last_berths_; // by when their next arrival gets home on foot
};

// A gain of more than any journey lasts orders them no differently, and would leave no digits for the arrival.
Profile::Profile(const Window& window, const Riding& riding, std::span<const double> walks)
    : window_(window), riding_(riding), walks_(walks),
      gain_(std::min(riding.ride_gain, window.length() + 1) + 4 * same_time) {}

Profile::~Profile() = default;

void Profile::search_to(double arrival) {
    if (depth_ > arrival || depth_ == infinity) {
        return;
    }
    // An interruption leaves no search and no depth.
    std::unique_ptr<Search> search = std::move(search_);
    depth_ = -infinity;
    if (!search) {
        outcomes_.clear();
        boardings_.clear();
        next_at_stop_.clear();
        stops_ = filled<AtStop>(walks_.size());
        search = std::make_unique<Search>(*this);
    }
    while (search->next_arrival() <= std::min(arrival, window_.length() + same_time)) {
        search->take_next_arrival();
    }
    if ((depth_ = search->next_arrival()) < infinity) {
        search_ = std::move(search);
    }
}

size_t Profile::bytes() const {
    return bytes_held(outcomes_) + bytes_held(boardings_) + bytes_held(next_at_stop_) + bytes_held(stops_) +
           (search_ ? search_->bytes() : 0);
}

} // namespace gtp
