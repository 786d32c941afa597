#include "pg/placed_category.hpp"

namespace gtp {
namespace {

// As many as one call can have.
constexpr size_t most_placed_categories = 32;

} // namespace

PlacedCategory::PlacedCategory(const std::shared_ptr<const OpenNetwork>& network, const Placer& placer, Locations rows)
    : locations(std::move(rows)), layer(place(network->network, placer)) {
    built_on = network;
}

PoiLayer PlacedCategory::place(const Network& network, const Placer& placer) {
    const Vector<Placement> placements = placer.place(locations);
    Vector<PlacedPoi> placed;
    Vector<std::pair<int64_t, uint32_t>> failed;
    for (uint32_t row = 0; row < placements.size(); ++row) {
        if (placements[row].outcome == Placement::placed) {
            append(placed, {locations.rows[row].id, placements[row].place, row});
        } else {
            append(failed, {locations.rows[row].id, row});
        }
    }
    PoiLayer built = build_poi_layer(network, std::move(placed), [&](uint32_t a, uint32_t b) {
        return locations.shapes.bytes(locations.rows[a].shape) > locations.shapes.bytes(locations.rows[b].shape);
    });

    sort_items(failed);
    for (const auto& [id, row] : failed) {
        check_interrupt();
        const auto site = std::lower_bound(built.sites.begin(), built.sites.end(), id,
                                           [](const Site& each, int64_t poi) { return each.poi < poi; });
        if (site == built.sites.end() || site->poi != id) {
            if (left_out.empty()) {
                first_reason = placer.reason(locations.rows[row], placements[row]);
            }
            append(left_out, id);
        }
    }
    return built;
}

std::optional<Datum> PlacedCategory::geometry(uint32_t site) const {
    const uint32_t shape = locations.rows[layer.rows[site]].shape;
    return shape == none ? std::nullopt : std::optional(locations.shapes.datum(shape));
}

std::shared_ptr<const PlacedCategory> place_category(const std::shared_ptr<const OpenNetwork>& network,
                                                     const Placer& placer, Locations rows) {
    auto placed = find_cached<PlacedCategory>(
        [&](const PlacedCategory& kept) { return kept.built_on == network && kept.locations == rows; });
    if (!placed) {
        placed = std::make_shared<PlacedCategory>(network, placer, std::move(rows));
        keep_cached(placed, most_placed_categories);
    }
    return placed;
}

void report_left_out(const PlacedCategories& categories) {
    Vector<int64_t> ids;
    const PlacedCategory* example = nullptr;
    for (const auto& category : categories) {
        ids.insert(ids.end(), category->left_out.begin(), category->left_out.end());
        example = example == nullptr && !ids.empty() ? category.get() : example;
    }
    if (example == nullptr) {
        return;
    }
    sort_items(ids);
    const size_t count = std::unique(ids.begin(), ids.end()) - ids.begin();
    report(NOTICE,
           {concat(count, count == 1 ? " POI was" : " POIs were", " left out for lack of a place on the network"),
            concat("POI ", example->left_out.front(), " ", example->first_reason, ".")});
}

} // namespace gtp
