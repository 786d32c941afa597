// The runs of a timetable in the hours after the group leaves, or before it meets, laid out for one search.
//
// The two ways mirror each other, so only the way home is ever searched. For the way there a window shows the timetable
// as in a film run backward: times count back from the meeting, each run goes from its last stop to its first, a
// departure is an arrival, and getting on is getting off. Everything that reads a window speaks of the way home.
//
// A trip with a headway is taken to run every minute, for those who are at its stop a whole headway earlier.
//
// Few searches need the whole horizon, so the calls are laid out one stretch of time after another, when first read.
#pragma once

#include "transit/timetable.hpp"

namespace gtp {

class Window {
public:
    struct Run {
        double shift; // what is added to its trip's times, before they are mirrored
        uint32_t trip;
        uint32_t first_call; // of the timetable's
        uint32_t call_count;
        mutable uint32_t first_departure = none; // of the window's, once it is laid out
        uint32_t first_link = 0;
    };

    // A way onto a run from another that needs no change: the vehicle is the same, or it waits.
    struct Link {
        uint32_t run;
        uint32_t on;
        uint32_t from_run;
        uint32_t off;
        bool stays_on;

        auto operator<=>(const Link&) const = default;
    };

    // What a search needs of every call. The timetable's own are too scattered to be read quickly.
    struct Departure {
        double time; // minus infinity if one may not get on
        uint32_t berth;
    };

    // A call at which one may get off. Its position counts along the run, from 0. One with no run only marks the end of
    // a stretch, and has the number of the next for its position.
    struct Arrival {
        double time;
        uint32_t run;
        uint32_t position;
    };

    // `forward` is the way there, which ends at the instant; the way home begins at it. The group may also
    // meet up to `last_time` earlier, or leave that much later.
    Window(const OpenTimetable& open, Direction way, Moment instant, double horizon, double last_time = 0);

    const OpenTimetable& open() const { return open_; }
    Direction way() const { return way_; }
    double horizon() const { return horizon_; }
    double last_time() const { return last_time_; }
    double length() const { return last_time_ + horizon_; }

    std::span<const Run> runs() const { return runs_; }

    size_t berth_count() const { return open_.timetable.berth_count(); }

    // By position.
    std::span<const Departure> departures(const Run& run) const {
        if (run.first_departure == none) {
            lay_out(run);
        }
        return std::span(departures_).subspan(run.first_departure, run.call_count);
    }

    // Those of a berth follow each other, earliest first, and end with one at infinity. Their numbers ascend.
    Arrival arrival(uint32_t number) const { return arrivals_[number]; }
    uint32_t first_arrival(uint32_t berth, uint32_t stretch = 0) const {
        if (stretch == first_arrivals_.size()) {
            add_stretch();
        }
        return first_arrivals_[stretch][berth];
    }
    uint32_t arrival_after(uint32_t number, uint32_t berth) const {
        return arrivals_[number].run != none ? number + 1 : first_arrival(berth, arrivals_[number].position);
    }

    // The changes after which one gets on at a berth.
    std::span<const Timetable::Change> changes_to(uint32_t berth) const {
        return open_.timetable.changes[way_].of(berth);
    }

    std::span<const Link> links_to(uint32_t run) const {
        const size_t end = run + 1 < runs_.size() ? runs_[run + 1].first_link : links_.size();
        return std::span(links_).first(end).subspan(runs_[run].first_link);
    }

    // Where the call is among the timetable's.
    uint32_t call_number(const Run& run, uint32_t position) const { return run.first_call + mirrored(run, position); }

    // With its times in seconds from the instant. One must be there to get on `early` seconds before it leaves.
    Timetable::Call call(const Run& run, uint32_t position, double early = 0) const {
        const Timetable::Call& stored = open_.timetable.calls.items[call_number(run, position)];
        const double arrival = stored.arrival + run.shift;
        const double departure = stored.departure + run.shift - early;
        return way_ == backward ? Timetable::Call{arrival, departure, stored.stop, stored.lets_on, stored.lets_off}
                                : Timetable::Call{-departure, -arrival, stored.stop, stored.lets_off, stored.lets_on};
    }

private:
    void add_runs_of(Day day, double day_starts);
    void add_run(uint32_t trip, double shift);
    void join_in_block(uint32_t earlier, uint32_t later);
    void join_by_rules();
    void join(uint32_t earlier, uint32_t off, uint32_t later, uint32_t on, bool stays_on);
    void index_links();
    uint32_t mirrored(const Run& run, uint32_t position) const {
        return way_ == backward ? position : run.call_count - 1 - position;
    }
    void lay_out(const Run& run) const;
    void add_stretch() const;
    Vector<uint32_t> runs_between(double begins, double ends) const;

    const OpenTimetable& open_;
    Direction way_;
    double horizon_;
    double last_time_;
    Vector<Run> runs_;
    Vector<Link> links_;
    size_t call_count_ = 0;                // of all runs
    mutable Vector<Departure> departures_; // it has room for all, and so never moves
    mutable Vector<double> arrival_times_; // beside each: infinite unless one may get off there within the horizon
    mutable Vector<Arrival> arrivals_;
    mutable Vector<Vector<uint32_t>> first_arrivals_; // by stretch and berth
    mutable double laid_out_until_ = -same_time;
};

} // namespace gtp
