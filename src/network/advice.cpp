#include "network/advice.hpp"

#include "base/host.hpp"

namespace gtp {
namespace {

struct Tally {
    size_t count = 0;
    int64_t first_id = 0;
};

template <class Passes>
Tally tally_open_edges(const Roads& roads, Passes passes) {
    Tally tally;
    for (uint32_t index = 0; index < roads.edges.size(); ++index) {
        check_interrupt();
        const Edge& edge = roads.edges[index];
        if (passes(index) && std::min(edge.cost, edge.reverse_cost) < infinity && tally.count++ == 0) {
            tally.first_id = edge.id;
        }
    }
    return tally;
}

std::string edges_have(size_t count) { return concat(count, count == 1 ? " edge has" : " edges have"); }

} // namespace

void notice_missing_lines(const Roads& roads, const Lines& lines) {
    const Tally bare = tally_open_edges(
        roads, [&](uint32_t edge) { return lines.exist() && lines.of(edge).empty() && roads.is_snappable(edge); });
    if (bare.count > 0) {
        report(Severity::notice,
               {concat(edges_have(bare.count), " no line"),
                concat("Nothing is placed on such an edge, and routes over it have no geometry. The first is edge ",
                       bare.first_id, "."),
                "Draw them between their vertices with ST_MakeLine. " + see_recipe("OSMnx")});
    }
}

void notice_prohibitive_costs(const Roads& roads) {
    const Tally lopsided = tally_open_edges(roads, [&](uint32_t edge) {
        const auto [cheap, dear] = std::minmax(roads.edges[edge].cost, roads.edges[edge].reverse_cost);
        return roads.directed && dear < infinity && dear >= 99'999 && dear >= 1000 * cheap;
    });
    if (lopsided.count > 0) {
        report(Severity::notice, {concat(edges_have(lopsided.count), " a huge cost in one direction"),
                                  concat("osm2po marks one-way streets so, with a reverse_cost of 1000000, but that "
                                         "leaves them open. The first is edge ",
                                         lopsided.first_id, "."),
                                  "To close a direction, give it a negative cost. " + see_recipe("osm2po")});
    }
}

void notice_crumbs(const Roads& roads, const Lines& lines, const Components& components) {
    const uint32_t largest = components.largest_size();
    const size_t open = tally_open_edges(roads, [](uint32_t) { return true; }).count;
    const size_t unsafe =
        tally_open_edges(roads, [&](uint32_t edge) { return !components.is_safe(roads.edges[edge], largest); }).count;
    if (lines.exist() && 2 * unsafe > open) {
        report(Severity::notice, {concat(unsafe, " of ", open, " open edges lie where nothing can be placed"),
                                  concat("The network falls into ", components.sizes.size(),
                                         " components, and the largest has ", largest, " vertices."),
                                  "Lines may cross without sharing a vertex, or \"reverse_cost\" may be missing. " +
                                      see_recipe("Lines without source and target")});
    }
}

} // namespace gtp
