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

class Goal {
public:
    virtual ~Goal() = default;

    // The envy that a trip may have and still be wanted, if it costs at least `total` and its key starts so.
    virtual EnvyLimit envy_limit(double total, Key start) const = 0;

    // No trip that costs this much or more is wanted.
    virtual double cutoff() const = 0;

    // How many trips of one total and envy may be wanted.
    virtual size_t alternatives() const = 0;

    virtual void offer(Trip trip) = 0;

    bool wants(double total, const Envy& envy, Key start) const {
        return total < cutoff() && envy_limit(total, start).admits(envy);
    }

    virtual Vector<Trip> take_trips() = 0;
};

// The best `count` feasible trips, no two with the same set of POIs, cheapest first.
class CheapestTrips final : public Goal {
public:
    CheapestTrips(double max_envy, size_t count) : max_envy_(max_envy), count_(count) {}

    EnvyLimit envy_limit(double total, Key start) const override;
    double cutoff() const override;
    size_t alternatives() const override { return count_; }
    void offer(Trip trip) override;
    Vector<Trip> take_trips() override { return std::move(trips_); }

private:
    double max_envy_;
    size_t count_;
    Vector<Trip> trips_;
    Vector<Vector<int64_t>> poi_sets_; // by trip
};

// The trips that no other beats on both envy and total, fairest first.
class Frontier final : public Goal {
public:
    EnvyLimit envy_limit(double total, Key start) const override;
    double cutoff() const override { return infinity; }
    size_t alternatives() const override { return 1; }
    void offer(Trip trip) override;
    Vector<Trip> take_trips() override;

private:
    Map<double, Trip> by_total_; // so envy falls along it
};

} // namespace gtp
