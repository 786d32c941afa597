// Joins the two halves: gives the solvers of src/trip the costs of a network of src/network.
#pragma once

#include "place/poi_layer.hpp"
#include "routing/sweeper.hpp"
#include "trip/trip.hpp"

namespace gtp {

struct Group {
    Vector<Place> origins;
    Vector<Place> destinations;
    Burdens burdens = {};
};

class NetworkCosts final : public Costs {
public:
    NetworkCosts(const Network& network, const Group& group, Vector<const PoiLayer*> layers)
        : layers_(std::move(layers)), burdens_(group.burdens), origins_(network, group.origins), sweeper_(network) {
        if (group.destinations != group.origins) {
            destinations_.emplace(network, group.destinations);
        }
    }

    Problem problem(Vector<uint32_t> stops, bool ordered) {
        Problem problem{*this,   static_cast<uint32_t>(origins_.places().size()), {}, std::move(stops), ordered,
                        burdens_};
        for (const PoiLayer* layer : layers_) {
            problem.layers.emplace_back(layer->sites);
        }
        return problem;
    }

    void depart(uint32_t set, std::span<const Lanes> departures, Direction direction) override {
        sweeper_.depart(places(set), departures, direction);
    }

    void arrive(uint32_t set, std::span<Lanes> arrivals, std::span<const uint32_t> wanted) override {
        sweeper_.arrive(places(set), arrivals, wanted);
    }

    // Each member's cost from origin to destination.
    Vector<double> direct_costs() {
        Vector<double> costs(origins_.places().size());
        Vector<Lanes> labels;
        for (size_t first = 0; destinations_ && first < costs.size(); first += lane_count) {
            const size_t end = std::min(first + lane_count, costs.size());
            reset_labels(labels, costs.size());
            for (size_t member = first; member < end; ++member) {
                labels[member][member - first] = 0;
            }
            depart(origins, labels, forward);
            reset_labels(labels, costs.size());
            arrive(destinations, labels, {});
            for (size_t member = first; member < end; ++member) {
                costs[member] = labels[member][member - first];
            }
        }
        return costs;
    }

    const Place& place_of(const Stop& stop) const { return places(stop.layer).places()[stop.site]; }

private:
    const PlaceSet& places(uint32_t set) const {
        if (set < layers_.size()) {
            return layers_[set]->places;
        }
        return set == destinations && destinations_ ? *destinations_ : origins_;
    }

    Vector<const PoiLayer*> layers_;
    Burdens burdens_;
    PlaceSet origins_;
    std::optional<PlaceSet> destinations_; // unless everyone goes back home
    Sweeper sweeper_;
};

} // namespace gtp
