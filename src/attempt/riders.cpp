#include "attempt/riders.hpp"

#include <numeric>

namespace gtp {

TimeRange Riders::times_searched(const Home& home, double time) {
    constexpr double longest = 14 * 3600; // more than the most of `within`, with 31 legs of the usual max_leg
    constexpr double further = 2 * 3600;
    const TimeRange first = {home.times.earliest, std::min(home.times.latest, home.times.earliest + longest)};
    if (time >= first.earliest - leeway && time <= first.latest + leeway) {
        return first;
    }
    const double begins = std::floor(time / further) * further;
    return {begins, begins + further};
}

RiderAt Riders::rider(const Home& home, Direction way, double time, double max_walk) {
    const Riding riding = {home.riding.slack, home.riding.ride_gain, max_walk};
    const TimeRange times = times_searched(home, time);
    const WindowKey window_key(home.network, way, times.earliest, times.latest);
    const std::tuple key(window_key, home.place, home.off_road, riding);
    if (const auto known = riders_.find(key); known != riders_.end()) {
        return {known->second, times};
    }
    const Trace::Timed timed(trace_, Trace::timetables);
    const Window& window = windows_
                               .try_emplace(window_key, *timetables_[home.network], way,
                                            epoch_.near(way == forward ? times.latest : times.earliest), horizon_,
                                            times.latest - times.earliest)
                               .first->second;
    auto made = std::make_shared<const Rider>(window, riding, home.place, step_cost_ * home.off_road);
    // In a large group the later members are searched again instead, if that is only for a table and a journey.
    const auto kept_bytes = [&] {
        return std::transform_reduce(riders_.begin(), riders_.end(), size_t{0}, std::plus(),
                                     [](const auto& kept) { return kept.second->bytes(); });
    };
    if (!times.is_fixed() || kept_bytes() <= memory_account.limit / 8) {
        riders_.emplace(key, made);
    }
    return {made, times};
}

std::optional<double> Riders::last_ride(const Home& home, const Place& place, double step, double time,
                                        double due) const {
    constexpr double stretch = 3 * 3600;
    const Trace::Timed timed(trace_, Trace::timetables);
    for (int stretches = 1; stretches <= 4; ++stretches) {
        const double begins = time - stretches * stretch;
        const Window window(*timetables_[home.network], backward, epoch_.near(begins), horizon_, stretch);
        const Rider rider(window, home.riding, home.place, step_cost_ * home.off_road);
        if (const std::optional<double> leaves = rider.last_ride(place, step, due - begins)) {
            return begins + *leaves;
        }
    }
    return std::nullopt;
}

} // namespace gtp
