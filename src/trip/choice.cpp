#include "trip/choice.hpp"

#include <numeric>

namespace gtp {
namespace {

struct Ceilings {
    CostRows rows; // none means no limit
    double most_total = 0;

    void add(std::span<const double> costs) {
        rows.add(costs);
        most_total = std::max(most_total, std::accumulate(costs.begin(), costs.end(), 0.0));
    }
};

// Hides from a goal the trips that are under no ceiling.
class UnderCeilings final : public Goal {
public:
    UnderCeilings(Goal& goal, const Ceilings& ceilings) : goal_(goal), ceilings_(ceilings) {}

    EnvyLimit envy_limit(const Bound& bound, Key start) const override {
        return admits(bound.costs) ? goal_.envy_limit(bound, start) : no_envy_will_do;
    }
    double cutoff() const override { return std::min(goal_.cutoff(), just_above(ceilings_.most_total)); }
    size_t alternatives() const override { return goal_.alternatives(); }
    bool weighs_members() const override { return true; }
    bool needs_middles() const override { return goal_.needs_middles(); }
    double promise(const Bound& bound) const override { return goal_.promise(bound); }
    Vector<Trip> take_trips() override { return goal_.take_trips(); }

    void offer(Trip trip) override {
        if (admits(trip.member_costs)) {
            goal_.offer(std::move(trip));
        }
    }

private:
    bool admits(std::span<const double> costs) const {
        return costs.empty() || ceilings_.rows.find_no_cheaper(costs) != none;
    }

    Goal& goal_;
    const Ceilings& ceilings_;
};

Vector<Trip> find(Goal&& goal, const Ceilings& ceilings, Search& search) {
    UnderCeilings limited(goal, ceilings);
    search.pursue(ceilings.rows.empty() ? goal : limited);
    return goal.take_trips();
}

Ceilings ceilings_of(const Problem& problem, const Wish& wish) {
    Ceilings ceilings = {CostRows(problem.members)};
    if (std::ranges::any_of(wish.max_costs, [](double most) { return most < infinity; })) {
        ceilings.add(wish.max_costs.size() == 1 ? filled<double>(problem.members, wish.max_costs[0]) : wish.max_costs);
    }
    return ceilings;
}

Ceilings ceilings_of(const Problem& problem, std::span<const Trip> trips) {
    Ceilings ceilings = {CostRows(problem.members)};
    for (const Trip& trip : trips) {
        check_interrupt();
        ceilings.add(trip.member_costs);
    }
    return ceilings;
}

Vector<Trip> find_efficient(const Problem& problem, const Wish& wish, Search& search) {
    return find(EfficientTrips(problem.members), ceilings_of(problem, wish), search);
}

// The first search gave costs. The second finds the stops that have them, and settles ties and alternatives.
Answer choose_efficient_trips(const Problem& problem, const Wish& wish, Search& search) {
    Vector<Trip> rows = find_efficient(problem, wish, search);
    if (rows.empty()) {
        return {};
    }
    const bool is_feasible = std::ranges::any_of(rows, [&](const Trip& row) { return row.envy.within(wish.max_envy); });
    const double threshold =
        is_feasible ? wish.max_envy
                    : std::ranges::min_element(rows, {}, [](const Trip& row) { return row.envy.value; })->envy.value;
    std::erase_if(rows, [&](const Trip& row) { return !row.envy.within(threshold); });
    if (wish.count == 1) {
        const bool by_total = wish.minimize == Minimize::total;
        const Trip best = *std::ranges::min_element(rows, {}, by_total ? &Trip::total : &Trip::longest);
        std::erase_if(rows, [&](const Trip& row) {
            return by_total ? clearly_less(best.total, row.total) : compare_longest(row.longest, best) > 0;
        });
    }
    return answer_at(threshold, wish.max_envy,
                     find(BestTrips(problem.burdens, wish, threshold), ceilings_of(problem, rows), search));
}

} // namespace

Answer choose_trips(const Problem& problem, const Wish& wish, Search& search) {
    if (wish.efficient) {
        return choose_efficient_trips(problem, wish, search);
    }
    const Ceilings ceilings = ceilings_of(problem, wish);
    double threshold = search.least_threshold(wish.max_envy);
    Vector<Trip> trips = find(BestTrips(problem.burdens, wish, threshold), ceilings, search);
    if (trips.empty() && threshold < infinity) {
        // No way joins the fairest ends, or none within max_costs.
        if (const Vector<Trip> fairest = find(Fairest(), ceilings, search); !fairest.empty()) {
            threshold = fairest.front().envy.value;
            trips = find(BestTrips(problem.burdens, wish, threshold), ceilings, search);
        }
    }
    return answer_at(threshold, wish.max_envy, std::move(trips));
}

Vector<Trip> choose_frontier(const Problem& problem, const Wish& wish, Search& search) {
    if (!wish.efficient) {
        return find(Frontier(), ceilings_of(problem, wish), search);
    }
    const Vector<Trip> rows = find_efficient(problem, wish, search);
    return rows.empty() ? rows : find(Frontier(), ceilings_of(problem, rows), search);
}

} // namespace gtp
