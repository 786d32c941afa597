#include "network/roads.hpp"

#include <cmath>
#include <numeric>
#include <tuple>

#include "base/error.hpp"
#include "base/numbering.hpp"

namespace gtp {
namespace {

double open_cost(double cost) {
    return cost < 0 ? infinity : std::abs(cost); // abs, so that -0 is stored as 0
}

} // namespace

std::optional<uint32_t> Roads::find_vertex(int64_t id) const {
    const auto found = std::lower_bound(vertex_ids.begin(), vertex_ids.end(), id);
    if (found == vertex_ids.end() || *found != id) {
        return std::nullopt;
    }
    return found - vertex_ids.begin();
}

std::optional<uint32_t> Roads::find_edge(int64_t id) const {
    const auto found = std::partition_point(edges.begin(), edges.end(), [id](const Edge& e) { return e.id < id; });
    if (found == edges.end() || found->id != id) {
        return std::nullopt;
    }
    if (found + 1 != edges.end() && found[1].id == id) {
        throw Error(ErrorKind::bad_value, concat("edge_id ", id, " is ambiguous"),
                    "Several edges of the network have this id.", "Give each edge its own id.");
    }
    return found - edges.begin();
}

double Roads::cost_along(uint32_t edge, double from, double to) const {
    if (from == to) {
        return 0;
    }
    return cost(edges[edge], from < to ? forward : backward) * std::abs(to - from);
}

Place Roads::place_on_edge(uint32_t edge, double fraction) const {
    if (fraction > 0 && fraction < 1) {
        return {.edge = edge, .fraction = fraction};
    }
    return {.vertex = fraction >= 1 ? edges[edge].target : edges[edge].source};
}

std::array<Anchor, 2> Roads::anchors(const Place& place, Direction direction) const {
    if (!place.on_edge()) {
        return {{{place.vertex, 0}, {place.vertex, infinity}}};
    }
    std::array<Anchor, 2> best = {{{edges[place.edge].source, infinity}, {edges[place.edge].target, infinity}}};
    place.for_each_spot([&](const Spot& spot) {
        const Edge& edge = edges[spot.edge];
        const size_t at_source = spot.edge == place.twin && place.twin_is_reversed ? 1 : 0;
        const auto offer = [](Anchor& kept, const Anchor& way) { kept = way.cost < kept.cost ? way : kept; };
        offer(best[at_source], {edge.source, cost(edge, opposite(direction)) * spot.fraction, spot, 0});
        offer(best[1 - at_source], {edge.target, cost(edge, direction) * (1 - spot.fraction), spot, 1});
    });
    return best;
}

Vector<uint32_t> canonical_order(std::span<const EdgeRow> rows,
                                 const std::function<bool(uint32_t, uint32_t)>& tie_break) {
    auto order = filled<uint32_t>(rows.size());
    std::iota(order.begin(), order.end(), 0);
    const auto rest = [](const EdgeRow& row) {
        return std::tuple(row.source, row.target, open_cost(row.cost), open_cost(row.reverse_cost), row.snappable);
    };
    sort_items(order, [&](uint32_t a, uint32_t b) {
        return rows[a].id != rows[b].id         ? rows[a].id < rows[b].id
               : rest(rows[a]) != rest(rows[b]) ? rest(rows[a]) < rest(rows[b])
                                                : tie_break(a, b);
    });
    return order;
}

Roads build_roads(std::span<const EdgeRow> rows, std::span<const uint32_t> order, bool directed) {
    // Hashing, because sorting both ends of every edge takes several times as long.
    Numbering numbers(rows.size());
    Vector<Edge> edges;
    Vector<uint32_t> unsnappable;
    edges.reserve(rows.size());
    for (const uint32_t index : order) {
        check_interrupt();
        const EdgeRow& row = rows[index];
        if (!row.snappable) {
            append<uint32_t>(unsnappable, edges.size());
        }
        edges.push_back({row.id, numbers.number(row.source), numbers.number(row.target), open_cost(row.cost),
                         open_cost(row.reverse_cost)});
    }

    Vector<int64_t> ids = copy_of(numbers.keys());
    sort_items(ids);
    auto sorted_index = filled<uint32_t>(ids.size());
    for (uint32_t vertex = 0; vertex < ids.size(); ++vertex) {
        check_interrupt();
        sorted_index[numbers.number(ids[vertex])] = vertex;
    }
    for (Edge& edge : edges) {
        check_interrupt();
        edge.source = sorted_index[edge.source];
        edge.target = sorted_index[edge.target];
    }
    return {std::move(ids), std::move(edges), std::move(unsnappable), directed};
}

} // namespace gtp
