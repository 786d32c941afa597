#include "plan/routes.hpp"

namespace gtp {

void RouteFinder::for_each_route(std::span<const Stop> stops,
                                 const std::function<void(size_t, std::span<const Leg>)>& visit) {
    const auto place = [&](size_t stop) { return planner_.category(stops[stop].layer).place(stops[stop].site); };
    Vector<Leg> legs(stops.size() + (planner_.group().burdens.homeward ? 1 : 0));
    for (size_t leg = 1; leg < stops.size(); ++leg) {
        legs[leg] = find_leg(place(leg - 1), place(leg));
    }
    const Group& group = planner_.group();
    for (size_t member = 0; member < group.origins.size(); ++member) {
        legs.front() = find_leg(group.origins[member], place(0));
        if (group.burdens.homeward) {
            legs.back() = find_leg(place(stops.size() - 1), group.destinations[member]);
        }
        visit(member, legs);
    }
}

Leg RouteFinder::find_leg(const Place& from, const Place& to) {
    const Network& network = planner_.network();
    const Vector<Stretch> path = paths_.find(from, to);
    Leg leg = {0, {}, draw_path(network.lines, from, path)};
    for (const Stretch& stretch : path) {
        leg.cost += network.roads.cost_along(stretch.edge, stretch.from, stretch.to);
        leg.edges.push_back(network.roads.edges[stretch.edge].id);
    }
    return leg;
}

} // namespace gtp
