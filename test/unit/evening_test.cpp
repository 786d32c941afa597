// gtp_plan's planner and gtp_candidates against a list of every trip, in random mixes of all keys of a request. An
// instance is one request on one world. `make soak` sets their number through GTP_INSTANCES, and GTP_SEED the first
// world.
#include <gtest/gtest.h>

#include "counting_timer.hpp"
#include "evening_call.hpp"
#include "evening_cases.hpp"
#include "item_check.hpp"
#include "no_trip_check.hpp"
#include "random_evening.hpp"

namespace gtp::test {
namespace {

std::string spell(Moment moment) { return concat(moment); }

class Instance {
public:
    Instance(PlainEvening plain, const NetworkSources& streets, Cases& cases)
        : plain_(std::move(plain)), every_(plain_), networks_(plain_, streets), cases_(cases) {}

    void check_trips() {
        EveningCall call(plain_, networks_);
        const std::vector<Attempt> attempts = plan_alternatives(call.planner, call.evening);
        if (const Attempt& first = attempts.front(); first.answer.trips.empty()) {
            const NoTrip why = explain_no_evening(first.obstacle, call.evening, call.planner, spell);
            ASSERT_TRUE(every_.lifting(0).empty()) << "there is a trip, but " << why.message.text;
            return check_no_trip(plain_, every_, first.obstacle, why, cases_);
        }
        std::set<int64_t> used;
        const auto is_used = [&](const auto& stop) { return used.contains(stop.second); };
        const auto is_old = [&](const PlainPlan* plan) { return std::ranges::all_of(plan->shown.stops, is_used); };
        for (size_t number = 0; number < plain_.trips; ++number) {
            SCOPED_TRACE(concat("trip ", number));
            const auto [best, may_be_none] = best_without(used);
            if (number == attempts.size()) {
                ASSERT_TRUE(may_be_none || std::ranges::any_of(best, is_old)) << "the list ends too soon";
                return count("the alternatives end early");
            }
            const Answer& answer = attempts[number].answer;
            const ItemCheck items(plain_, call.evening, attempts[number], call.planner, cases_);
            const PlainPlan* const plan = items.find_among(best);
            ASSERT_TRUE(plan != nullptr) << "it is " << describe(items.find_among(every_.lifting(all_limits)))
                                         << ",\nand the best is " << describe(best.empty() ? nullptr : best.front());
            items.check(*plan);
            ASSERT_FALSE(is_old(plan));
            count("a stop keeps its POIs", std::ranges::any_of(plan->shown.stops, is_used));
            count("an alternative is infeasible", number > 0 && answer.epsilon > 0);
            if (number == 0) {
                count_hard_cases(plain_, every_, *plan, cases_);
                check_limits_that_are_met(*plan, answer.trips.front());
            }
            std::ranges::for_each(plan->shown.stops, [&](const auto& stop) { used.insert(stop.second); });
        }
    }

    // Stops the plan at some of its checks for an interrupt, which are the ticks of the clock here.
    void check_time_limits() {
        const CountingTimer counting;
        EveningCall unhurried(plain_, networks_);
        const std::vector<Attempt> whole = plan_alternatives(unhurried.planner, unhurried.evening);
        const double ticks = timer.now();
        constexpr int points = 12;
        for (int point = 0; point < points; ++point) {
            check_time_limit(std::floor(ticks * point / points), whole);
        }
        check_time_limit(100 * ticks + 1, whole);
    }

    void check_candidates() {
        EveningCall call(plain_, networks_, Question::candidates);
        const Request& request = call.evening.request;
        const Candidates found = call.planner.list_candidates();
        for (size_t stop = 0; stop < plain_.stops.size(); ++stop) {
            const Candidates::OfLayer& layer = found.layers[request.stops[stop].layer];
            Listed listed;
            for (size_t site = 0; site < layer.rows.size(); ++site) {
                listed.emplace(layer.list->rows[layer.rows[site]].id,
                               by_way_and_member([&](size_t member, Direction way) {
                                   return request.can_be_end_of(request.members[member], stop, way)
                                              ? std::optional(layer.own_legs[way][site][member])
                                              : std::nullopt;
                               }));
            }
            const Listed least = candidates_for(stop, Chance::surely);
            const Listed most = candidates_for(stop, Chance::perhaps);
            EXPECT_TRUE(std::ranges::includes(listed, least) && std::ranges::includes(most, listed))
                << "stop " << stop << " has " << testing::PrintToString(listed) << ",\nand should have "
                << testing::PrintToString(least);
            EXPECT_LE(layer.rows.size(), plain_.rows_for(stop).size());
            cases_["candidates"] += layer.rows.size();
        }
    }

private:
    // Each POI with its costs there and then home. Rows that are alike may be listed once or each, so it is a set.
    using OwnCosts = std::vector<std::optional<double>>;
    using Listed = std::set<std::pair<int64_t, OwnCosts>>;

    void count(const char* name, bool occurred = true) { test::count(cases_, name, occurred); }

    static std::string describe(const PlainPlan* plan) {
        return plan == nullptr ? "no trip"
                               : concat(testing::PrintToString(plan->shown.stops), " at start ", plan->start, " for ",
                                        testing::PrintToString(plan->costs), ", with envy ", plan->envy, ", waiting ",
                                        plan->clock.waiting, " and broken limits ", plan->broken);
    }

    // All trips that may come next, and whether it may be that none does.
    std::pair<Plans, bool> best_without(const std::set<int64_t>& used) const {
        std::pair<Plans, bool> found;
        for (const Plans& plans : every_.lists_without(used)) {
            std::ranges::copy(every_.best_of(plans), std::back_inserter(found.first));
            found.second = found.second || plans.empty();
        }
        return found;
    }

    OwnCosts by_way_and_member(const std::function<std::optional<double>(size_t, Direction)>& cost_of) const {
        OwnCosts costs;
        for (const Direction way : {forward, backward}) {
            for (size_t member = 0; member < plain_.members.size(); ++member) {
                costs.push_back(cost_of(member, way));
            }
        }
        return costs;
    }

    Listed candidates_for(size_t stop, Chance least) const {
        const PlainTimes times = plain_.has_times() ? nominal_clock(plain_).times[stop] : PlainTimes();
        Listed listed;
        for (const PlainRow* const row : plain_.rows_for(stop)) {
            const auto cost_of = [&](size_t member, Direction way) -> std::optional<double> {
                const PlainMember& own = plain_.members[member];
                if ((way == backward && !plain_.homeward) ||
                    (plain_.ordered && stop != (way == forward ? own.first_stop : own.last_stop))) {
                    return std::nullopt;
                }
                const double cost = plain_.own_leg(member, *row, way, way == forward ? times.begins : times.ends).cost;
                const bool is_in_time = way == forward ? times.begins - cost >= own.leave_after.value_or(-infinity)
                                                       : times.ends + cost <= own.home_by.value_or(infinity);
                return is_in_time ? cost : infinity;
            };
            if (plain_.is_placed(*row, stop) >= least &&
                !(plain_.has_times() && plain_.bars(row->hours.during(times.begins, times.ends, plain_.has_zone)))) {
                listed.emplace(row->poi, by_way_and_member(cost_of));
            }
        }
        return listed;
    }

    // Without a threshold, limits that the plan just meets change nothing that ranks it.
    void check_limits_that_are_met(const PlainPlan& plan, const Trip& trip) {
        if (plain_.max_envy < infinity || plain_.has_huge_penalties) {
            return;
        }
        PlainEvening limited = just_met_by(plain_, plan);
        limited.trips = 1;
        EveningCall call(limited, networks_);
        const std::vector<Attempt> attempts = plan_alternatives(call.planner, call.evening);
        ASSERT_FALSE(attempts.front().answer.trips.empty()) << "limits that are met leave no trip";
        const auto rank = [&](const Trip& one) {
            return std::tuple(plain_.minimizes_longest ? one.longest : 0, one.total, one.envy.value, one.delay.waiting,
                              one.delay.start);
        };
        EXPECT_EQ(rank(attempts.front().answer.trips.front()), rank(trip)) << "limits that are met change the trip";
        count("limits that are met");
    }

    void check_time_limit(double ticks, const std::vector<Attempt>& whole) {
        SCOPED_TRACE(concat("stopped at ", ticks));
        EveningCall call(plain_, networks_, Question::trips, Deadline(ticks));
        const std::vector<Attempt> attempts = plan_alternatives(call.planner, call.evening);
        const bool is_late = call.evening.request.options.deadline.has_passed();
        ASSERT_TRUE(is_late ? attempts.size() <= plain_.trips : attempts.size() == whole.size());
        count("a plan ends in time", !is_late);
        count("alternatives are left out", attempts.size() < whole.size());
        if (attempts[0].answer.trips.empty()) {
            const Obstacle::Kind kind = attempts[0].obstacle.kind;
            const bool says_time = explain_no_evening(attempts[0].obstacle, call.evening, call.planner, spell).reason ==
                                   std::string("time_limit");
            EXPECT_TRUE(kind == Obstacle::out_of_time || whole[0].answer.trips.empty());
            EXPECT_TRUE(says_time ? is_late : kind == whole[0].obstacle.kind);
            count("no trip is known", kind == Obstacle::out_of_time);
            return count("no time to explain", kind == Obstacle::out_of_time_to_explain);
        }
        std::set<int64_t> used;
        for (size_t number = 0; number < attempts.size(); ++number) {
            const Attempt& attempt = attempts[number];
            const ItemCheck items(plain_, call.evening, attempt, call.planner, cases_);
            const PlainPlan* plan = nullptr;
            double least_envy = infinity;
            bool is_best = false;
            for (const Plans& plans : every_.lists_without(used)) {
                // Without a threshold there is no epsilon for a wasteful trip to understate.
                const bool may_waste = !plain_.efficient || plain_.max_envy == infinity;
                if (const PlainPlan* const real =
                        items.find_among(may_waste ? plans : EveryPlan::efficient_of(plans))) {
                    const Plans best = every_.best_of(plans);
                    plan = real;
                    least_envy = std::min(least_envy, best.front()->envy);
                    is_best = is_best || items.find_among(best) != nullptr;
                }
            }
            ASSERT_TRUE(plan != nullptr) << "trip " << number << " is not real";
            items.check(*plan);
            EXPECT_TRUE(attempt.is_cut_short ? is_late && number + 1 == attempts.size() : is_best);
            EXPECT_GE(attempt.answer.epsilon, least_envy - plain_.max_envy);
            count("a trip is not the best", !is_best);
            count("an alternative is cut short", number > 0 && attempt.is_cut_short);
            count("epsilon is too large", attempt.answer.epsilon > std::max(0.0, least_envy - plain_.max_envy));
            std::ranges::for_each(plan->shown.stops, [&](const auto& stop) { used.insert(stop.second); });
        }
    }

    const PlainEvening plain_;
    const EveryPlan every_;
    const EveningNetworks networks_;
    Cases& cases_;
};

// Some have trees of first stops with several levels, and some have itineraries long enough for a corridor.
EveningShape shape_for(uint32_t seed) {
    switch (seed % 41) {
    case 0:
        return {.most_rows = 90, .most_stops = 2, .most_starts = 2};
    case 1:
    case 2:
        return {.most_rows = 7, .most_stops = 5, .most_starts = 2};
    case 3:
    case 4:
        return {.most_rows = 8, .most_stops = 4, .most_starts = 2, .is_crawl = true};
    case 5:
        return {.most_rows = 20, .most_stops = 3, .most_starts = 2};
    case 6:
    case 7:
        return {.most_rows = 7, .most_stops = 3, .most_starts = 19};
    default:
        return {};
    }
}

constexpr size_t mixes_per_world = 8;

uint32_t first_seed() {
    const char* const asked = std::getenv("GTP_SEED");
    return asked != nullptr ? std::stoul(asked) : 0;
}

void for_each_instance(size_t instances, Cases& cases, const std::function<void(Instance&)>& check,
                       uint32_t first = first_seed()) {
    for (uint32_t seed = first; (seed - first) * mixes_per_world < instances; ++seed) {
        // With the larger units, legs are about as long as the time between two starts.
        World world(seed, {.most_pois = 1,
                           .most_stops = 1,
                           .own_networks = seed % 5 < 2   ? 0
                                           : seed % 5 < 4 ? 1
                                                          : 2,
                           .unit = std::array{1, 1, 1, 4, 15, 15, 60}[seed % 7]});
        std::vector<WorldSource> networks = {{world, 0, contraction_for(seed)}};
        for (const World& own : world.own_networks) {
            networks.emplace_back(own, networks.size(), contraction_for(seed));
        }
        NetworkSources sources;
        std::ranges::for_each(networks, [&](const WorldSource& network) { sources.push_back(&network); });
        for (size_t mix = 0; mix < mixes_per_world; ++mix) {
            Instance instance(random_evening(world, shape_for(seed)), sources, cases);
            EXPECT_NO_THROW(check(instance));
            ASSERT_FALSE(testing::Test::HasFailure()) << "seed " << seed << ", mix " << mix;
        }
    }
}

// For the cases that are counted only when they occur.
Cases not_yet_seen(std::initializer_list<const char*> names) {
    Cases cases;
    std::ranges::for_each(names, [&](const char* name) { cases[name] = 0; });
    return cases;
}

TEST(Evening, MatchesBruteForceInEveryMix) {
    const size_t instances = instance_count(3000);
    Cases cases =
        not_yet_seen({"no_poi", "unreachable", "max_cost", "max_leg", "member_times", "max_walk", "closed",
                      "a stop has too few open POIs", "every trip meets a closed door", "the alternatives end early",
                      "a ride there", "steps to a vehicle", "limits that are met"});
    for_each_instance(instances, cases, [](Instance& instance) {
        instance.check_trips();
        instance.check_candidates();
    });
    expect_all_seen(cases, concat(instances, " evenings"));
}

// The soak found a fault in each of these worlds, with a limit that is met or missed just as a door opens or shuts.
TEST(Evening, MatchesBruteForceInRareWorlds) {
    Cases cases;
    const auto check = [](Instance& instance) { instance.check_trips(); };
    for (const uint32_t seed : {18779, 23330, 48738, 52237, 52872, 99327}) {
        for_each_instance(mixes_per_world, cases, check, seed);
    }
}

TEST(Evening, EveryTripIsRealWhereverTheSearchStops) {
    const size_t instances = instance_count(3000) / 4;
    Cases cases = not_yet_seen({"a route is left out"});
    for_each_instance(instances, cases, [](Instance& instance) { instance.check_time_limits(); });
    // Those of the journeys are left to the test above.
    std::erase_if(cases, [](const auto& each) { return each.first.find("ride") != std::string::npos; });
    expect_all_seen(cases, concat(instances, " evenings with time limits"));
}

} // namespace
} // namespace gtp::test
