// Neither reading only a region nor what earlier calls have kept may change a bit of an answer.
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <random>
#include <utility>

#include "base/host.hpp"
#include "routing/sweeper.hpp"
#include "town.hpp"

namespace gtp::test {
namespace {

enum class Quirk : uint8_t { plain, ties, free_edges, gaps, missing_lines, misleading, one_way, bends, count };

// Corners about 100 m apart, whose streets cost about as much. Positions are given in blocks.
class RandomTown {
public:
    static constexpr int length = 120; // a long town has much to prune for few streets
    static constexpr int breadth = 7;
    static constexpr double block = 100;

    explicit RandomTown(uint32_t seed)
        : quirk(static_cast<Quirk>(seed % static_cast<uint32_t>(Quirk::count))), in_degrees(seed % 3 == 0),
          runs_north_(seed % 7 < 3), random_(seed) {}

    int pick(int least, int most) { return std::uniform_int_distribution(least, most)(random_); }
    bool one_in(int count) { return pick(1, count) == 1; }
    double between(double least, double most) {
        const double value = std::uniform_real_distribution(least, most)(random_);
        return quirk == Quirk::ties ? std::round(4 * value) / 4 : value;
    }

    // At 60 degrees north a degree of longitude is half as long as one of latitude.
    Point at(double along, double across) const {
        const double x = runs_north_ ? across : along;
        const double y = runs_north_ ? along : across;
        return in_degrees ? Point{10 + 0.0018 * x, 60 + 0.0009 * y} : Point{block * x, block * y};
    }

    Streets streets(double pace = 1) {
        std::vector<Street> all = grid(length);
        std::erase_if(all, [](const Street& street) { return street.row.target >= int64_t{length} * breadth; });
        for (Street& street : all) {
            street.row.cost = pace * block * (quirk == Quirk::ties ? 1 : between(1, 1.2));
            street.row.reverse_cost = street.row.cost;
            for (Point& point : street.line) {
                point = {point.x / 10, point.y / 10};
            }
            add_quirk(street);
            for (Point& point : street.line) {
                point = at(point.x, point.y);
            }
        }
        return Streets(all, in_degrees ? globe : Ground());
    }

    // Some lie outside the town, some share an id, and some are squares whose middle is far from any road.
    Pois pois(int count) {
        const double largest = one_in(4) ? between(0.2, 1) : 0;
        Pois made({});
        for (int row = 0; row < count; ++row) {
            made.rows.push_back({one_in(10) ? pick(0, row) : row, std::string(1, "abc"[row % 3]),
                                 at(between(-1, length), between(-1, breadth)),
                                 one_in(10) ? largest * (at(1, 1).y - at(0, 0).y) : 0});
        }
        return made;
    }

    Request request(uint32_t networks) {
        Request made;
        for (int stop = pick(1, 3); stop > 0; --stop) {
            made.add_stop(std::string(1, "abc"[pick(0, 2)]));
        }
        add_group(made, networks);
        const size_t members = made.members.count();
        Options& options = made.options;
        options.max_snap = one_in(2) ? 0.3 * block : 0.8 * block;
        options.ordered = !one_in(4);
        options.question = one_in(6) ? Question::frontier : Question::trips;
        options.measure = options.homeward && one_in(4) ? Measure::detour : Measure::cost;
        options.allowances = amounts(one_in(4) ? members : 0, -2, 2);
        options.wish = {.max_envy = one_in(4) ? 0 : block * between(0, 8),
                        .count = std::array<size_t, 4>{1, 1, 2, 5}[pick(0, 3)],
                        .minimize = one_in(3) ? Minimize::longest : Minimize::total,
                        .max_costs = amounts(std::array<size_t, 4>{0, 0, 1, members}[pick(0, 3)], 2, 12),
                        .efficient = one_in(3)};
        return made;
    }

    template <class Items>
    void shuffle(Items& items) {
        std::shuffle(items.begin(), items.end(), random_);
    }

    Quirk quirk;
    bool in_degrees;

private:
    Vector<double> amounts(size_t count, double least, double most) {
        Vector<double> values(count);
        std::ranges::generate(values, [&] { return block * between(least, most); });
        return values;
    }

    void add_group(Request& made, uint32_t networks) {
        const Point corner = {between(0, length - 4), between(0, breadth - 4)};
        const auto homes = [&](size_t count) {
            Vector<Point> points(count);
            std::ranges::generate(points,
                                  [&] { return at(corner.x + between(0, 3), std::round(corner.y + between(0, 3))); });
            return at_points(points);
        };
        const size_t members = pick(1, 4);
        made.members.origins = homes(members);
        made.options.homeward = !one_in(4);
        if (made.options.homeward && one_in(2)) {
            made.members.destinations = homes(members);
        }
        for (size_t member = 0; networks > 1 && member < members; ++member) {
            made.members.networks.push_back(member == 0 ? 1 : pick(0, 1));
        }
    }

    void add_quirk(Street& street) {
        Vector<Point>& line = street.line;
        if (quirk == Quirk::free_edges && one_in(500)) {
            street.row.cost = 0;
        } else if (quirk == Quirk::gaps && one_in(5)) {
            line.back() = {line.back().x + between(-0.1, 0.1), line.back().y + between(-0.1, 0.1)};
        } else if (quirk == Quirk::missing_lines && one_in(40)) {
            line.clear();
        } else if (quirk == Quirk::misleading && one_in(700)) {
            // A tunnel that its line does not show.
            street.row.target = std::min<int64_t>(street.row.target + pick(2, 9), length * breadth - 1);
        } else if (quirk == Quirk::one_way) {
            street.row.reverse_cost = one_in(6) ? -1 : street.row.cost * between(0.9, 2);
        } else if (quirk == Quirk::bends) {
            line.insert(line.begin() + 1, {(line[0].x + line[1].x) / 2 + between(-0.2, 0.2),
                                           (line[0].y + line[1].y) / 2 + between(-0.2, 0.2)});
        }
    }

    bool runs_north_;
    std::mt19937 random_;
};

uint32_t town_count(uint32_t usual) {
    const char* const asked = std::getenv("GTP_TOWNS");
    return asked != nullptr ? std::stoul(asked) : usual;
}

// A member may live too far from what is left of the roads.
Outcome outcome_of(const Request& request, const NetworkSources& networks, const Pois& pois) {
    try {
        return plan(request, networks, pois);
    } catch (const Error& error) {
        if (error.kind != ErrorKind::bad_value) {
            throw;
        }
        return {};
    }
}

void expect_same(const Outcome& found, const Outcome& expected) {
    EXPECT_EQ(found.pois, expected.pois);
    EXPECT_EQ(found.costs, expected.costs);
    EXPECT_EQ(found.figures, expected.figures);
    EXPECT_EQ(found.epsilon, expected.epsilon);
}

TEST(Region, GivesWhatReadingEverythingGives) {
    std::map<std::string, size_t> pruned;
    size_t calls = 0;
    for (uint32_t seed = 0; seed < town_count(40); ++seed) {
        RandomTown town(seed);
        const Streets roads = town.streets();
        const std::optional<Streets> paths =
            seed % 5 == 0 ? std::optional(town.streets(town.between(0.8, 1.5))) : std::nullopt;
        const NetworkSources networks = paths ? NetworkSources{&roads, &*paths} : NetworkSources{&roads};
        Pois pois = town.pois(town.pick(200, 700));
        for (int mix = 0; mix < 12; ++mix, ++calls) {
            const Request request = town.request(networks.size());
            pois.read_cost = 0;
            const Outcome expected = outcome_of(request, networks, pois);
            pois.read_cost = infinity;
            pois.full_reads = 0;
            expect_same(outcome_of(request, networks, pois), expected);
            ASSERT_FALSE(HasFailure()) << "seed " << seed << ", mix " << mix;

            const Options& options = request.options;
            for (const auto& [name, occurred] : std::map<std::string, bool>{
                     {"any", true},
                     {concat("quirk ", static_cast<int>(town.quirk)), true},
                     {"degrees", town.in_degrees},
                     {"member networks", paths.has_value()},
                     {"squares", std::ranges::max(pois.rows, {}, &Pois::Poi::radius).radius > 0},
                     {"efficient", options.wish.efficient},
                     {"longest", options.wish.minimize == Minimize::longest},
                     {"max_costs", !options.wish.max_costs.empty()},
                     {"allowances", !options.allowances.empty()},
                     {"detour", options.measure == Measure::detour},
                     {"not homeward", !options.homeward},
                     {"several trips", options.wish.count > 1},
                     {"free order", !options.ordered},
                     {"repeats", request.stops.size() > request.categories.size()},
                     {"frontier", options.question == Question::frontier},
                     {"infeasible", expected.epsilon > 0}}) {
                pruned[name] += occurred && pois.full_reads == 0 && !expected.pois.empty() ? 1 : 0;
            }
        }
    }
    EXPECT_GT(pruned["any"], calls / 5);
    for (const auto& [name, count] : pruned) {
        RecordProperty(name, static_cast<int>(count));
        EXPECT_GT(count, 0U) << "never pruned: " << name;
    }
}

TEST(Region, GivesTheSameReasonForNoTrip) {
    const Streets town(grid(30));
    Pois pois({{1, "cafe", {10, 10}}});
    pois.read_cost = infinity;
    Request request = request_for({"cafe", "zoo"}, {{0, 0}}, 0);
    request.options.wish.max_costs = {50};
    const std::string messages = plan(request, town, pois).messages;
    EXPECT_TRUE(messages.ends_with("\"zoo\" has no POI")) << messages;
}

// From a few places to places all over the town.
void expect_floor_holds(RandomTown& town, const Network& network, const CostFloor& floor) {
    Vector<std::optional<Place>> places(600);
    std::ranges::generate(places, [&] {
        const int edge = town.pick(0, static_cast<int>(network.roads.edges.size()) - 1);
        return network.roads.place_on_edge(edge, std::clamp(town.between(-0.25, 1.25), 0.0, 1.0));
    });
    const Selection all = select_places(network, places);
    Sweeper sweeper(network);
    for (uint32_t source = 0; source < 24; ++source) {
        Vector<Lanes> departures(places.size(), unreached);
        Vector<Lanes> arrivals = departures;
        departures[source][0] = 0;
        sweeper.start(forward);
        sweeper.depart(all, departures);
        sweeper.arrive(all, arrivals);
        const std::optional<Point> from = network.lines.position(all.place(source));
        for (uint32_t target = 0; target < places.size(); ++target) {
            if (const std::optional<Point> to = network.lines.position(all.place(target)); from && to) {
                ASSERT_LE(floor.straight_cost(to->x - from->x, to->y - from->y) * (1 - 1e-9) - floor.slack,
                          arrivals[target][0]);
            }
        }
    }
}

TEST(CostFloor, IsNeverAboveATrueCost) {
    uint32_t floors = 0;
    for (uint32_t seed = 0; seed < town_count(24); ++seed) {
        SCOPED_TRACE(seed);
        RandomTown town(seed);
        const std::shared_ptr<const OpenNetwork> open = town.streets().open({});
        for (const CostFloor& floor : open->network.cost_floor) {
            ++floors;
            expect_floor_holds(town, open->network, floor);
        }
    }
    EXPECT_GT(floors, town_count(24) * 3 / 4);
}

// Each role has a cache of its own.
Outcome with_nothing_kept(const Request& request, const NetworkSources& networks, const Pois& pois) {
    const auto usual = std::exchange(host.current_role, [] { return 1U; });
    Outcome outcome = outcome_of(request, networks, pois);
    while (const auto newest = find_entry([](const CacheEntry&) { return true; })) {
        forget_cached([&](const CacheEntry& entry) { return &entry == newest.get(); });
    }
    host.current_role = usual;
    return outcome;
}

TEST(KeptPlaces, NeverChangeAnAnswer) {
    for (uint32_t seed = 0; seed < town_count(8); ++seed) {
        RandomTown town(seed);
        const Streets roads = town.streets(0.37);
        const Pois all = town.pois(360);
        for (int call = 0; call < 30; ++call) {
            // Wide filters make sets merge, and narrow ones are then served by those.
            const int percent = std::array{100, 80, 70, 60, 15}[town.pick(0, 4)];
            Pois pois = all;
            std::erase_if(pois.rows, [&](const Pois::Poi&) { return town.pick(1, 100) > percent; });
            Request request = town.request(1);
            request.options.max_snap = 0.4 * RandomTown::block;
            request.options.method = town.one_in(6) ? Method::indexed : Method::exact;
            pois.read_cost = town.one_in(4) ? infinity : 0;
            const Outcome expected = with_nothing_kept(request, {&roads}, pois);
            town.shuffle(pois.rows);
            expect_same(outcome_of(request, {&roads}, pois), expected);
            ASSERT_FALSE(HasFailure()) << "seed " << seed << ", call " << call;
        }
    }
}

} // namespace
} // namespace gtp::test
