// A rider's costs and journeys, there and home, against trying every departure. An instance is one random timetable
// with one rider, some places, and a time or a range of times. `make soak` sets their number through GTP_INSTANCES.
#include <gtest/gtest.h>

#include <numeric>

#include "cases.hpp"
#include "journey_check.hpp"
#include "random_feed.hpp"
#include "transit/hops.hpp"

namespace gtp::test {
namespace {

constexpr double day_length = 86'400;

// Often just beside the start of a service day, midnight, or a change of the clocks.
double random_instant(World& world) {
    const double day = world.pick(spring_day - 1, autumn_day + 2);
    const double in_utc = world.pick(0, 1) == 0 ? 3600 * world.pick(-2, 1) : world.pick(0, 86'399);
    return day * day_length + in_utc + 0.25 * world.pick(-40, 40) * world.pick(0, 1);
}

// Where walks are short, nobody changes. A few such worlds stay, for their ties.
World slow_world(uint32_t seed) {
    for (uint32_t attempt = 0;; ++attempt) {
        World world(seed + attempt * 1'000'003, {.most_pois = 1, .most_stops = 1});
        if (seed % 4 == 1 || typical_walk(world) >= 40) {
            return world;
        }
    }
}

void for_each_call(PlainFeed& feed, void (*change)(FeedCall&)) {
    std::ranges::for_each(feed.trips, [&](FeedTrip& trip) { std::ranges::for_each(trip.calls, change); });
}

template <int Type>
void drop_transfers(PlainFeed& feed) {
    std::erase_if(feed.transfers, [](const FeedTransfer& row) { return row.type == Type; });
}

// Each takes one trouble out of a feed. If that changes a best journey, the trouble mattered.
const std::map<std::string, void (*)(PlainFeed&)> remedies = {
    {"the clocks' change", [](PlainFeed& feed) { feed.clocks_change = false; }},
    {"a ban on getting on",
     [](PlainFeed& feed) { for_each_call(feed, [](FeedCall& at) { at.lets_on = Halt::always; }); }},
    {"a ban on getting off",
     [](PlainFeed& feed) { for_each_call(feed, [](FeedCall& at) { at.lets_off = Halt::always; }); }},
    {"a day without service", [](PlainFeed& feed) { std::ranges::fill(feed.days, std::set(feed.days.front())); }},
    {"change_time", [](PlainFeed& feed) { feed.change_time = 0; }},
    {"max_change_walk", [](PlainFeed& feed) { feed.max_change_walk = 1e9; }},
    {"transfer_type 0", drop_transfers<0>},
    {"transfer_type 1", drop_transfers<1>},
    {"transfer_type 2", drop_transfers<2>},
    {"transfer_type 3", drop_transfers<3>},
    {"transfer_type 4", drop_transfers<4>},
    {"transfer_type 5", drop_transfers<5>},
    {"a transfer at one stop",
     [](PlainFeed& feed) {
         std::erase_if(feed.transfers, [](const FeedTransfer& row) { return row.from.stop == row.to.stop; });
     }},
    {"a second entrance",
     [](PlainFeed& feed) {
         std::ranges::for_each(feed.stops, [](FeedStop& stop) { stop.resize(stop.empty() ? 0 : 1); });
     }},
    {"access_time",
     [](PlainFeed& feed) {
         for (FeedStop& stop : feed.stops) {
             std::ranges::for_each(stop, [](FeedEntrance& entrance) { entrance.access_time = 0; });
         }
     }},
};

// The same for what the rider asks.
const std::map<std::string, void (*)(PlainQuestion&)> concessions = {
    {"the horizon", [](PlainQuestion& asked) { asked.horizon += 1000; }},
    {"being due", [](PlainQuestion& asked) { asked.most = infinity; }},
    {"slack", [](PlainQuestion& asked) { asked.rider.slack = 0; }},
    {"ride_gain", [](PlainQuestion& asked) { asked.rider.ride_gain = 0; }},
    {"max_walk", [](PlainQuestion& asked) { asked.rider.max_walk = infinity; }},
};

// Stops some work at one of its checks for an interrupt. Returns whether it had so many.
template <class Work>
bool interrupt(size_t check, Work work) {
    struct Stopped : std::exception {};
    static constexpr std::sig_atomic_t always = 1;
    static size_t left = 0;
    left = check;
    interrupt_source = {&always, [] { left-- == 0 ? throw Stopped() : void(); }};
    bool is_stopped = false;
    try {
        work();
    } catch (const Stopped&) {
        is_stopped = true;
    }
    interrupt_source = {};
    return is_stopped;
}

class Instance {
public:
    Instance(World& world, const Network& streets, bool is_dense, Cases& cases)
        : world_(world), is_dense_(is_dense), instant_(random_instant(world)),
          feed_(random_feed(world, {&instant_, 1}, is_dense)), stored_(image_of(feed_, streets), made_up_clock()),
          cases_(cases) {
        const int walk = typical_walk(world);
        const int longest_step = is_dense ? 600 : world.pick(0, 1) * walk / 3; // in quarters of a second
        home_ = {random_place(), 0.25 * world.pick(0, 8) * world.pick(0, 1)};
        for (int count = is_dense ? world.pick(200, 400) : world.pick(1, 12); count > 0; --count) {
            places_.push_back({random_place(), 0.25 * world.pick(0, longest_step)});
        }
        const std::array<double, 4> horizons = {14'400, 14'400, 0.25 * world.pick(0, 4 * walk), day_length};
        horizon_ = horizons[world.pick(0, is_dense ? 1 : 3)];
        last_time_ = 0.25 * world.pick(1, is_dense ? 400 : 6 * walk);
        rider_ = random_rider(world);
        if (is_dense) {
            rider_ = {.ride_gain = std::min(rider_.ride_gain, 2.0)}; // so that many arrivals are of use
        }
        EXPECT_TRUE(image_of(feed_, streets, world.pick(1, 1000)) == image_of(feed_, streets))
            << "the image depends on the order of the rows";
    }

    void check() {
        const double longest = horizon_;
        const PlainJourneys plain(feed_, instant_, longest + last_time_, rider_.max_walk);
        for (const Direction way : {forward, backward}) {
            SCOPED_TRACE(way == forward ? "the way there" : "the way home");
            way_ = way;
            due_ = infinity;
            horizon_ = longest;
            move_home(plain);
            draw_due(plain, 0);
            check_fixed_time(plain);
            draw_due(plain, some_time());
            check_range_of_times(plain);
        }
    }

private:
    // Most are at a stop, where riding has the best chance.
    Place random_place() {
        const FeedStop& stop = feed_.stops[world_.pick(0, static_cast<int>(feed_.stops.size()) - 1)];
        return !stop.empty() && world_.pick(0, 3) > 0 ? stop.back().door.place : world_.random_place();
    }

    double some_time() { return 0.25 * world_.pick(0, static_cast<int>(4 * last_time_)); }

    // Times count from the instant, towards home.
    PlainQuestion question_at(double time) const {
        return {way_, instant_ + (way_ == forward ? -time : time), horizon_, rider_, due_ - time};
    }

    // Left to chance, few journeys would have a change. The place with the most rides comes first, and its journey may
    // take just the horizon.
    void move_home(const PlainJourneys& plain) {
        PlainJourney hardest;
        for (int tries = is_dense_ ? 0 : 6; tries > 0; --tries) {
            const Door home = {random_place(), home_.step};
            for (Door& place : places_) {
                if (const PlainJourney best = plain.best(home, place, question_at(0));
                    best.effort.rides > hardest.effort.rides) {
                    hardest = best;
                    home_ = home;
                    std::swap(place, places_.front());
                }
            }
        }
        horizon_ = world_.pick(0, 7) == 0 ? std::min(horizon_, hardest.cost) : horizon_;
    }

    // A real journey just meets it, or just fails to.
    void draw_due(const PlainJourneys& plain, double time) {
        due_ = infinity;
        if (world_.pick(0, 1) == 0) {
            due_ = time + plain.best(home_, places_.front(), question_at(time)).cost - 0.25 * world_.pick(0, 1);
        }
    }

    // The product's callers allow for rounding in the same way.
    double lenient_due() const { return due_ + time_tolerance; }

    void expect_cost(double cost, double best) const {
        EXPECT_TRUE(cost == best || std::abs(cost - best) <= time_tolerance) << cost << " should be " << best;
    }

    void check_fixed_time(const PlainJourneys& plain) {
        const Window window(stored_.opened(), way_, moment_of(instant_), horizon_);
        const Rider rider(window, riding_of(rider_), home_.place, home_.step);
        const std::vector<double> costs = costs_by(rider, places_);
        std::set<double> ridden;
        for (size_t number = 0; number < places_.size() && !testing::Test::HasFailure(); ++number) {
            SCOPED_TRACE(concat("place ", number));
            const Door& place = places_[number];
            const PlainJourney best = plain.best(home_, place, question_at(0));
            count("no way", best.cost == infinity);
            expect_cost(costs[number] + home_.step, best.cost);
            if (best.effort.rides > 0) {
                ridden.insert(best.cost);
            }
            if (number < 24) {
                expect_cost(costs_by(rider, {&place, 1}).front() + home_.step, best.cost);
                follow_journey(plain, rider, place, 0);
            }
        }
        count("over 64 distinct arrivals", ridden.size() > 64);
        if (!is_dense_) {
            count_what_matters(plain);
        }
    }

    void check_range_of_times(const PlainJourneys& plain) {
        const Window window(stored_.opened(), way_, moment_of(instant_), horizon_, last_time_);
        const Rider rider(window, riding_of(rider_), home_.place, home_.step);
        Sweeper sweeper(stored_.opened().network);
        const auto walks_from = [&](const Door& door) {
            return first_walks(window, sweeper, select_place(sweeper.network(), door.place), 0);
        };
        // A time limit may stop a search anywhere, and the trip that was found by then is still priced with it.
        const Vector<double> nowhere = filled(window.open().timetable.stops.size(), infinity);
        count("an interrupted search",
              interrupt(static_cast<size_t>(4 * last_time_) % 200, [&] { rider.catches(0, nowhere, infinity); }));
        const std::vector<double> bounds = costs_by(rider, places_);
        const Vector<double> without_waiting = times_without_waiting(
            window,
            walks_to_stops(window.open(), sweeper, select_place(sweeper.network(), home_.place), 0, way_, infinity));
        for (size_t number = 0; number < std::min<size_t>(places_.size(), 4); ++number) {
            const Door& place = places_[number];
            const Vector<double> walks = walks_from(place);
            const Catches catches = rider.catches(place.step, walks, walk_between_roads(place.place));
            const double quickest = std::transform_reduce(walks.begin(), walks.end(), without_waiting.begin(), infinity,
                                                          std::ranges::min, std::plus());
            // This goes through the whole range, and looks at both ends of each stretch that has one choice.
            constexpr double grain = 1.0 / 16;
            for (double time = 0; time <= last_time_ && !testing::Test::HasFailure();) {
                SCOPED_TRACE(concat("place ", number, " at ", time));
                const Choice choice = catches.choose(time, lenient_due());
                ASSERT_TRUE(choice.since <= time && time <= choice.until);
                const double first = grain * std::ceil(std::max(0.0, choice.since + same_time / 2) / grain);
                const double last = grain * std::floor(std::min(last_time_, choice.until) / grain);
                for (const double other : {std::min(first, time), time, std::midpoint(time, last), last}) {
                    const PlainJourney best = plain.best(home_, place, question_at(other));
                    expect_cost(choice.cost - (choice.ride != nullptr ? other - time : 0), best.cost);
                    EXPECT_EQ(choice.ride != nullptr ? choice.ride->rides : 0, best.effort.rides);
                    EXPECT_LE(bounds[number] + home_.step, best.cost + time_tolerance);
                    EXPECT_TRUE(best.effort.rides == 0 || quickest + rider_.slack <= best.cost + time_tolerance);
                }
                count("the choice changes within a range", time > 0);
                time = last + (is_dense_ ? 10 : grain);
            }
            follow_journey(plain, rider, place, some_time());
        }
    }

    void follow_journey(const PlainJourneys& plain, const Rider& rider, const Door& place, double time) {
        const PlainQuestion question = question_at(time);
        const PlainJourney best = plain.best(home_, place, question);
        if (best.cost == infinity) {
            return;
        }
        const Vector<JourneyPart> parts = rider.journey(place.place, place.step, time, lenient_due());
        count_troubles(plain, check_journey(plain, question, home_, place, stored_.opened().timetable, parts).rides);
        const bool rides = best.effort.rides > 0;
        count("steps at both ends", rides && home_.step > 0 && place.step > 0);
        count("a ride that lasts the whole horizon", rides && best.cost == horizon_);
        count("a ride that is just in time", rides && best.cost == question.most);
        count("a ride in spite of a huge gain", rides && rider_.ride_gain > 1e9);
        count("a walk beyond the horizon", best.cost > horizon_);
        count("a stop on request", std::ranges::any_of(parts, &JourneyPart::is_on_request));
    }

    size_t& seen(const std::string& name) { return cases_[name + (way_ == forward ? ", there" : ", home")]; }
    void count(const std::string& name, bool occurred) { seen(name) += occurred ? 1 : 0; }

    double walk_between_roads(const Place& place) const {
        return way_ == forward ? world_.distance(home_.place, place) : world_.distance(place, home_.place);
    }

    std::vector<double> costs_by(const Rider& rider, std::span<const Door> doors) const {
        std::vector<std::optional<Place>> places;
        std::vector<double> steps;
        std::vector<double> costs;
        for (const Door& door : doors) {
            places.emplace_back(door.place);
            steps.push_back(door.step);
            costs.push_back(walk_between_roads(door.place) + door.step);
        }
        rider.lower(select_for(world_, stored_.opened().network, places), steps, lenient_due(), costs);
        return costs;
    }

    // Each takes another search, so only the first is counted.
    void count_what_matters(const PlainJourneys& plain) {
        const auto differs = [&](const PlainFeed& feed, const PlainQuestion& asked) {
            const PlainJourneys other(feed, instant_, asked.horizon, asked.rider.max_walk);
            return std::ranges::any_of(places_, [&](const Door& at) {
                return other.best(home_, at, asked) != plain.best(home_, at, question_at(0));
            });
        };
        for (const auto& [name, remedy] : remedies) {
            if (seen(name + " matters") == 0) {
                PlainFeed easier = feed_;
                remedy(easier);
                count(name + " matters", differs(easier, question_at(0)));
            }
        }
        for (const auto& [name, concede] : concessions) {
            PlainQuestion easier = question_at(0);
            concede(easier);
            count(name + " matters", seen(name + " matters") == 0 && differs(feed_, easier));
        }
    }

    static bool overtakes(const PlainJourneys& plain, const FeedRide& ride) {
        const std::vector<FeedCall>& own = ride.run->calls;
        return std::ranges::any_of(plain.runs, [&](const FeedRun& other) {
            return std::ranges::equal(other.calls, own, {}, &FeedCall::stop, &FeedCall::stop) &&
                   other.calls[ride.on].departure < own[ride.on].departure &&
                   other.calls[ride.off].arrival > own[ride.off].arrival;
        });
    }

    void count_troubles(const PlainJourneys& plain, std::span<const FeedRide> rides) {
        count("a walk", rides.empty());
        count("one ride", rides.size() == 1);
        count("three rides or more", rides.size() >= 3);
        for (const FeedRide& ride : rides) {
            const FeedRun& run = *ride.run;
            const FeedTrip& trip = feed_.trips[run.trip];
            const FeedCall& on = run.calls[ride.on];
            count("a time past 24:00", on.departure - feed_.start_of(run.day) >= day_length);
            count("a trip of days", run.calls.back().arrival - run.calls.front().departure > day_length);
            count("the day that clocks go forward", run.day == spring_day);
            count("the day that clocks go back", run.day == autumn_day);
            count("a service day that begins the evening before", run.day == spring_day && on.departure < -3600);
            count("overtaking", overtakes(plain, ride));
            count("a ride of no time", on.departure == run.calls[ride.off].arrival);
            count("a passed stop", run.calls.size() < trip.calls.size());
            count("a loop", std::ranges::count(run.calls, on.stop, &FeedCall::stop) > 1);
            count("frequencies", trip.starts.has_value());
            count("a headway", trip.headway > 0);
            count("a run between two starts", run.is_between_starts);
            count("a stop's own headsign", on.headsign.has_value());
            if (&ride != rides.data()) {
                count_change(*(&ride - 1), ride);
            }
        }
    }

    void count_change(const FeedRide& before, const FeedRide& ride) {
        const FeedCall& off = before.run->calls[before.off];
        const FeedCall& on = ride.run->calls[ride.on];
        const auto& [rule, walk, is_listed, is_preferred] = ride.change;
        count("a change that is preferred", !ride.stays_on && is_preferred);
        count("a recommended walk", is_preferred && !is_listed && walk > 0);
        count("a listed change beyond max_walk", walk > rider_.max_walk);
        count("a row for a route", rule != nullptr && rule->from.route && !rule->from.trip);
        count("a row for one trip", rule != nullptr && rule->to.trip && !rule->from.trip);
        count("a guarantee for two trips", rule != nullptr && rule->type == 1 && rule->is_for_two_trips());
        count("staying on to another stop", ride.stays_on && off.stop != on.stop);
        count("staying on", ride.stays_on);
        count("staying on across services",
              ride.stays_on && feed_.trips[before.run->trip].service != feed_.trips[ride.run->trip].service);
        count("a change of no time", !ride.stays_on && off.arrival == on.departure);
        count("a listed change", !ride.stays_on && is_listed);
        count("a walked change", !is_listed && walk > 0);
        count("a change at a stop that cannot be walked to", !ride.stays_on && feed_.stops[on.stop].empty());
    }

    World& world_;
    const bool is_dense_;
    const double instant_;
    const PlainFeed feed_;
    const StoredTimetable stored_;
    Cases& cases_;
    Door home_;
    std::vector<Door> places_;
    double horizon_;
    double last_time_;
    PlainRider rider_;
    double due_ = infinity;
    Direction way_ = forward;
};

TEST(Timetable, MatchesTryingEveryDeparture) {
    const size_t instances = instance_count(1500);
    constexpr size_t feeds_per_world = 8;
    Cases cases;
    for (uint32_t seed = 0; seed * feeds_per_world < instances; ++seed) {
        World world = slow_world(seed);
        // Walks that are off in their last bits must catch the same runs.
        const double scale = std::array{1.0, 1.0, 1.0, 1 + 1e-13, 1 - 1e-13}[seed % 5];
        const Network streets = network_of(world, contraction_for(seed), scale);
        for (size_t feed = 0; feed < feeds_per_world; ++feed) {
            Instance(world, streets, feed == 0 && seed % 11 == 0, cases).check();
            ASSERT_FALSE(HasFailure()) << "seed " << seed << ", feed " << feed;
        }
    }
    expect_all_seen(cases, concat(instances, " timetables"));
}

} // namespace
} // namespace gtp::test
