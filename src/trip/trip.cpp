#include "trip/trip.hpp"

#include <numeric>

namespace gtp {

Envy envy_of(std::span<const double> to_first, std::span<const double> from_last) {
    double least = infinity;
    double most = 0;
    for (size_t member = 0; member < to_first.size(); ++member) {
        const double cost = to_first[member] + from_last[member];
        least = std::min(least, cost);
        most = std::max(most, cost);
    }
    return {most - least, most};
}

Trip make_trip(Vector<Stop> stops, Vector<double> legs, std::span<const double> to_first,
               std::span<const double> from_last) {
    Trip trip{std::move(stops), std::move(legs), {}, 0, envy_of(to_first, from_last)};
    trip.member_costs.reserve(to_first.size());
    for (size_t member = 0; member < to_first.size(); ++member) {
        const double cost = std::accumulate(trip.legs.begin(), trip.legs.end(), to_first[member]) + from_last[member];
        trip.member_costs.push_back(cost);
        trip.total += cost;
    }
    return trip;
}

Vector<Stop> key_of(const Trip& trip) {
    Vector<Stop> key = trip.stops;
    std::reverse(key.begin() + 1, key.end());
    return key;
}

bool may_rank_before(Key start, const Trip& trip) {
    for (size_t index = 0; index < start.size(); ++index) {
        const Stop& rival = trip.stops[index == 0 ? 0 : trip.stops.size() - index];
        if (start[index] != rival) {
            return start[index] < rival;
        }
    }
    return start.size() < trip.stops.size();
}

bool is_better(const Trip& a, const Trip& b) {
    if (clearly_less(a.total, b.total) || clearly_less(b.total, a.total)) {
        return a.total < b.total;
    }
    if (!a.envy.within(b.envy.value) || !b.envy.within(a.envy.value)) {
        return a.envy.value < b.envy.value;
    }
    return may_rank_before(key_of(a), b);
}

} // namespace gtp
