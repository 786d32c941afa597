#include "trip/goal.hpp"

namespace gtp {
namespace {

EnvyLimit clearly_fairer_than(const Trip& rival) {
    return {std::nextafter(rival.envy.value - rival.envy.slack(), -infinity), 0};
}

// What it takes to displace `rival` for a trip that is not clearly cheaper.
EnvyLimit limit_to_displace(const Trip& rival, double total, Key start) {
    if (!clearly_less(rival.total, total) && may_rank_before(start, rival)) {
        return {rival.envy.value};
    }
    return clearly_fairer_than(rival);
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

EnvyLimit BestTrips::envy_limit(const Bound& bound, Key start) const {
    if (trips_.size() < count_) {
        return {max_envy_};
    }
    if (minimize_ == Minimize::longest) {
        if (const int order = bound.costs.empty() ? -1 : compare_longest(burdens_.longest(bound.costs), trips_.back());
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
    EnvyLimit limit = limit_to_displace(trips_.back(), total, start);
    limit.most = std::min(limit.most, max_envy_);
    return limit;
}

double BestTrips::most_total_to_displace(const Trip& rival) const {
    if (minimize_ == Minimize::total) {
        return rival.total;
    }
    double total = 0;
    for (size_t member = 0; member < rival.member_costs.size(); ++member) {
        total += rival.longest + burdens_.discount(member);
    }
    return total;
}

void BestTrips::offer(Trip trip) {
    if (!wants({trip.total, trip.member_costs}, trip.envy, key_of(trip))) {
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
        cutoff_ = just_above(most_total_to_displace(trips_.back()));
    }
}

EnvyLimit Frontier::envy_limit(const Bound& bound, Key start) const {
    const double total = bound.total;
    // The rival is the fairest of the trips that cost no more.
    const double most = total / (1 - rounding);
    if (steps_.empty() || steps_.front().total > most) {
        return {infinity};
    }
    const Step* rival = steps_.data();
    for (size_t left = steps_.size(); left > 1; left -= left / 2) { // std::upper_bound mispredicts every other branch
        rival += rival[left / 2].total <= most ? left / 2 : 0;
    }
    return clearly_less(rival->total, total) ? rival->to_be_fairer : limit_to_displace(*rival->trip, total, start);
}

void Frontier::offer(Trip trip) {
    const double total = trip.total;
    if (!wants({total}, trip.envy, key_of(trip))) {
        return;
    }
    // The trips that it displaces lie together: no cheaper than it, and no fairer.
    const auto first = std::ranges::lower_bound(steps_, total * (1 - rounding), {}, &Step::total);
    const auto fairer =
        std::find_if(first, steps_.end(), [&](const Step& kept) { return !trip.envy.within(kept.trip->envy.value); });
    const EnvyLimit to_be_fairer = clearly_fairer_than(trip);
    steps_.insert(steps_.erase(first, fairer), Step{total, to_be_fairer, std::make_unique<Trip>(std::move(trip))});
}

Vector<Trip> Frontier::take_trips() {
    Vector<Trip> trips;
    trips.reserve(steps_.size());
    for (auto kept = steps_.rbegin(); kept != steps_.rend(); ++kept) {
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
