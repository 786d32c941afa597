#include "place/placed_category.hpp"

namespace gtp {
namespace {

// As many as one call can have.
constexpr size_t most_placed_categories = 32;

} // namespace

PlacedCategory::PlacedCategory(const Placer& placer, Locations rows)
    : locations(std::move(rows)), max_snap(placer.max_snap()), layer(place_rows(placer)),
      systems(placer.gis().systems_consulted()) {}

PoiLayer PlacedCategory::place_rows(const Placer& placer) {
    const Vector<std::optional<Place>> places = placer.place(locations);
    Vector<PlacedPoi> placed;
    Vector<std::pair<int64_t, uint32_t>> failed;
    for (uint32_t row = 0; row < places.size(); ++row) {
        if (const std::optional<Place>& found = places[row]) {
            append(placed, {locations.rows[row].id, *found, row});
        } else {
            append(failed, {locations.rows[row].id, row});
        }
    }
    PoiLayer built = build_poi_layer(placer.network(), std::move(placed), [&](uint32_t a, uint32_t b) {
        return locations.shapes.bytes(locations.rows[a].shape) > locations.shapes.bytes(locations.rows[b].shape);
    });

    sort_items(failed);
    for (const auto& [id, row] : failed) {
        check_interrupt();
        const auto site = std::lower_bound(built.sites.begin(), built.sites.end(), id,
                                           [](const Site& each, int64_t poi) { return each.poi < poi; });
        if (site == built.sites.end() || site->poi != id) {
            if (left_out.empty()) {
                first_reason = placer.explain(locations, row);
            }
            append(left_out, id);
        }
    }
    return built;
}

std::shared_ptr<const PlacedCategory> place_category(const std::shared_ptr<const OpenNetwork>& network,
                                                     const Placer& placer, Locations rows) {
    auto placed = find_cached<PlacedCategory>([&](const PlacedCategory& kept) {
        return kept.built_on == network && kept.max_snap == placer.max_snap() && kept.locations == rows;
    });
    const auto is_unchanged = [&](const auto& known) { return placer.gis().system_of(known.first) == known.second; };
    if (placed && !std::ranges::all_of(placed->systems, is_unchanged)) {
        forget_cached([&](const CacheEntry& entry) { return &entry == placed.get(); });
        placed = nullptr;
    }
    if (!placed) {
        placed = std::make_shared<PlacedCategory>(placer, std::move(rows));
        placed->built_on = network;
        keep_cached(placed, most_placed_categories);
    }
    return placed;
}

Vector<const PoiLayer*> layers_of(const PlacedCategories& categories) {
    Vector<const PoiLayer*> layers;
    for (const auto& category : categories) {
        layers.push_back(&category->layer);
    }
    return layers;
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
    report(Severity::notice,
           {concat(count, count == 1 ? " POI was" : " POIs were", " left out for lack of a place on the network"),
            concat("POI ", example->left_out.front(), " ", example->first_reason.text, "."),
            example->first_reason.hint});
}

} // namespace gtp
