// Least costs between sets of places, eight searches at a time: up the cone of the one set, across the core, and down
// the cone of the other (RPHAST, by Delling, Goldberg and Werneck).
#pragma once

#include "network/dijkstra.hpp"
#include "network/place_set.hpp"

namespace gtp {

class Sweeper {
public:
    explicit Sweeper(const Network& network) : network_(network) {}

    // Starts a search in each lane from all of `from`, each place with a head start of its own.
    void depart(const PlaceSet& from, std::span<const Lanes> departures, Direction direction);

    // Lowers `arrivals` to the costs at which those searches reach the places of `to`. If some are `wanted`, the others
    // may be left as they are.
    void arrive(const PlaceSet& to, std::span<Lanes> arrivals, std::span<const uint32_t> wanted = {});

private:
    void cross_core(const Cone& source, const Cone& target);
    void stay_on_edges(std::span<const PlaceSet::SharedEdge> shared, std::span<Lanes> arrivals) const;

    const Network& network_;
    const PlaceSet* from_ = nullptr;
    Direction direction_ = forward;

    Vector<Lanes> climbed_;   // by node of the source cone
    Vector<Lanes> descended_; // by node of the target cone
    std::optional<Dijkstra> core_search_;
};

} // namespace gtp
