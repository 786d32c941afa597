#include "transit/settling.hpp"

#include <bit>
#include <numeric>

#include "transit/walks.hpp"

namespace gtp {
namespace {

class Settling {
public:
    Settling(const Window& window, const Riding& riding, Profile& profile, const PlacesToLeave& from,
             const std::function<void(size_t, double)>& ride_for)
        : window_(window), riding_(riding), profile_(profile), from_(from), ride_for_(ride_for),
          sweeper_(window.open().network) {
        reset_labels(arrivals_, from.steps.size());
    }

    // The profile is searched further for as long as some place could do with a later arrival.
    void settle_all(double due) {
        // Each step takes a sweep to all places that are still open, so it is longer if there are many.
        const double least_step = std::max(600.0, 8 * static_cast<double>(from_.steps.size()));
        auto open = filled<uint32_t>(from_.steps.size());
        std::iota(open.begin(), open.end(), 0);
        profile_.search_to(0);
        for (double settled = -infinity; !open.empty() && settled < infinity;) {
            profile_.search_to(std::min(due, std::max(1.5 * profile_.depth(), profile_.depth() + least_step)));
            const double sure = profile_.depth() > due ? infinity : profile_.least_unknown_rank();
            list_outcomes(settled, sure, due);
            if (!outcomes_.empty()) {
                open = sort_out(cut(0, outcomes_.size(), lane_count), open);
            }
            // Those that are left can only ride for a rank that is no better. Ranks hold a trifle to break ties.
            settled = sure;
            leave_out_walkers(settled - 1, open);
        }
    }

private:
    // Eight lanes tell nine stretches apart, if a place that none of them serves belongs to the last.
    static constexpr size_t fanout = lane_count + 1;

    // The bounds of at most so many stretches. Their lengths are multiples of a power of the fanout, and all that can
    // be are that short, so that few sweeps leave lanes unused.
    static Vector<size_t> cut(size_t begin, size_t end, size_t count) {
        size_t unit = 1;
        while (unit * fanout * count < end - begin) {
            unit *= fanout;
        }
        Vector<size_t> bounds = {begin};
        for (size_t units = (end - begin + unit - 1) / unit; units > 0;) {
            const size_t later = std::min(units - 1, --count * fanout);
            bounds.push_back(std::min(end, bounds.back() + (units - later) * unit));
            units = later;
        }
        return bounds;
    }

    void list_outcomes(double from_rank, double before_rank, double due) {
        const std::span<const Profile::Outcome> all = profile_.outcomes();
        outcomes_.clear();
        for (uint32_t outcome = 0; outcome < all.size(); ++outcome) {
            if (all[outcome].arrival <= due && all[outcome].rank >= from_rank && all[outcome].rank < before_rank) {
                append(outcomes_, outcome);
            }
        }
        sort_items(outcomes_,
                   [&](uint32_t a, uint32_t b) { return std::pair(all[a].rank, a) < std::pair(all[b].rank, b); });
    }

    void leave_out_walkers(double longest, Vector<uint32_t>& places) const {
        std::erase_if(places,
                      [&](uint32_t place) { return from_.walks[place] < infinity && from_.walks[place] <= longest; });
    }

    // For places whose best outcome is one of these.
    void settle(size_t begin, size_t end, Vector<uint32_t>& wanted) {
        const Profile::Outcome& best = profile_.outcomes()[outcomes_[begin]];
        leave_out_walkers(best.arrival + best.rides * riding_.ride_gain + same_time, wanted);
        if (wanted.empty() || end - begin == 1) {
            std::ranges::for_each(wanted, [&](uint32_t place) { ride_for_(place, best.arrival); });
        } else {
            sort_out(cut(begin, end, fanout), wanted);
        }
    }

    // Returns the places that are past the last stretch.
    Vector<uint32_t> sort_out(std::span<const size_t> bounds, std::span<const uint32_t> wanted) {
        const double latest = sweep_stretches(bounds.first(std::min(bounds.size(), fanout)), wanted);
        std::array<Vector<uint32_t>, fanout> served;
        for (const uint32_t place : wanted) {
            const unsigned lanes = arrivals_[place].at_most(latest - from_.steps[place]);
            served[std::countr_zero(lanes | 1U << lane_count)].push_back(place);
        }
        for (size_t stretch = 0; stretch + 1 < bounds.size(); ++stretch) {
            settle(bounds[stretch], bounds[stretch + 1], served[stretch]);
        }
        return std::move(served.back());
    }

    // No walk to a boarding may be longer than `latest`. Each stop sets out with a delay, by how much its own must be
    // shorter than that. So a search that reaches a place within the time that this returns can be walked back in time.
    double sweep_stretches(std::span<const size_t> bounds, std::span<const uint32_t> wanted) {
        double latest = 0;
        for (size_t index = bounds.front(); index < bounds.back(); ++index) {
            latest = std::max(latest, profile_.outcomes()[outcomes_[index]].arrival);
        }
        latest = std::min(latest, riding_.max_walk) + 4 * same_time;
        reset_labels(departures_, window_.open().timetable.stops.size());
        for (size_t lane = 0; lane + 1 < bounds.size(); ++lane) {
            for (size_t index = bounds[lane]; index < bounds[lane + 1]; ++index) {
                check_interrupt();
                for (const Profile::Boarding& boarding : profile_.boardings_of(outcomes_[index])) {
                    const double delay = std::max(0.0, latest - std::min(boarding.due, riding_.max_walk));
                    departures_[boarding.stop][lane] = std::min<double>(departures_[boarding.stop][lane], delay);
                }
            }
        }
        std::ranges::for_each(wanted, [&](uint32_t place) { arrivals_[place] = unreached; });
        sweeper_.start(window_.way(), latest + same_time);
        depart_from_stops(window_.open(), sweeper_, departures_);
        sweeper_.arrive(from_.places, arrivals_, wanted);
        return latest + same_time;
    }

    const Window& window_;
    const Riding& riding_;
    Profile& profile_;
    const PlacesToLeave& from_;
    const std::function<void(size_t, double)>& ride_for_;
    Vector<uint32_t> outcomes_; // best first
    Sweeper sweeper_;
    Vector<Lanes> departures_;
    Vector<Lanes> arrivals_;
};

} // namespace

void settle(const Window& window, const Riding& riding, Profile& profile, double due, const PlacesToLeave& from,
            const std::function<void(size_t, double)>& ride_for) {
    Settling(window, riding, profile, from, ride_for).settle_all(due);
}

} // namespace gtp
