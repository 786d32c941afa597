#include "place/poi_layer.hpp"

#include <tuple>

namespace gtp {
namespace {

void count_twins(std::span<const Place> places, std::span<Site> sites) {
    auto by_place = filled<std::pair<Place, uint32_t>>(sites.size());
    for (uint32_t site = 0; site < sites.size(); ++site) {
        by_place[site] = {places[site], site};
    }
    sort_items(by_place);
    for (size_t index = 1; index < by_place.size(); ++index) {
        if (by_place[index].first == by_place[index - 1].first) {
            sites[by_place[index].second].twins_before = sites[by_place[index - 1].second].twins_before + 1;
        }
    }
}

} // namespace

PoiLayer build_poi_layer(const Network& network, Vector<PlacedPoi> pois,
                         const std::function<bool(uint32_t, uint32_t)>& prefer_row) {
    const auto same_site = [](const PlacedPoi& a, const PlacedPoi& b) { return a.id == b.id && a.place == b.place; };
    sort_items(pois, [&](const PlacedPoi& a, const PlacedPoi& b) {
        return same_site(a, b) ? prefer_row(a.row, b.row) : std::tie(a.id, a.place) < std::tie(b.id, b.place);
    });
    pois.erase(std::unique(pois.begin(), pois.end(), same_site), pois.end());

    auto sites = filled<Site>(pois.size());
    auto rows = filled<uint32_t>(pois.size());
    auto places = filled<Place>(pois.size());
    for (size_t index = 0; index < pois.size(); ++index) {
        check_interrupt();
        const PlacedPoi& poi = pois[index];
        sites[index] = {poi.id, 0, network.components.of_place(network.roads, poi.place)};
        rows[index] = poi.row;
        places[index] = poi.place;
    }
    count_twins(places, sites);
    return {std::move(sites), std::move(rows), PlaceSet(network, std::move(places))};
}

} // namespace gtp
