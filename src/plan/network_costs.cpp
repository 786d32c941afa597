#include "plan/network_costs.hpp"

namespace gtp {

NetworkCosts::NetworkCosts(const Vector<const Network*>& networks, const Group& group, Vector<const PoiLayer*> layers)
    : group_(group), layers_(std::move(layers)) {
    for (uint32_t network = 0; network < networks.size(); ++network) {
        const auto those_on_it = [&](const Vector<Place>& all) {
            Vector<std::optional<Place>> some(all.size());
            for (size_t member = 0; member < all.size(); ++member) {
                some[member] = group.network_of(member) == network ? std::optional(all[member]) : std::nullopt;
            }
            return select_places(*networks[network], some);
        };
        origins_.push_back(those_on_it(group.origins));
        destinations_.push_back(group.destinations == group.origins ? origins_.back()
                                                                    : those_on_it(group.destinations));
        sweepers_.emplace_back(*networks[network]);
    }
}

Problem NetworkCosts::problem(Vector<uint32_t> stops, bool ordered) {
    Problem problem{*this, static_cast<uint32_t>(group_.origins.size()), {}, std::move(stops), ordered, group_.burdens};
    for (const PoiLayer* layer : layers_) {
        problem.layers.emplace_back(layer->sites);
    }
    return problem;
}

void NetworkCosts::depart(uint32_t set, std::span<const Lanes> departures, Direction direction) {
    const bool from_layer = set < layers_.size();
    under_way_ = from_layer ? 1 : 0;
    for (size_t member = 0; !from_layer && member < departures.size(); ++member) {
        if (departures[member].any_finite()) {
            under_way_.set(group_.network_of(member));
        }
    }
    for (uint32_t network = 0; network < sweepers_.size(); ++network) {
        if (under_way_[network]) {
            sweepers_[network].depart(places(set, network), departures, direction);
        }
    }
}

void NetworkCosts::arrive(uint32_t set, std::span<Lanes> arrivals, std::span<const uint32_t> wanted) {
    for (uint32_t network = 0; network < sweepers_.size(); ++network) {
        if (under_way_[network] && places(set, network).set) {
            sweepers_[network].arrive(places(set, network), arrivals, wanted);
        }
    }
}

Vector<double> NetworkCosts::direct_costs() {
    Vector<double> costs(group_.origins.size());
    Vector<Lanes> labels;
    for (size_t first = 0; group_.origins != group_.destinations && first < costs.size(); first += lane_count) {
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

const Selection& NetworkCosts::places(uint32_t set, uint32_t network) const {
    return (set == origins ? origins_ : set == destinations ? destinations_ : layers_[set]->places)[network];
}

} // namespace gtp
