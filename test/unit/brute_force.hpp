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

// Every trip that can be travelled, best first.
std::vector<PlainTrip> all_trips(const World& world, bool ordered);

double least_envy(const std::vector<PlainTrip>& trips);
std::vector<PlainTrip> best_trips(const std::vector<PlainTrip>& trips, double max_envy, size_t count);
std::vector<PlainTrip> frontier_of(const std::vector<PlainTrip>& trips);

// A threshold below, at or above the envy of one of the trips.
double interesting_threshold(World& world, const std::vector<PlainTrip>& trips);

// Undoes the model's scale, rounding to the quarters that true costs are made of.
std::vector<PlainTrip> plain(const Model& model, const Vector<Trip>& trips, double scale = 1);

} // namespace gtp::test
