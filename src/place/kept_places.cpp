#include "place/kept_places.hpp"

namespace gtp {
namespace {

struct KeptPlaces : CacheEntry {
    double max_snap = 0;
    bool prefers_geometry = false;
    ReferenceSystems systems; // as they were defined when the rows were placed
    Locations rows;
    Selection places;
};

} // namespace

Selection place_and_keep(const Placer& placer, const Locations& rows) {
    constexpr size_t most_kept = 64;
    auto kept = find_cached<KeptPlaces>([&](const KeptPlaces& entry) {
        return entry.built_on == placer.open_network() && entry.max_snap == placer.max_snap() &&
               entry.prefers_geometry == placer.prefers_geometry() && entry.rows == rows;
    });
    const auto is_unchanged = [&](const auto& known) { return placer.gis().system_of(known.first) == known.second; };
    if (!kept || !std::ranges::all_of(kept->systems, is_unchanged)) {
        forget_cached([&](const CacheEntry& entry) { return &entry == kept.get(); });
        kept = std::make_shared<KeptPlaces>();
        kept->built_on = placer.open_network();
        kept->max_snap = placer.max_snap();
        kept->prefers_geometry = placer.prefers_geometry();
        kept->rows = rows;
        kept->places = select_places(placer.network(), placer.place(rows));
        kept->systems = placer.gis().systems_consulted();
        keep_cached(kept, most_kept);
    }
    // The set keeps its entry in use.
    return {{kept, kept->places.set.get()}, kept->places.indexes};
}

} // namespace gtp
