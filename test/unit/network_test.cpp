#include <gtest/gtest.h>

#include "base/error.hpp"
#include "routing/image.hpp"
#include "world.hpp"

namespace gtp::test {
namespace {

void expect_true_costs(World& world, const Network& network, Direction direction) {
    Vector<Place> sources;
    Vector<Place> targets;
    Vector<Lanes> departures;
    for (int count = 0; count < 12; ++count) {
        sources.push_back(world.random_place());
        targets.push_back(world.random_place());
        departures.push_back(unreached);
        departures.back()[world.pick(0, lane_count - 1)] = world.pick(0, 9);
    }
    const Selection from = select_places(network, Vector<std::optional<Place>>(sources.begin(), sources.end()));
    const Selection to = select_places(network, Vector<std::optional<Place>>(targets.begin(), targets.end()));
    Vector<Lanes> arrivals(targets.size(), unreached);
    Sweeper sweeper(network);
    sweeper.depart(from, departures, direction);
    sweeper.arrive(to, arrivals);

    for (size_t target = 0; target < targets.size(); ++target) {
        Lanes expected = unreached;
        for (size_t source = 0; source < sources.size(); ++source) {
            expected.relax(departures[source], direction == forward ? world.distance(sources[source], targets[target])
                                                                    : world.distance(targets[target], sources[source]));
        }
        ASSERT_EQ(arrivals[target].values, expected.values);
    }
}

Vector<std::byte> image_of(const Network& network) {
    Vector<std::byte> image;
    write_image(network, [&](Bytes bytes) { image.insert(image.end(), bytes.begin(), bytes.end()); });
    return image;
}

TEST(Sweeper, GivesTrueCostsWithAnyCore) {
    for (uint32_t seed = 0; seed < 240; ++seed) {
        SCOPED_TRACE(seed);
        World world(seed, {.most_vertices = 30});
        const Network network = network_of(world, contraction_for(seed));
        expect_true_costs(world, network, forward);
        expect_true_costs(world, network, backward);
    }
}

TEST(Components, JoinExactlyTheVerticesThatReachEachOther) {
    for (uint32_t seed = 0; seed < 200; ++seed) {
        const World world(seed, {});
        const Network network = network_of(world, Contraction::flat);
        const Array<uint32_t>& component = network.components.of_vertex;
        for (uint32_t a = 0; a < component.size(); ++a) {
            for (uint32_t b = 0; b < component.size(); ++b) {
                ASSERT_EQ(component[a] == component[b], world.distance({a}, {b}) + world.distance({b}, {a}) < infinity);
            }
            ASSERT_EQ(network.components.sizes[component[a]],
                      std::count(component.begin(), component.end(), component[a]));
        }
    }
}

TEST(Roads, KeepExtremeIdsExact) {
    const int64_t big = int64_t{1} << 53;
    const Network network =
        build_network(std::array<EdgeRow, 2>{{{INT64_MAX, big, big + 1, 1, 1}, {INT64_MIN, INT64_MIN, 0, 1, 1}}}, true);
    EXPECT_EQ(network.roads.find_vertex(INT64_MIN), 0U);
    EXPECT_EQ(network.roads.find_vertex(big + 1), 3U);
    EXPECT_EQ(network.roads.find_vertex(big + 2), std::nullopt);
    EXPECT_EQ(network.roads.find_edge(INT64_MAX), 1U);
}

TEST(Image, OpensAsTheNetworkThatWasWritten) {
    for (uint32_t seed = 0; seed < 60; ++seed) {
        World world(seed, {});
        const Vector<std::byte> image = image_of(network_of(world, contraction_for(seed)));
        check_image(image);
        const Network opened = view_image(image);
        expect_true_costs(world, opened, forward);
        ASSERT_EQ(image_of(opened), image);
    }
}

TEST(Image, IsRefusedWhenCutAnywhere) {
    const Vector<std::byte> image = image_of(network_of(World(1, {}), Contraction::full));
    for (size_t size = 0; size < image.size(); ++size) {
        ASSERT_THROW(check_image(std::span(image).first(size)), Error);
    }
}

} // namespace
} // namespace gtp::test
