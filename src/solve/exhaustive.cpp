#include "solve/exhaustive.hpp"

#include "trip/cost_tables.hpp"
#include "trip/goal.hpp"

namespace gtp {
namespace {

template <class Visit>
void for_each_order(const Problem& problem, Visit visit) {
    Vector<uint32_t> order = problem.stops;
    if (!problem.ordered) {
        std::sort(order.begin(), order.end());
    }
    do {
        visit(order);
    } while (!problem.ordered && std::next_permutation(order.begin(), order.end()));
}

// The paper keeps a row for every combination; the best so far and the least envy are all that it needs of them.
class Enumeration {
public:
    Enumeration(const Problem& problem, CostTables& tables, Goal& goal)
        : problem_(problem), tables_(tables), goal_(goal) {
        for_each_order(problem, [&](std::span<const uint32_t> order) { extend(order, 0); });
    }

    double least_envy = infinity;

private:
    void extend(std::span<const uint32_t> remaining, double shared) {
        if (remaining.empty()) {
            return judge(shared);
        }
        const uint32_t layer = remaining.front();
        const Vector<double> legs = stops_.empty() ? filled<double>(problem_.layers[layer].size())
                                                   : copy_of(tables_.legs(stops_.back(), layer, forward));
        for (uint32_t site = 0; site < legs.size(); ++site) {
            check_interrupt();
            const Stop stop = stop_at(problem_, layer, site);
            if (legs[site] < infinity && !is_taken(stop, stops_)) {
                stops_.push_back(stop);
                legs_.push_back(legs[site]);
                extend(remaining.subspan(1), shared + legs[site]);
                stops_.pop_back();
                legs_.pop_back();
            }
        }
    }

    void judge(double shared) {
        const MemberCosts& outbound = tables_.outbound(stops_.front().layer);
        const MemberCosts& homebound = tables_.homebound(stops_.back().layer);
        const uint32_t first = stops_.front().site;
        const uint32_t last = stops_.back().site;
        const double total = outbound.sum(first) + problem_.members * shared + homebound.sum(last);
        if (total < infinity) {
            const Envy envy = envy_of(outbound.of(first), homebound.of(last));
            least_envy = std::min(least_envy, envy.value);
            if (goal_.wants(total, envy, {})) {
                goal_.offer(tables_.trip(stops_, {legs_.begin() + 1, legs_.end()}));
            }
        }
    }

    const Problem& problem_;
    CostTables& tables_;
    Goal& goal_;
    Vector<Stop> stops_;
    Vector<double> legs_; // into each stop; 0 for the first
};

} // namespace

double count_combinations(const Problem& problem) {
    double combinations = 1;
    for (const uint32_t layer : problem.stops) {
        combinations *= static_cast<double>(problem.layers[layer].size());
    }
    double orders = 0;
    for_each_order(problem, [&](std::span<const uint32_t>) { ++orders; });
    return combinations * orders;
}

Answer plan_exhaustive(const Problem& problem, double max_envy, size_t trip_count) {
    CostTables tables(problem);
    CheapestTrips feasible(max_envy, trip_count);
    const double least_envy = Enumeration(problem, tables, feasible).least_envy;
    if (Vector<Trip> trips = feasible.take_trips(); !trips.empty()) {
        return {std::move(trips)};
    }
    // Which trips count as fairest is known only now, so it takes a second pass to find the cheapest of them.
    CheapestTrips fairest(least_envy, trip_count);
    const Enumeration second_pass(problem, tables, fairest);
    return answer_at(least_envy, max_envy, fairest.take_trips());
}

} // namespace gtp
