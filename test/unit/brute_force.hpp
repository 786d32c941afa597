// The problem as the manual states it, solved by listing every trip. It shares no code with the solvers.
#pragma once

#include <ostream>

#include "trip/trip.hpp"
#include "world.hpp"

namespace gtp::test {

struct PlainTrip {
    double total;
    double envy;
    std::vector<std::tuple<int64_t, uint32_t, Place>> stops; // POI, category and entrance
    std::vector<double> member_costs;

    bool operator==(const PlainTrip&) const = default;
};

std::ostream& operator<<(std::ostream& out, const PlainTrip& trip);

// What counts as a member's burden.
struct PlainBurdens {
    std::vector<double> allowances = {}; // empty, or one a member
    bool detour = false;
    bool homeward = true;
};

double direct_cost(const World& world, size_t member);

// Every trip that can be travelled, best first by total. With `detour`, every direct cost must be finite.
std::vector<PlainTrip> all_trips(const World& world, bool ordered, const PlainBurdens& burdens = {});

// These two keep the order, which must be by total. `max_costs` is empty, one for all members, or one for each.
std::vector<PlainTrip> within_costs(std::vector<PlainTrip> trips, std::span<const double> max_costs);
std::vector<PlainTrip> without_wasteful(const std::vector<PlainTrip>& trips);

std::vector<PlainTrip> by_longest(const World& world, const PlainBurdens& burdens, std::vector<PlainTrip> trips);

double least_envy(const std::vector<PlainTrip>& trips);
std::vector<PlainTrip> best_trips(const std::vector<PlainTrip>& trips, double max_envy, size_t count);
std::vector<PlainTrip> frontier_of(const std::vector<PlainTrip>& trips);

// A threshold below, at or above the envy of one of the trips.
double interesting_threshold(World& world, const std::vector<PlainTrip>& trips);

// Undoes the model's scale, rounding to the quarters that true costs are made of.
std::vector<PlainTrip> plain(const Model& model, const Vector<Trip>& trips, double scale = 1);

} // namespace gtp::test
