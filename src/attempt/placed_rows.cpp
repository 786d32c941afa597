#include "attempt/placed_rows.hpp"

namespace gtp {
namespace {

std::vector<PlacedCategory> place_categories(const Setting& setting, const PoiRows& rows) {
    const Trace::Timed timed(setting.trace, Trace::placing);
    std::vector<PlacedCategory> categories;
    for (uint32_t layer = 0; layer < rows.size(); ++layer) {
        const NetworkNeeds needs = setting.request.needs_of(layer);
        for (size_t network = 0; network < setting.placers.size(); ++network) {
            if (needs.used[network] && setting.pois.has_only_geometry() && rows[layer].uses_geometry()) {
                require_lines(setting.placers[network].network(), "the pois query");
            }
        }
        categories.emplace_back(setting.placers, needs, rows[layer])
            .layer.take_costs(rows[layer], setting.request.members.size());
    }
    return categories;
}

Vector<const PoiLayer*> layers_of(std::span<const PlacedCategory> categories) {
    Vector<const PoiLayer*> layers;
    std::ranges::for_each(categories, [&](const PlacedCategory& category) { layers.push_back(&category.layer); });
    return layers;
}

} // namespace

PlacedRows::PlacedRows(const Setting& setting, const PoiRows& rows)
    : categories(place_categories(setting, rows)), layers(layers_of(categories)), costs(setting.members, layers),
      problem(costs.problem(setting.request.layers_of_stops(), setting.request.options.ordered,
                            setting.request.options.pois_differ)) {
    setting.request.set_times_of(problem);
    problem.families = setting.request.families();
}

} // namespace gtp
