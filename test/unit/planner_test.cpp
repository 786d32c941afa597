// Placing, kept POIs, shortlists, the choice of method, and the reasons for no trip.
#include <gtest/gtest.h>
#include <random>

#include "town.hpp"

namespace gtp::test {
namespace {

using Ids = std::vector<int64_t>;
using Costs = std::vector<double>;

TEST(Planner, EachMethodFindsItsOwnTrip) {
    const Streets town(grid(5));
    const Pois pois({{1, "cafe", {0, 1}}, {2, "cafe", {20, -1}}});
    Request request = request_for({"cafe"}, {{0, 0}, {0, 0}, {40, 0}}, 30);
    for (const Method method : {Method::exact, Method::exhaustive, Method::indexed}) {
        request.options.method = method;
        EXPECT_EQ(plan(request, town, pois).costs, (Costs{40, 40, 40}));
    }
    request.options.method = Method::greedy;
    EXPECT_EQ(plan(request, town, pois).costs, (Costs{2, 2, 82}));
    request.options.wish.count = 2;
    EXPECT_THROW(plan(request, town, pois), Error);
}

TEST(Planner, SaysWhatItLeftOutAndWhyThereIsNoTrip) {
    const Streets town(grid(3));
    const Pois pois({{1, "cafe", {10, 10}}, {2, "cafe", {90, 0}}, {3, "bar", {90, 0}}});
    EXPECT_EQ(plan(request_for({"cafe"}, {{0, 0}}, 0), town, pois).messages,
              "1 POI was left out for lack of a place on the network");
    for (const auto& [second, reason] : {std::pair{"zoo", "\"zoo\" has no POI"},
                                         {"bar", "\"bar\" has no POI on the network"},
                                         {"cafe", "\"cafe\" has too few usable POIs"}}) {
        const Outcome outcome = plan(request_for({"cafe", second}, {{0, 0}}, 0), town, pois);
        EXPECT_TRUE(outcome.pois.empty());
        EXPECT_TRUE(outcome.messages.ends_with(reason)) << outcome.messages;
    }
    EXPECT_THROW(plan(request_for({"cafe"}, {{90, 0}}, 0), town, pois), Error);
}

TEST(Planner, KeptPoisFollowTheirRowsAndMaxSnap) {
    const Streets town(grid(5));
    Pois pois({{1, "cafe", {10, -4}}, {2, "cafe", {20, 0}}});
    Request request = request_for({"cafe"}, {{0, 0}}, 0);
    EXPECT_EQ(plan(request, town, pois).pois, Ids{1});
    request.options.max_snap = 3;
    EXPECT_EQ(plan(request, town, pois).pois, Ids{2});
    pois.rows[1].at = {30, 0};
    EXPECT_EQ(plan(request, town, pois).costs, Costs{60});
}

TEST(Planner, AShortlistReadsFewRowsAndComesClose) {
    const Streets town(grid(20));
    std::mt19937 random(1);
    std::uniform_real_distribution<double> anywhere(0, 190);
    Pois pois({});
    for (int id = 0; id < 3000; ++id) {
        pois.rows.push_back({id, id % 2 == 0 ? "cafe" : "bar", {anywhere(random), anywhere(random)}});
    }
    Request request = request_for({"cafe", "bar"}, {{10, 10}, {30, 20}, {170, 150}}, 60);
    const Outcome exact = plan(request, town, pois);
    request.options.method = Method::indexed;
    request.options.candidates = 8;
    pois.rows_read = 0;
    const Outcome indexed = plan(request, town, pois);
    EXPECT_LT(pois.rows_read, 1000U);
    EXPECT_EQ(indexed.epsilon, 0);
    const auto total = [](const Outcome& outcome) { return outcome.costs[0] + outcome.costs[1] + outcome.costs[2]; };
    EXPECT_NEAR(total(indexed) / total(exact), 1.025, 0.0251);
}

} // namespace
} // namespace gtp::test
