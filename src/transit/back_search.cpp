#include "transit/back_search.hpp"

namespace gtp {
namespace {

Vector<Staircases::Step> first_arrivals_from(const Window& window, double earliest) {
    Vector<Staircases::Step> steps;
    steps.reserve(window.berth_count());
    for (uint32_t berth = 0; berth < window.berth_count(); ++berth) {
        check_interrupt();
        uint32_t number = window.first_arrival(berth);
        while (window.arrival(number).time < earliest) {
            number = window.arrival_after(number, berth);
        }
        steps.push_back({window.arrival(number).time, number});
    }
    return steps;
}

} // namespace

BackSearch::BackSearch(const Window& window, const Tariff& tariff, double max_walk, double earliest)
    : window_(window), tariff_(tariff), max_walk_(max_walk),
      runs_(filled(window.runs().size(), Staircases::Step{0, 0})),
      arrivals_(first_arrivals_from(window, earliest - 2 * same_time)),
      departures_(filled(window.berth_count(), Staircases::Step{earliest - 2 * same_time, none})) {}

void BackSearch::get_off_by(uint32_t berth, double deadline, double rank, const Onward& onward) {
    const uint32_t first = arrivals_.at(berth, rank).mark;
    uint32_t next = first;
    for (; window_.arrival(next).time <= deadline; next = window_.arrival_after(next, berth)) {
        if (const Window::Arrival arrival = window_.arrival(next); arrival.run != none) {
            claim(arrival.run, arrival.position, rank, onward);
        }
    }
    if (next > first) {
        arrivals_.raise(berth, rank, window_.arrival(next).time, next);
    }
}

void BackSearch::claim(uint32_t run, uint32_t off, double rank, const Onward& onward) {
    if (const uint32_t claimed = runs_.at(run, rank).mark; off > claimed) {
        __builtin_prefetch(&window_.departures(window_.runs()[run])[off - 1]); // for board()
        runs_.raise(run, rank, off, off);
        append(rides_, {rank, run, claimed, off, onward});
    }
}

std::span<const BackSearch::Boarding> BackSearch::board() {
    boardings_.clear();
    for (round_begins_ = boarded_; boarded_ < rides_.size(); ++boarded_) {
        check_interrupt();
        const Ride& ride = rides_[boarded_];
        const std::span<const Window::Departure> departures = window_.departures(window_.runs()[ride.run]);
        for (uint32_t position = ride.off; position-- > ride.claims_from;) {
            if (const auto [time, berth] = departures[position]; time > departures_.at(berth, ride.rank).reach) {
                departures_.raise(berth, ride.rank, time, boardings_.size());
                boardings_.push_back({time, ride.rank, berth, static_cast<uint32_t>(boarded_), position});
            }
        }
    }
    size_t kept = 0;
    for (size_t number = 0; number < boardings_.size(); ++number) {
        const Boarding boarding = boardings_[kept] = boardings_[number];
        kept += departures_.at(boarding.berth, boarding.rank).mark == number ? 1 : 0;
    }
    boardings_.resize(kept);
    return boardings_;
}

// Links come first, so that one stays on rather than gets off and on again.
void BackSearch::change() {
    for (auto number = static_cast<uint32_t>(round_begins_); number < boarded_; ++number) {
        const Ride ride = rides_[number];
        for (const Window::Link& link : window_.links_to(ride.run)) {
            check_interrupt();
            if (link.on >= ride.claims_from && link.on < ride.off) {
                claim(link.from_run, link.off, ride.rank + tariff_.ride, {number, link.on, none, link.stays_on});
            }
        }
    }
    std::ranges::for_each(boardings_, [&](const Boarding& boarding) { change_to(boarding); });
}

void BackSearch::forget_all_before(double rank) {
    rides_.clear();
    round_begins_ = boarded_ = 0;
    for (Staircases* const each : {&runs_, &arrivals_, &departures_}) {
        each->forget_before(rank);
    }
}

double BackSearch::walk_of(const Timetable::Change& change, uint32_t berth) const {
    const Timetable& timetable = window_.open().timetable;
    if ((change.flags & Timetable::Change::listed) == 0) {
        return std::max(0.0, change.seconds - timetable.facts.change_time);
    }
    return timetable.stop_of(change.berth) == timetable.stop_of(berth) ? 0 : change.seconds;
}

void BackSearch::change_to(const Boarding& boarding) {
    check_interrupt();
    const std::span<const Timetable::Change> changes = window_.changes_to(boarding.berth);
    const double least_rank = boarding.rank + tariff_.ride;
    for (uint32_t index = 0; index < changes.size(); ++index) {
        const Timetable::Change& change = changes[index];
        const double deadline = boarding.departure + same_time - change.seconds;
        if (next_arrival(change.berth, least_rank) > deadline) {
            continue;
        }
        const double walk = walk_of(change, boarding.berth);
        if ((change.flags & Timetable::Change::listed) != 0 || walk <= max_walk_ + same_time) {
            const bool is_preferred = (change.flags & Timetable::Change::preferred) != 0;
            get_off_by(change.berth, deadline,
                       least_rank + (is_preferred ? 0 : tariff_.unpreferred_change) + tariff_.second_on_foot * walk,
                       {boarding.ride, boarding.on, index});
        }
    }
}

} // namespace gtp
