#include "brute_force.hpp"

#include <set>

namespace gtp::test {
namespace {

using Stops = decltype(PlainTrip::stops);

void add_trip(const World& world, const Stops& stops, std::vector<PlainTrip>& trips) {
    PlainTrip trip = {0, 0, stops, {}};
    for (size_t member = 0; member < world.group.origins.size(); ++member) {
        Place at = world.group.origins[member];
        double cost = 0;
        for (const auto& [poi, category, place] : stops) {
            cost += world.distance(at, place);
            at = place;
        }
        trip.member_costs.push_back(cost + world.distance(at, world.group.destinations[member]));
        trip.total += trip.member_costs.back();
    }
    const auto [least, most] = std::minmax_element(trip.member_costs.begin(), trip.member_costs.end());
    trip.envy = *most - *least;
    if (trip.total < infinity) {
        trips.push_back(trip);
    }
}

void extend(const World& world, const Vector<uint32_t>& order, Stops& stops, std::vector<PlainTrip>& trips) {
    if (stops.size() == order.size()) {
        return add_trip(world, stops, trips);
    }
    const uint32_t category = order[stops.size()];
    for (const PlacedPoi& poi : world.categories[category]) {
        if (std::none_of(stops.begin(), stops.end(),
                         [&](const auto& stop) { return get<0>(stop) == poi.id && get<1>(stop) == category; })) {
            stops.emplace_back(poi.id, category, poi.place);
            extend(world, order, stops, trips);
            stops.pop_back();
        }
    }
}

bool ranks_before(const PlainTrip& a, const PlainTrip& b) {
    if (a.total != b.total || a.envy != b.envy || a.stops.front() != b.stops.front()) {
        return std::tie(a.total, a.envy, a.stops.front()) < std::tie(b.total, b.envy, b.stops.front());
    }
    return std::lexicographical_compare(a.stops.rbegin(), a.stops.rend(), b.stops.rbegin(), b.stops.rend());
}

} // namespace

std::ostream& operator<<(std::ostream& out, const PlainTrip& trip) {
    out << "total " << trip.total << " envy " << trip.envy << " by";
    for (const auto& [poi, category, place] : trip.stops) {
        out << " " << poi << "/" << category;
    }
    return out;
}

std::vector<PlainTrip> all_trips(const World& world, bool ordered) {
    std::vector<PlainTrip> trips;
    Vector<uint32_t> order = world.stops;
    if (!ordered) {
        std::sort(order.begin(), order.end());
    }
    do {
        Stops stops;
        extend(world, order, stops, trips);
    } while (!ordered && std::next_permutation(order.begin(), order.end()));
    std::sort(trips.begin(), trips.end(), ranks_before);
    trips.erase(std::unique(trips.begin(), trips.end()), trips.end());
    return trips;
}

double least_envy(const std::vector<PlainTrip>& trips) {
    double least = infinity;
    for (const PlainTrip& trip : trips) {
        least = std::min(least, trip.envy);
    }
    return least;
}

std::vector<PlainTrip> best_trips(const std::vector<PlainTrip>& trips, double max_envy, size_t count) {
    const double threshold = std::max(max_envy, least_envy(trips));
    std::set<std::set<int64_t>> seen;
    std::vector<PlainTrip> best;
    for (size_t index = 0; index < trips.size() && best.size() < count; ++index) {
        std::set<int64_t> pois;
        for (const auto& stop : trips[index].stops) {
            pois.insert(get<0>(stop));
        }
        if (trips[index].envy <= threshold && seen.insert(pois).second) {
            best.push_back(trips[index]);
        }
    }
    return best;
}

std::vector<PlainTrip> frontier_of(const std::vector<PlainTrip>& trips) {
    std::vector<PlainTrip> frontier;
    for (const PlainTrip& trip : trips) {
        if (frontier.empty() || trip.envy < frontier.front().envy) {
            frontier.insert(frontier.begin(), trip);
        }
    }
    return frontier;
}

double interesting_threshold(World& world, const std::vector<PlainTrip>& trips) {
    const int kind = world.pick(0, 5);
    if (trips.empty() || kind < 2) {
        return kind == 0 ? 0 : infinity;
    }
    const std::vector<PlainTrip> frontier = frontier_of(trips);
    const double envy = frontier[world.pick(0, static_cast<int>(frontier.size()) - 1)].envy;
    return std::max(0.0, envy + 0.125 * world.pick(-1, 1));
}

std::vector<PlainTrip> plain(const Model& model, const Vector<Trip>& trips, double scale) {
    const auto unscaled = [scale](double cost) { return scale == 1 ? cost : std::round(cost / scale * 4) / 4; };
    std::vector<PlainTrip> result;
    for (const Trip& trip : trips) {
        PlainTrip& copy = result.emplace_back(PlainTrip{unscaled(trip.total), unscaled(trip.envy.value), {}, {}});
        for (const Stop& stop : trip.stops) {
            copy.stops.emplace_back(stop.poi, stop.layer, model.layers[stop.layer].places.places()[stop.site]);
        }
        for (const double cost : trip.member_costs) {
            copy.member_costs.push_back(unscaled(cost));
        }
    }
    return result;
}

} // namespace gtp::test
