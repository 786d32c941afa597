#include "plan/network_costs.hpp"

#include "trip/cost_tables.hpp"

namespace gtp {

NetworkCosts::NetworkCosts(const Vector<const Network*>& networks, Group members, Vector<const PoiLayer*> layers)
    : group(std::move(members)), layers_(std::move(layers)) {
    for (uint32_t network = 0; network < networks.size(); ++network) {
        const auto those_on_it = [&](const Vector<Place>& all) {
            Vector<std::optional<Place>> own(all.size());
            for (size_t member = 0; member < all.size(); ++member) {
                own[member] = group.network_of(member) == network ? std::optional(all[member]) : std::nullopt;
            }
            Selection selection = select_places(*networks[network], own);
            selection.set->condense_after(0); // from the start, so that all sweeps give the same bits
            return selection;
        };
        origins_.push_back(those_on_it(group.origins));
        destinations_.push_back(group.destinations == group.origins ? origins_.back()
                                                                    : those_on_it(group.destinations));
        sweepers_.emplace_back(*networks[network]);
    }
}

NetworkCosts::NetworkCosts(const NetworkCosts& like, Vector<const PoiLayer*> layers)
    : group(like.group), layers_(std::move(layers)), origins_(like.origins_), destinations_(like.destinations_) {
    for (const Selection& members : origins_) {
        sweepers_.emplace_back(members.set->network());
    }
}

Problem NetworkCosts::problem(Vector<uint32_t> stops, bool ordered) {
    Problem problem{*this, static_cast<uint32_t>(group.origins.size()), {}, std::move(stops), ordered, group.burdens};
    for (const PoiLayer* layer : layers_) {
        problem.layers.emplace_back(layer->sites);
    }
    return problem;
}

void NetworkCosts::start(Direction direction) {
    under_way_.reset();
    for (Sweeper& sweeper : sweepers_) {
        sweeper.start(direction);
    }
}

void NetworkCosts::depart(uint32_t set, std::span<const Lanes> departures, std::span<const uint32_t> some) {
    const bool from_layer = set < layers_.size();
    NetworkSet taken = from_layer ? 1 : 0;
    for (size_t member = 0; !from_layer && member < departures.size(); ++member) {
        if (departures[member].any_finite()) {
            taken.set(group.network_of(member));
        }
    }
    for (uint32_t network = 0; network < sweepers_.size(); ++network) {
        if (taken[network]) {
            sweepers_[network].depart(places(set, network), departures, some);
        }
    }
    under_way_ |= taken;
}

void NetworkCosts::arrive(uint32_t set, std::span<Lanes> arrivals, std::span<const uint32_t> wanted) {
    for (uint32_t network = 0; network < sweepers_.size(); ++network) {
        if (under_way_[network] && places(set, network).set) {
            sweepers_[network].arrive(places(set, network), arrivals, wanted);
        }
    }
}

// At a place on both rows of a street the group can turn round, which helps it to or from a place on just one of them.
bool NetworkCosts::can_gain_by_stopping() const {
    Vector<uint32_t> shared_rows;
    Vector<uint32_t> single_rows;
    for (const PoiLayer* layer : layers_) {
        for (size_t site = 0; site < layer->sites.size(); ++site) {
            check_interrupt();
            const Place& place = layer->places.front().place(site);
            place.for_each_spot(
                [&](const Spot& spot) { append(place.twin == none ? single_rows : shared_rows, spot.edge); });
        }
    }
    sort_items(shared_rows);
    return std::ranges::any_of(single_rows,
                               [&](uint32_t edge) { return std::ranges::binary_search(shared_rows, edge); });
}

Vector<double> NetworkCosts::direct_costs() {
    Vector<double> costs(group.origins.size());
    Vector<Lanes> labels;
    for (size_t first = 0; group.origins != group.destinations && first < costs.size(); first += lane_count) {
        const size_t end = std::min(first + lane_count, costs.size());
        reset_labels(labels, costs.size());
        for (size_t member = first; member < end; ++member) {
            labels[member][member - first] = 0;
        }
        start(forward);
        depart(origins, labels, {});
        reset_labels(labels, costs.size());
        arrive(destinations, labels, {});
        for (size_t member = first; member < end; ++member) {
            costs[member] = labels[member][member - first];
        }
    }
    return costs;
}

void NetworkCosts::price(Vector<Trip>& trips) const {
    // Without a hierarchy nothing is ever condensed, and every search is dear.
    if (std::ranges::all_of(origins_,
                            [](const Selection& on) { return on.set->network().hierarchy.core_begin == 0; })) {
        return;
    }
    Map<Stop, std::pair<uint32_t, PoiLayer>> alone;
    Vector<const PoiLayer*> layers;
    for (const Trip& trip : trips) {
        for (const Stop& stop : trip.stops) {
            if (!alone.contains(stop)) {
                layers.push_back(&alone.try_emplace(stop, layers.size(), layer_of_one(*layers_[stop.layer], stop.site))
                                      .first->second.second);
            }
        }
    }
    NetworkCosts costs(*this, std::move(layers));
    const Problem small = costs.problem({}, true);
    CostTables tables(small);
    for (Trip& trip : trips) {
        Vector<Stop> stops;
        for (const Stop& stop : trip.stops) {
            stops.push_back({stop.poi, alone.at(stop).first, 0});
        }
        for (size_t leg = 0; leg < trip.legs.size(); ++leg) {
            trip.legs[leg] = tables.legs(stops[leg], stops[leg + 1].layer, forward).front();
        }
        Trip priced = tables.trip(std::move(stops), trip.legs);
        priced.stops = std::move(trip.stops);
        trip = std::move(priced);
    }
}

const Selection& NetworkCosts::places(uint32_t set, uint32_t network) const {
    return (set == origins ? origins_ : set == destinations ? destinations_ : layers_[set]->places)[network];
}

} // namespace gtp
