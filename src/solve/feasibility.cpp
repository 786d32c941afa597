// Whether a trip is feasible depends on its first and last stop. How many trips join two such stops depends only on
// their regions, since all sites of a region reach the same places. So the count is a sum over pairs of regions:
// feasible pairs of stops, times the ways between the regions. A road network has one region that holds nearly all.
#include "solve/feasibility.hpp"

#include "solve/envy_tree.hpp"

namespace gtp {
namespace {

using Region = Vector<uint32_t>; // its sites in one layer

Vector<Region> regions_of(Layer layer) {
    Vector<Region> regions;
    Map<uint32_t, size_t> index_of;
    for (uint32_t site = 0; site < layer.size(); ++site) {
        check_interrupt();
        const uint32_t name = layer[site].region;
        const size_t index = name == none ? regions.size() : index_of.try_emplace(name, regions.size()).first->second;
        regions.resize(std::max(regions.size(), index + 1));
        regions[index].push_back(site);
    }
    return regions;
}

class TripCounter {
public:
    TripCounter(CostTables& tables, std::span<const double> thresholds)
        : problem_(tables.problem()), thresholds_(thresholds), tables_(tables),
          counts_(filled<Count>(thresholds.size())) {}

    Vector<Count> count() {
        if (problem_.stops.size() == 1) {
            count_lone_stops();
            return counts_;
        }
        for (const uint32_t layer : problem_.stops) {
            regions_.push_back(regions_of(problem_.layers[layer]));
        }
        const MemberCosts& outbound = tables_.outbound(problem_.stops.front());
        for (uint32_t region = 0; region < regions_.front().size(); ++region) {
            Region firsts = regions_.front()[region];
            std::erase_if(firsts, [&](uint32_t site) { return outbound.sum(site) == infinity; });
            if (!firsts.empty()) {
                count_pairs(EnvyTree(outbound, std::move(firsts)), ways_from(region));
            }
        }
        return counts_;
    }

private:
    void count_lone_stops() {
        const uint32_t layer = problem_.stops.front();
        const MemberCosts& outbound = tables_.outbound(layer);
        const MemberCosts& homebound = tables_.homebound(layer);
        for (size_t index = 0; index < thresholds_.size(); ++index) {
            uint32_t feasible = 0;
            for (uint32_t site = 0; site < problem_.layers[layer].size(); ++site) {
                check_interrupt();
                feasible += outbound.sum(site) + homebound.sum(site) < infinity &&
                            envy_of(outbound.for_envy(site), homebound.of(site)).within(thresholds_[index]);
            }
            counts_[index] = Count(feasible);
        }
    }

    // For each region of the last stop, the number of middles that lead to any one of its sites.
    Vector<Count> ways_from(uint32_t first_region) {
        auto ways = filled<Count>(regions_.front().size());
        ways[first_region] = Count(1);
        for (size_t stop = 0; stop + 1 < regions_.size(); ++stop) {
            const Vector<Region>& next = regions_[stop + 1];
            auto next_ways = filled<Count>(next.size());
            for (size_t from = 0; from < ways.size(); ++from) {
                if (ways[from].is_zero()) {
                    continue;
                }
                const Region& region = regions_[stop][from];
                const std::span<const double> legs = tables_.legs(
                    stop_at(problem_, problem_.stops[stop], region.front()), problem_.stops[stop + 1], forward);
                for (size_t to = 0; to < next.size(); ++to) {
                    check_interrupt();
                    if (legs[next[to].front()] < infinity) {
                        next_ways[to].add_multiple(ways[from], stop == 0 ? 1 : region.size());
                    }
                }
            }
            ways = std::move(next_ways);
        }
        return ways;
    }

    void count_pairs(const EnvyTree& firsts, std::span<const Count> ways) {
        const MemberCosts& homebound = tables_.homebound(problem_.stops.back());
        for (size_t region = 0; region < ways.size(); ++region) {
            if (ways[region].is_zero()) {
                continue;
            }
            for (const uint32_t last : regions_.back()[region]) {
                for (size_t index = 0; homebound.sum(last) < infinity && index < thresholds_.size(); ++index) {
                    counts_[index].add_multiple(
                        ways[region], firsts.count_partners(firsts.root(), homebound.of(last), {thresholds_[index]}));
                }
            }
        }
    }

    const Problem& problem_;
    std::span<const double> thresholds_;
    CostTables& tables_;
    Vector<Count> counts_;
    Vector<Vector<Region>> regions_; // by stop
};

} // namespace

Vector<Count> count_feasible_trips(CostTables& tables, std::span<const double> thresholds) {
    return TripCounter(tables, thresholds).count();
}

} // namespace gtp
