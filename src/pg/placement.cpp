#include "pg/placement.hpp"

namespace gtp {

Vector<Placement> Placer::place(const Locations& locations) const {
    const Roads& roads = network_.roads;
    auto placements = filled<Placement>(locations.rows.size());
    for (size_t row = 0; row < placements.size(); ++row) {
        check_interrupt();
        const Location& location = locations.rows[row];
        if (location.kind == Location::vertex) {
            const std::optional<uint32_t> vertex = roads.find_vertex(location.reference);
            placements[row] = vertex ? Placement{Placement::placed, {*vertex}} : Placement{Placement::unknown_vertex};
        } else if (location.kind == Location::edge) {
            const std::optional<uint32_t> edge = roads.find_edge(location.reference);
            placements[row] = edge ? Placement{Placement::placed, roads.place_on_edge(*edge, location.fraction)}
                                   : Placement{Placement::unknown_edge};
        }
    }
    return placements;
}

std::string Placer::reason(const Location& location, const Placement& placement) const {
    switch (placement.outcome) {
    case Placement::unknown_vertex:
        return concat("is at vertex ", location.reference, ", which is not in the network");
    case Placement::unknown_edge:
        return concat("is on edge ", location.reference, ", which is not in the network");
    default:
        return "has no location";
    }
}

} // namespace gtp
