// Least costs between sets of places, eight searches at a time (RPHAST, by Delling, Goldberg and Werneck).
//
// Every least-cost path climbs the hierarchy and then descends. So a sweep visits the first set's cone from the bottom
// up, passing each node's costs to the nodes above it; carries them over the bridges, and through the core if there is
// one; and visits the second set's cone from the top down. The order is fixed, so it needs no priority queue.
// A sweep from few places, or to few, skips the nodes that are not above those.
#pragma once

#include "routing/dijkstra.hpp"
#include "routing/place_set.hpp"

namespace gtp {

class Sweeper {
public:
    explicit Sweeper(const Network& network) : network_(network) {}

    // Starts a search in each lane from all of `from`, each place with a head start of its own. If only `some` are
    // named, the others take no part.
    void depart(const Selection& from, std::span<const Lanes> departures, Direction direction,
                std::span<const uint32_t> some = {});

    // Lowers `arrivals` to the costs at which those searches reach the places of `to`. If some are `wanted`, the others
    // may be left as they are.
    void arrive(const Selection& to, std::span<Lanes> arrivals, std::span<const uint32_t> wanted = {});

private:
    void mark_needed(const Selection& to, const Cone& cone, std::span<const uint32_t> wanted);
    void cross_core(const Cone& source, const Cone& target);
    void stay_on_edges(std::span<const PlaceSet::SharedEdge> shared);

    const Network& network_;
    const PlaceSet* from_ = nullptr;
    std::shared_ptr<const Cone> source_;
    Direction direction_ = forward;

    // By node of the source cone. Only labels that are marked as reached are not `unreached`.
    Vector<Lanes> climbed_;
    Vector<uint8_t> reached_;
    // By node of the target cone. Only labels that are marked as needed mean anything.
    Vector<Lanes> descended_;
    Vector<uint8_t> needed_;
    std::optional<Dijkstra> core_search_;
};

} // namespace gtp
