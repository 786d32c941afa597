#include "transit/window.hpp"

#include <cmath>
#include <numeric>

namespace gtp {

Window::Window(const OpenTimetable& open, Direction way, Moment instant, double horizon, double last_time)
    : open_(open), way_(way), horizon_(horizon), last_time_(last_time) {
    // Trips may last for days, and a service day can begin on the evening before it, when the clocks change.
    const Timetable::Facts& facts = open.timetable.facts;
    const auto days_in = [](double seconds) { return static_cast<Day>(seconds * one_second / one_day) + 2; };
    const Day today = open.clock->day_of(instant);
    const Day last = std::min(facts.last_day, today + days_in(length()));
    for (Day day = std::max(facts.first_day, today - days_in(length() + facts.latest_call)); day <= last; ++day) {
        add_runs_of(day, static_cast<double>(open.start_of(day) - instant) / one_second);
    }
    join_by_rules();
    index_links();
    departures_.reserve(call_count_);
    arrival_times_.reserve(call_count_);
}

void Window::add_runs_of(Day day, double day_starts) {
    const Timetable& timetable = open_.timetable;
    const double begins = (way_ == backward ? 0 : -length()) - day_starts - same_time; // on the service day
    const double ends = begins + length() + 2 * same_time;
    if (ends < 0 || begins > timetable.facts.latest_call) {
        return;
    }
    auto is_served = filled<uint8_t>(timetable.days.size());
    for (uint32_t service = 0; service < is_served.size(); ++service) {
        check_interrupt();
        is_served[service] = std::ranges::binary_search(timetable.days.of(service), day) ? 1 : 0;
    }
    uint32_t previous = none; // the day's run before this one, if that is in the window
    for (const Timetable::Run& run : timetable.runs) {
        check_interrupt();
        if (is_served[run.service] == 0) {
            continue;
        }
        // Between two runs that are further apart than their headway, the line does not run.
        constexpr double minute = 60;
        if (const Timetable::Run* const last = &run - (&run == timetable.runs.data() ? 0 : 1);
            last->trip == run.trip && run.starts - last->starts <= timetable.headway(run.trip) + same_time) {
            for (double minutes = std::max(1.0, std::ceil((begins - last->ends) / minute));
                 last->starts + minutes * minute < std::min(run.starts, ends); ++minutes) {
                add_run(run.trip, day_starts + last->starts + minutes * minute);
            }
        }
        if (run.ends < begins || run.starts > ends) {
            previous = none;
            continue;
        }
        add_run(run.trip, day_starts + run.starts);
        join_in_block(previous, runs_.size() - 1);
        previous = runs_.size() - 1;
    }
}

void Window::add_run(uint32_t trip, double shift) {
    check_interrupt();
    const Timetable& timetable = open_.timetable;
    const auto calls = static_cast<uint32_t>(timetable.calls.of(trip).size());
    append(runs_, {shift, trip, timetable.calls.first[trip], calls});
    require_at_most(call_count_ += calls, none - 1, "stop times within the horizon");
}

void Window::join_in_block(uint32_t earlier, uint32_t later) {
    const Timetable& timetable = open_.timetable;
    const uint32_t to = runs_[later].trip;
    const uint32_t block = timetable.trips[to].block;
    if (earlier == none || block == none || timetable.trips[runs_[earlier].trip].block != block) {
        return;
    }
    const uint32_t from = runs_[earlier].trip;
    const uint32_t last = runs_[earlier].call_count - 1;
    if (timetable.calls.of(from).back().stop == timetable.calls.of(to).front().stop &&
        !std::ranges::binary_search(timetable.links, Timetable::Link{from, to, last, 0, Timetable::Link::get_off})) {
        join(earlier, last, later, 0, true);
    }
}

// A rule for two trips joins each run of the one to the next run of the other.
void Window::join_by_rules() {
    const Timetable& timetable = open_.timetable;
    if (timetable.links.empty()) {
        return;
    }
    const auto trip_and_shift = [&](uint32_t run) { return std::pair(runs_[run].trip, runs_[run].shift); };
    auto by_trip = filled<uint32_t>(runs_.size());
    std::iota(by_trip.begin(), by_trip.end(), 0);
    sort_items(by_trip, [&](uint32_t a, uint32_t b) { return trip_and_shift(a) < trip_and_shift(b); });
    for (uint32_t earlier = 0; earlier < runs_.size(); ++earlier) {
        const Run& run = runs_[earlier];
        for (const Timetable::Link& link : items_with(timetable.links, run.trip, &Timetable::Link::from)) {
            check_interrupt();
            const double least_shift = run.shift + timetable.calls.of(link.from)[link.off].arrival - same_time -
                                       timetable.calls.of(link.to)[link.on].departure + timetable.headway(link.to);
            const auto later = std::ranges::lower_bound(by_trip, std::pair(link.to, least_shift), {}, trip_and_shift);
            if (link.kind != Timetable::Link::get_off && later != by_trip.end() && runs_[*later].trip == link.to) {
                join(earlier, link.off, *later, link.on, link.kind == Timetable::Link::stay_on);
            }
        }
    }
}

// The positions are the timetable's.
void Window::join(uint32_t earlier, uint32_t off, uint32_t later, uint32_t on, bool stays_on) {
    off = mirrored(runs_[earlier], off);
    on = mirrored(runs_[later], on);
    const Link link =
        way_ == backward ? Link{later, on, earlier, off, stays_on} : Link{earlier, off, later, on, stays_on};
    if (call(runs_[link.from_run], link.off).arrival <= call(runs_[link.run], link.on).departure + same_time) {
        append(links_, link);
    }
}

void Window::index_links() {
    require_at_most(links_.size(), none - 1, "transfers between trips within the horizon");
    sort_items(links_);
    uint32_t link = 0;
    for (uint32_t run = 0; run < runs_.size(); ++run) {
        while (link < links_.size() && links_[link].run < run) {
            ++link;
        }
        runs_[run].first_link = link;
    }
}

void Window::lay_out(const Run& run) const {
    run.first_departure = departures_.size();
    const double headway = open_.timetable.headway(run.trip);
    for (uint32_t position = 0; position < run.call_count; ++position) {
        const Timetable::Call each = call(run, position, headway);
        departures_.push_back({each.lets_on != Timetable::never ? each.departure : -infinity,
                               open_.timetable.berth_of(call_number(run, position))});
        const bool may_get_off =
            position > 0 && each.lets_off != Timetable::never && each.arrival <= length() + same_time;
        arrival_times_.push_back(may_get_off ? each.arrival : infinity);
    }
}

Vector<uint32_t> Window::runs_between(double begins, double ends) const {
    Vector<uint32_t> found;
    for (uint32_t number = 0; number < runs_.size(); ++number) {
        check_interrupt();
        const Run& run = runs_[number];
        if (call(run, 0).departure < ends &&
            call(run, run.call_count - 1, open_.timetable.headway(run.trip)).arrival >= begins) {
            append(found, number);
        }
    }
    return found;
}

// A counting sort by berth. Nothing refers to the new arrivals until the end, so an interruption does no harm.
void Window::add_stretch() const {
    // Each stretch takes some time for every berth, so it should hold a few calls for each.
    constexpr double shortest = 2400;
    const double least =
        std::max(shortest, length() * static_cast<double>(2 * berth_count()) / static_cast<double>(call_count_ + 1));
    const double begins = laid_out_until_;
    const double usual_end = std::max(begins, last_time_) + std::max(least, begins / 2);
    const double ends = usual_end + least < length() ? usual_end : infinity;
    const Vector<uint32_t> runs = runs_between(begins, ends);
    const auto for_each_arrival = [&](auto visit) {
        for (const uint32_t run : runs) {
            check_interrupt();
            const std::span<const Departure> calls = departures(runs_[run]);
            const std::span<const double> times = std::span(arrival_times_).subspan(runs_[run].first_departure);
            for (uint32_t position = 0; position < calls.size(); ++position) {
                if (times[position] >= begins && times[position] < ends) {
                    visit(calls[position].berth, Arrival{times[position], run, position});
                }
            }
        }
    };
    auto first = filled<uint32_t>(berth_count(), 1);
    for_each_arrival([&](uint32_t berth, const Arrival&) { ++first[berth]; });
    const size_t known = arrivals_.size();
    const size_t more = std::reduce(first.begin(), first.end(), size_t{0});
    require_at_most(known + more, none - 1, "stop times within the horizon");
    std::exclusive_scan(first.begin(), first.end(), first.begin(), static_cast<uint32_t>(known));
    grow(arrivals_, more);
    arrivals_.resize(known + more, {ends, none, static_cast<uint32_t>(first_arrivals_.size() + 1)});
    Vector<uint32_t> next = first;
    for_each_arrival([&](uint32_t berth, const Arrival& arrival) { arrivals_[next[berth]++] = arrival; });
    for (uint32_t berth = 0; berth < first.size(); ++berth) {
        std::span of_berth(arrivals_.begin() + first[berth], arrivals_.begin() + next[berth]);
        sort_items(of_berth, [](const Arrival& a, const Arrival& b) {
            return a.time != b.time ? a.time < b.time : std::tie(a.run, a.position) < std::tie(b.run, b.position);
        });
    }
    first_arrivals_.push_back(std::move(first));
    laid_out_until_ = ends;
}

} // namespace gtp
