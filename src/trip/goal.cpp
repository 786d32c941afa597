#include "trip/goal.hpp"

namespace gtp {
namespace {

EnvyLimit clearly_fairer_than(const Trip& held) {
    return {std::nextafter(held.envy.value - held.envy.slack(), -infinity), 0};
}

// What it takes to displace `held` for a trip that is not clearly cheaper.
EnvyLimit limit_to_displace(const Trip& held, const Bound& bound, Key start) {
    const std::partial_ordering order = bound.delay <=> held.delay;
    if (!clearly_less(held.total, bound.total) && (order < 0 || (order == 0 && may_rank_before(start, held)))) {
        return {held.envy.value};
    }
    return clearly_fairer_than(held);
}

Vector<int64_t> poi_set_of(const Trip& trip) {
    Vector<int64_t> pois;
    for (const Stop& stop : trip.stops) {
        pois.push_back(stop.poi);
    }
    std::sort(pois.begin(), pois.end());
    pois.erase(std::unique(pois.begin(), pois.end()), pois.end());
    return pois;
}

} // namespace

BestTrips::BestTrips(const Shares& shares, const Wish& wish, double max_envy)
    : shares_(shares), minimize_(wish.minimize), max_envy_(max_envy), count_(wish.count) {
    if (wish.to_match.total < infinity) {
        limit_to_those_that_match(wish.to_match);
    }
}

EnvyLimit BestTrips::envy_limit(const Bound& bound, Key start) const {
    if (trips_.size() < count_) {
        return {max_envy_};
    }
    if (minimize_ == Minimize::longest) {
        if (const int order = bound.costs.empty() ? -1 : compare_longest(shares_.longest(bound.costs), trips_.back());
            order != 0) {
            return order < 0 ? EnvyLimit{max_envy_} : no_envy_will_do;
        }
    }
    const double total = bound.total;
    if (clearly_less(total, trips_.back().total)) {
        return {max_envy_};
    }
    if (clearly_less(trips_.back().total, total)) {
        return no_envy_will_do;
    }
    EnvyLimit limit = limit_to_displace(trips_.back(), bound, start);
    limit.most = std::min(limit.most, max_envy_);
    return limit;
}

void BestTrips::limit_to_those_that_match(Record held) {
    if (minimize_ == Minimize::total) {
        cutoff_ = just_above(held.total);
        return;
    }
    const double longest = held.longest + rounding * held.total / static_cast<double>(shares_.members());
    most_costs_.resize(shares_.members());
    for (size_t member = 0; member < most_costs_.size(); ++member) {
        most_costs_[member] = shares_.cost_at(member, longest);
    }
    cutoff_ = just_above(shares_.total(most_costs_));
}

void BestTrips::offer(Trip trip) {
    if (!wants(bound_of(trip), trip.envy, key_of(trip))) {
        return;
    }
    Vector<int64_t> pois = poi_set_of(trip);
    const auto remove = [this](size_t index) {
        trips_.erase(trips_.begin() + index);
        poi_sets_.erase(poi_sets_.begin() + index);
    };
    const size_t same_set = std::find(poi_sets_.begin(), poi_sets_.end(), pois) - poi_sets_.begin();
    if (same_set < trips_.size()) {
        if (!is_better(trip, trips_[same_set], minimize_)) {
            return;
        }
        remove(same_set);
    } else if (trips_.size() == count_) {
        remove(count_ - 1);
    }
    const auto after =
        std::find_if(trips_.begin(), trips_.end(), [&](const Trip& kept) { return is_better(trip, kept, minimize_); });
    poi_sets_.insert(poi_sets_.begin() + (after - trips_.begin()), std::move(pois));
    trips_.insert(after, std::move(trip));
    if (trips_.size() == count_) {
        limit_to_those_that_match({trips_.back().total, trips_.back().longest});
    }
}

EnvyLimit Frontier::envy_limit(const Bound& bound, Key start) const {
    const double total = bound.total;
    // The trip to displace is the fairest of the trips that cost no more.
    const double most = total / (1 - rounding);
    if (kept_.empty() || kept_.front().total > most) {
        return {infinity};
    }
    const Kept* held = kept_.data();
    for (size_t left = kept_.size(); left > 1; left -= left / 2) { // std::upper_bound mispredicts every other branch
        held += held[left / 2].total <= most ? left / 2 : 0;
    }
    return clearly_less(held->total, total) ? held->to_be_fairer : limit_to_displace(*held->trip, bound, start);
}

void Frontier::offer(Trip trip) {
    const double total = trip.total;
    if (!wants({total}, trip.envy, key_of(trip))) {
        return;
    }
    // The trips that it displaces lie together: no cheaper than it, and no fairer.
    const auto first = std::ranges::lower_bound(kept_, total * (1 - rounding), {}, &Kept::total);
    const auto fairer =
        std::find_if(first, kept_.end(), [&](const Kept& kept) { return !trip.envy.within(kept.trip->envy.value); });
    const EnvyLimit to_be_fairer = clearly_fairer_than(trip);
    kept_.insert(kept_.erase(first, fairer), Kept{total, to_be_fairer, std::make_unique<Trip>(std::move(trip))});
}

Vector<Trip> Frontier::take_trips() {
    Vector<Trip> trips;
    trips.reserve(kept_.size());
    for (auto kept = kept_.rbegin(); kept != kept_.rend(); ++kept) {
        check_interrupt();
        trips.push_back(std::move(*kept->trip));
    }
    return trips;
}

void Fairest::offer(Trip trip) {
    if (limit_.admits(trip.envy)) {
        limit_ = trip.envy.within(enough_) ? no_envy_will_do : fairer_than(trip.envy);
        trips_.clear();
        trips_.push_back(std::move(trip));
    }
}

} // namespace gtp
