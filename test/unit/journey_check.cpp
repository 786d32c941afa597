#include "journey_check.hpp"

#include <gtest/gtest.h>

namespace gtp::test {
namespace {

bool is_same(double a, double b) { return std::abs(a - b) <= time_tolerance; }

class Check {
public:
    Check(const PlainJourneys& plain, const PlainQuestion& question, const Timetable& timetable,
          std::span<const JourneyPart> parts)
        : plain_(plain), feed_(plain.feed), question_(question), timetable_(timetable), parts_(parts) {}

    void check_walk(const JourneyPart& walk, const Door& start, const Door& end, FollowedJourney& followed) const {
        EXPECT_FALSE(walk.from != none && walk.from == walk.to) << "a change at one stop has no walk";
        if (walk.is_listed) {
            EXPECT_TRUE(walk.from != none && walk.to != none);
            return;
        }
        const FeedStop from = walk.from == none ? FeedStop{{start}} : feed_.stops[stop(walk.from)];
        const FeedStop to = walk.to == none ? FeedStop{{end}} : feed_.stops[stop(walk.to)];
        const double needed = feed_.walk(from, to);
        ASSERT_NEAR(walk.ends - walk.starts, needed, time_tolerance);
        EXPECT_LE(needed, question_.rider.max_walk);
        std::set<double> on_roads;
        for (const FeedEntrance& out : from) {
            for (const FeedEntrance& in : to) {
                if (feed_.walk(out, in) == needed) {
                    on_roads.insert(feed_.streets->distance(out.door.place, in.door.place));
                }
            }
        }
        followed.least_on_roads += *on_roads.begin();
        followed.most_on_roads += *on_roads.rbegin();
    }

    // These are what a ride is drawn by.
    void check_calls(const JourneyPart& ride) const {
        ASSERT_LE(timetable_.calls.first[ride.trip], ride.first_call);
        ASSERT_LT(ride.first_call, ride.last_call);
        ASSERT_LT(ride.last_call, timetable_.calls.first[ride.trip + 1]);
        const Timetable::Call& on = timetable_.calls.items[ride.first_call];
        const Timetable::Call& off = timetable_.calls.items[ride.last_call];
        EXPECT_EQ(std::pair(on.stop, off.stop), std::pair(ride.from, ride.to));
        EXPECT_NEAR(off.arrival - on.departure, ride.ends - ride.starts, time_tolerance);
    }

    // Finds the rides of the parts from one on, with so many changes that are not preferred. A loop of no time can have
    // several calls that fit a ride, so all are tried.
    bool find_rides(size_t index, int unpreferred, std::vector<FeedRide>& found) const {
        if (index == parts_.size()) {
            return unpreferred == 0 &&
                   (found.empty() || found.back().run->calls[found.back().off].lets_off != Halt::never) &&
                   shows_requests(found);
        }
        if (parts_[index].trip == none) {
            return find_rides(index + 1, unpreferred, found);
        }
        for (FeedRide ride : rides_that_fit(parts_[index])) {
            ride.stays_on = parts_[index].stays_on;
            if (const std::optional<PlainChange> change = way_onto(ride, found, parts_[index - 1])) {
                ride.change = *change;
                found.push_back(ride);
                if (find_rides(index + 1, unpreferred - (change->is_preferred ? 0 : 1), found)) {
                    return true;
                }
                found.pop_back();
            }
        }
        return false;
    }

private:
    std::optional<int> number(uint32_t text) const {
        return text == none ? std::nullopt : std::optional(std::stoi(std::string(timetable_.text(text).value())));
    }
    int stop(uint32_t stored) const { return number(timetable_.stops[stored].id).value(); }

    std::vector<FeedRide> rides_that_fit(const JourneyPart& part) const {
        const int trip = number(timetable_.trips[part.trip].id).value();
        const std::optional<int> headsign = number(timetable_.headsign(part.trip, part.first_call));
        EXPECT_EQ(timetable_.headway(part.trip), feed_.trips[trip].headway);
        std::vector<FeedRide> rides;
        for (const FeedRun& run : plain_.runs) {
            for (size_t on = 0; run.trip == trip && on < run.calls.size(); ++on) {
                for (size_t off = on + 1; off < run.calls.size(); ++off) {
                    const FeedCall& first = run.calls[on];
                    const FeedCall& last = run.calls[off];
                    if (is_same(first.departure - question_.instant, part.starts) &&
                        is_same(last.arrival - question_.instant, part.ends) && first.stop == stop(part.from) &&
                        last.stop == stop(part.to) &&
                        headsign == (first.headsign ? first.headsign : feed_.trips[trip].headsign)) {
                        rides.push_back({&run, on, off});
                    }
                }
            }
        }
        return rides;
    }

    // Nothing unless the feed allows it, and the part before the ride shows it as it is.
    std::optional<PlainChange> way_onto(const FeedRide& ride, std::span<const FeedRide> earlier,
                                        const JourneyPart& shown) const {
        const FeedCall& on = ride.run->calls[ride.on];
        if (earlier.empty()) {
            const double ready = question_.instant + shown.ends + question_.rider.slack;
            return !ride.stays_on && on.lets_on != Halt::never &&
                           ready <= plain_.due(*ride.run, ride.on) + time_tolerance
                       ? std::optional(PlainChange())
                       : std::nullopt;
        }
        const FeedRide& before = earlier.back();
        const std::optional<PlainChange> change = ride.stays_on
                                                      ? plain_.stay_on(*before.run, before.off, *ride.run, ride.on)
                                                      : plain_.change(*before.run, before.off, *ride.run, ride.on);
        const bool walks = !ride.stays_on && before.run->calls[before.off].stop != on.stop;
        const bool is_shown =
            change && walks == (shown.trip == none) &&
            (!walks || (shown.is_listed == change->is_listed && is_same(shown.ends - shown.starts, change->walk)));
        return is_shown ? change : std::nullopt;
    }

    bool shows_requests(std::span<const FeedRide> rides) const {
        size_t count = 0;
        return std::ranges::all_of(parts_, [&](const JourneyPart& part) {
            if (part.trip == none) {
                return !part.is_on_request;
            }
            const FeedRide& ride = rides[count++];
            const bool gets_off = count == rides.size() || !rides[count].stays_on;
            return part.is_on_request == ((!ride.stays_on && ride.run->calls[ride.on].lets_on == Halt::on_request) ||
                                          (gets_off && ride.run->calls[ride.off].lets_off == Halt::on_request));
        });
    }

    const PlainJourneys& plain_;
    const PlainFeed& feed_;
    const PlainQuestion& question_;
    const Timetable& timetable_;
    std::span<const JourneyPart> parts_;
};

} // namespace

FollowedJourney check_journey(const PlainJourneys& plain, const PlainQuestion& question, const Door& home,
                              const Door& place, const Timetable& timetable, std::span<const JourneyPart> parts) {
    const Check check(plain, question, timetable, parts);
    const PlainJourney best = plain.best(home, place, question);
    const bool goes_there = question.way == forward;
    EXPECT_NEAR(parts.front().starts, goes_there ? -best.cost : 0, time_tolerance);
    EXPECT_TRUE(goes_there ? parts.back().ends <= time_tolerance : is_same(parts.back().ends, best.cost));
    EXPECT_TRUE(parts.front().from == none && parts.back().to == none);
    FollowedJourney followed;
    PlainEffort shown;
    for (size_t index = 0; index < parts.size(); ++index) {
        const JourneyPart& part = parts[index];
        if (index > 0) {
            const JourneyPart& before = parts[index - 1];
            // A vehicle that one stays on may go on from another stop.
            EXPECT_TRUE((part.from == before.to || (part.trip != none && before.trip != none)) && part.from != none);
            EXPECT_GE(part.starts, before.ends - time_tolerance);
            EXPECT_TRUE(part.trip != none || (before.trip != none && is_same(part.starts, before.ends)))
                << "a walk begins when the ride before it ends";
        }
        if (part.trip == none) {
            check.check_walk(part, goes_there ? home : place, goes_there ? place : home, followed);
            shown.walk += part.ends - part.starts;
        } else {
            check.check_calls(part);
            ++shown.rides;
        }
    }
    EXPECT_EQ(shown.rides, best.effort.rides);
    EXPECT_NEAR(shown.walk, best.effort.walk, time_tolerance);
    EXPECT_TRUE(check.find_rides(0, best.effort.unpreferred_changes, followed.rides)) << "the feed has no such rides";
    return followed;
}

} // namespace gtp::test
