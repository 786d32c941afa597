#include "solve/prospect.hpp"

#include "trip/member_bounds.hpp"
#include "trip/price.hpp"

namespace gtp {

Prospect::Prospect(CostTables& tables, Goal& goal)
    : problem_(tables.problem()), tables_(tables), goal_(goal), stop_count_(problem_.stops.size()),
      starts_differ_(tables.costs_depend_on_time() || problem_.schedule.may_wait()), stops_(stop_count_),
      legs_(stop_count_ - 1), times_(stop_count_), lags_behind_(stop_count_), costs_(problem_.members()),
      bounds_(problem_.members()) {}

uint32_t Prospect::first_wanted_start(Key key, std::span<const double> later_legs, double unknown, uint32_t start) {
    if (tables_.ends_decide()) {
        return start;
    }
    lay_out(key, later_legs, unknown);
    while (start < problem_.schedule.starts && !is_wanted_at(start)) {
        ++start;
    }
    return start < problem_.schedule.starts ? start : none;
}

void Prospect::offer(Key key, std::span<const double> later_legs, double first_leg, uint32_t start) {
    lay_out(key, later_legs, first_leg);
    for (; start < problem_.schedule.starts; ++start) {
        if (std::optional<Trip> trip =
                tables_.ends_decide() || is_wanted_at(start) ? price(tables_, stops_, legs_, start) : std::nullopt) {
            goal_.offer(std::move(*trip));
            if (!starts_differ_) {
                return;
            }
        }
    }
}

void Prospect::lay_out(Key key, std::span<const double> later_legs, double unknown) {
    key_ = key;
    newest_ = stop_count_ + 1 - key.size();
    stops_.front() = key.front();
    std::ranges::reverse_copy(key.subspan(1), stops_.begin() + static_cast<ptrdiff_t>(newest_));
    std::ranges::fill(legs_, 0);
    std::ranges::copy(later_legs, legs_.rbegin());
    std::ranges::fill(lags_behind_, std::array{false, false});
    lags_ = unknown_ = {};
    // The goal is to hear of a whole trip even if it is unfair, since it may beat others.
    envy_of_ends_ = {};
    if (newest_ > 1) {
        find_lags(unknown);
        envy_of_ends_ = tables_.envy(key[0], key[1]);
    } else if (stop_count_ > 1) {
        legs_.front() = unknown;
    }
}

void Prospect::find_lags(double unknown) {
    const Schedule& schedule = problem_.schedule;
    unknown_ = {unknown, problem_.has_penalties ? infinity : 0};
    bool is_in_lag = schedule.has_times();
    for (size_t position = newest_; position > 0; --position) {
        unknown_.latest += just_above(problem_.leg_limit(position));
        is_in_lag =
            is_in_lag && !schedule.stops[position].from && (position == newest_ || !schedule.stops[position].until);
        lags_.latest += is_in_lag ? just_above(problem_.leg_limit(position)) : 0;
    }
    if ((is_all_lag_ = is_in_lag && !problem_.has_penalties)) {
        lags_.earliest = unknown;
    } else if (is_in_lag && (tables_.costs_depend_on_time() || !problem_.due.empty()) &&
               !problem_.costs.can_gain_by_stopping()) {
        const Stop& newest = stops_[newest_];
        lags_.earliest = tables_.legs(stops_.front(), newest.layer, forward)[newest.site] * (1 - subtraction_error);
    }
    bool moves = schedule.has_times();
    for (size_t position = newest_; position < stop_count_ && moves; ++position) {
        const Timing& timing = schedule.stops[position];
        lags_behind_[position][forward] = !timing.from;
        moves = !timing.from && !timing.until && !schedule.leaves_just_in_time(position);
        lags_behind_[position][backward] = moves;
    }
}

bool Prospect::is_wanted_at(uint32_t start) {
    constexpr int most_stretches = 100; // without limits on legs there may be no end of them
    const Schedule& schedule = problem_.schedule;
    double lag = lags_.earliest;
    double probe = 0; // a stretch but the first begins just after its lag
    for (int stretch = 0; stretch < most_stretches; ++stretch) {
        check_interrupt();
        if (newest_ > 1) {
            legs_[newest_ - 1] = lag + probe;
        }
        const std::optional<double> waiting = schedule.has_times() ? schedule.follow(start, legs_, times_) : 0;
        if (!waiting) {
            return false;
        }
        const std::optional<double> closed_for = find_closure();
        const double steady_for = closed_for ? *closed_for : price_members(lag + probe);
        const double length = std::max(0.0, std::min(probe + steady_for, lags_.latest - lag));
        if (!closed_for) {
            for (size_t member = 0; member < costs_.size(); ++member) {
                const auto& [least, slope, is_exact] = costs_[member];
                bounds_[member] = least + (slope < 0 ? slope * (length - probe) : -slope * probe);
            }
            const Bound bound = {problem_.shares.total(bounds_), bounds_, {newest_ > 1 ? 0 : *waiting, start}};
            if (goal_.wants(bound, least_envy(lag + probe, length), key_)) {
                return true;
            }
        }
        if ((lag += length) >= lags_.latest) {
            return false;
        }
        // Those who attend every stop pay the lag, whatever else they pay.
        if (const auto least = tables_.costs(key_[0], key_[1], lag);
            !goal_.wants({problem_.shares.total(least), least}, envy_of_ends_, {})) {
            return false;
        }
        probe = std::max(1e-8, 1e-15 * std::abs(times_.back().ends));
    }
    return true;
}

// If some known stop is closed, how much more lag it takes to change that.
std::optional<double> Prospect::find_closure() {
    for (size_t position = 0; position < stop_count_ && problem_.hours_vary; ++position) {
        const SiteHours hours =
            is_known(position) ? problem_.hours_at(stops_[position].layer, stops_[position].site) : SiteHours();
        if (!hours.vary || (position == 0 && newest_ > 1 && problem_.schedule.leaves_just_in_time(0))) {
            continue;
        }
        if (const Openings::Verdict verdict = hours.openings->during(times_[position]);
            verdict.openness == Openness::closed) {
            return lags_behind_[position][forward] ? std::max(0.0, verdict.until - times_[position].begins) : infinity;
        }
    }
    return std::nullopt;
}

// Returns for how much more lag all their costs run straight.
double Prospect::price_members(double lag) {
    double steady_for = lag < unknown_.earliest ? unknown_.earliest - lag : infinity;
    for (size_t member = 0; member < costs_.size(); ++member) {
        costs_[member] = price_member(member, lag, steady_for);
    }
    return steady_for;
}

Prospect::Cost Prospect::price_member(size_t member, double lag, double& steady_for) {
    const Share& share = problem_.shares[member];
    const size_t first = share.end_stop(forward, stop_count_);
    const size_t last = share.end_stop(backward, stop_count_);
    if (!is_known(last) || (last == 0 && newest_ > 1 && problem_.schedule.leaves_just_in_time(0))) {
        return {tables_.part_costs().whole(member, stops_.front().site)};
    }
    Cost cost = {0, 0, is_known(first)};
    const auto add_own_leg = [&](Direction way, const Stop& stop, double time) {
        const OwnLeg leg = tables_.own_leg(member, way, stop, time);
        cost.least += leg.cost;
        if (lags_behind_[way == forward ? first : last][way]) {
            cost.slope += leg.slope;
            steady_for = std::min(steady_for, leg.steady_for);
        }
    };
    if (is_known(first)) {
        add_own_leg(forward, stops_[first], times_[first].begins);
        cost.least += penalty_at(problem_, stops_[first]);
    } else {
        cost.least = tables_.part_costs().so_far(member, newest_, stops_[newest_].site);
    }
    for (size_t position = is_known(first) ? first + 1 : newest_ + 1; position <= last; ++position) {
        if (position == newest_ && newest_ > 1) {
            cost.least += std::max(lag, unknown_.earliest) + penalty_at(problem_, stops_[position]);
            cost.slope += lag >= unknown_.earliest ? 1 : 0;
        } else if (is_known(position)) {
            cost.least += legs_[position - 1] + penalty_at(problem_, stops_[position]);
        }
    }
    if (share.fetches && is_known(first)) {
        const double fetch = fetch_between(tables_, stops_[first], stops_[last]);
        cost.least += fetch;
        add_own_leg(backward, stops_[first], times_[last].ends + fetch);
    } else if (!share.fetches && problem_.shares.homeward) {
        add_own_leg(backward, stops_[last], times_[last].ends);
    }
    return cost;
}

// The member with the largest burden is compared with each whose cost is known.
Envy Prospect::least_envy(double lag, double length) const {
    const Shares& shares = problem_.shares;
    if (newest_ <= 1 || (problem_.hours_vary && problem_.has_penalties)) {
        return envy_of_ends_;
    }
    const auto burden = [&](size_t member) {
        return shares[member].weight * costs_[member].least + shares.handicap(member);
    };
    const auto weight_of_unknown = [&](size_t member) {
        return shares[member].first_stop == 0 && shares[member].last_stop >= newest_ ? shares[member].weight : 0;
    };
    size_t worst = 0;
    for (size_t member = 1; member < costs_.size(); ++member) {
        worst = burden(member) > burden(worst) ? member : worst;
    }
    const double rest = is_all_lag_ ? 0 : std::max(0.0, unknown_.latest - std::max(lag, unknown_.earliest));
    const auto loss = [](double rate, double most) { return rate > 0 ? rate * most : 0; };
    double envy = 0;
    for (size_t member = 0; member < costs_.size(); ++member) {
        if (costs_[member].is_exact) {
            const double slopes =
                shares[member].weight * costs_[member].slope - shares[worst].weight * costs_[worst].slope;
            envy = std::max(envy, burden(worst) - burden(member) - loss(slopes, length) -
                                      loss(weight_of_unknown(member) - weight_of_unknown(worst), rest));
        }
    }
    envy -= subtraction_error * burden(worst); // a huge penalty is in both burdens
    return envy > envy_of_ends_.value ? Envy{envy, burden(worst)} : envy_of_ends_;
}

} // namespace gtp
