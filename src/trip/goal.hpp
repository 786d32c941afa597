// What a search is looking for. A goal keeps the trips found so far and says what could still improve on them.
#pragma once

#include "trip/trip.hpp"

namespace gtp {

struct EnvyLimit {
    double most;
    double lenience = rounding; // the share of Envy::scale by which `most` may be passed

    bool admits(const Envy& envy) const { return envy.value - lenience * envy.scale <= most; }
};

constexpr EnvyLimit no_envy_will_do = {-infinity, 0};

// Chasing the last bits would visit every stop of a district where envy is the same.
inline EnvyLimit fairer_than(const Envy& envy) {
    return {std::nextafter(envy.value - envy.slack() / 1000, -infinity), 0};
}

// Just above a total and its ties, also at zero.
inline double just_above(double total) { return total * (1 + 4 * rounding) + std::numeric_limits<double>::min(); }

// How much all costs can grow before one of them is clearly over its limit.
inline double room_below(std::span<const double> limits, std::span<const double> costs) {
    double room = infinity;
    for (size_t member = 0; member < limits.size(); ++member) {
        room = std::min(room, just_above(limits[member]) - costs[member]);
    }
    return room;
}

// The least that the trips in some part of a search can cost.
struct Bound {
    double total;
    std::span<const double> costs = {}; // by member; may be left out, and is unless the goal weighs members
    Delay delay = {};
};

inline Bound bound_of(const Trip& trip) { return {trip.total, trip.member_costs, trip.delay}; }

class Goal {
public:
    virtual ~Goal() = default;

    // The envy that a trip may have and still be wanted, if it costs at least so much and its key starts so.
    virtual EnvyLimit envy_limit(const Bound& bound, Key start) const = 0;

    // No trip that costs this much or more in total is wanted.
    virtual double cutoff() const { return infinity; }

    // For a goal that weighs members: no trip is wanted that costs every member so much more than this, or yet more.
    virtual double room(std::span<const double> /*costs*/) const { return infinity; }

    // Whether the cutoff or the room rules anything out yet.
    virtual bool limits_costs() const { return cutoff() < infinity; }

    // How many trips of the same costs may be wanted.
    virtual size_t alternatives() const { return 1; }

    // Whether it looks at the members' own costs.
    virtual bool weighs_members() const { return false; }

    // The parts of a search with the least total had best come first. If instead it is those with the least longest
    // burden, these say what a burden is.
    virtual const Shares* ranks_by_longest() const { return nullptr; }

    // Whether any one of the trips that have the same costs will do.
    virtual bool ignores_ties() const { return false; }

    // It may be offered any trip that exists, wanted or not.
    virtual void offer(Trip trip) = 0;

    bool wants(const Bound& bound, const Envy& envy, Key start) const {
        return bound.total < cutoff() && envy_limit(bound, start).admits(envy);
    }

    virtual Vector<Trip> take_trips() = 0;
};

// The best feasible trips, no two with the same set of POIs, best first.
class BestTrips final : public Goal {
public:
    BestTrips(const Shares& shares, const Wish& wish, double max_envy);

    EnvyLimit envy_limit(const Bound& bound, Key start) const override;
    double cutoff() const override { return cutoff_; }
    double room(std::span<const double> costs) const override { return room_below(most_costs_, costs); }
    size_t alternatives() const override { return count_; }
    bool weighs_members() const override { return minimize_ == Minimize::longest; }
    const Shares* ranks_by_longest() const override { return weighs_members() ? &shares_ : nullptr; }
    void offer(Trip trip) override;
    Vector<Trip> take_trips() override { return std::move(trips_); }

private:
    void limit_to_those_that_match(Record held);

    const Shares& shares_;
    Minimize minimize_;
    double max_envy_;
    size_t count_;
    double cutoff_ = infinity;
    Vector<double> most_costs_; // by member, or empty
    Vector<Trip> trips_;
    Vector<Vector<int64_t>> poi_sets_; // by trip
};

// The trips that no other beats on both envy and total, fairest first.
class Frontier final : public Goal {
public:
    EnvyLimit envy_limit(const Bound& bound, Key start) const override;
    void offer(Trip trip) override;
    Vector<Trip> take_trips() override;

private:
    struct Kept {
        double total;
        EnvyLimit to_be_fairer;
        std::unique_ptr<Trip> trip;
    };

    Vector<Kept> kept_; // by total, so envy falls along it
};

// Any one trip with the least envy, or with no more than is `enough`.
class Fairest final : public Goal {
public:
    explicit Fairest(double enough) : enough_(enough) {}

    EnvyLimit envy_limit(const Bound& /*bound*/, Key /*start*/) const override { return limit_; }
    double cutoff() const override { return limit_.most < 0 ? 0 : infinity; }
    bool ignores_ties() const override { return true; }
    void offer(Trip trip) override;
    Vector<Trip> take_trips() override { return std::move(trips_); }

private:
    double enough_;
    EnvyLimit limit_ = {infinity};
    Vector<Trip> trips_;
};

// Any trip that beats a given one. A search that takes the cheapest parts first finds a good one.
class AnyRival final : public Goal {
public:
    explicit AnyRival(const Trip& trip) : costs_(trip.member_costs), cutoff_(just_above(trip.total)) {}

    EnvyLimit envy_limit(const Bound& bound, Key /*start*/) const override {
        return bound.costs.empty() || beats(bound.costs, costs_) ? EnvyLimit{infinity} : no_envy_will_do;
    }
    double cutoff() const override { return cutoff_; }
    double room(std::span<const double> costs) const override { return room_below(costs_, costs); }
    bool weighs_members() const override { return true; }
    bool ignores_ties() const override { return true; }
    Vector<Trip> take_trips() override { return std::move(trips_); }

    void offer(Trip trip) override {
        if (wants(bound_of(trip), trip.envy, {})) {
            cutoff_ = 0;
            trips_.assign(1, trip);
        }
    }

private:
    std::span<const double> costs_;
    double cutoff_;
    Vector<Trip> trips_;
};

} // namespace gtp
