// Places that searches start from or end at together, with what a sweep needs to know about them.
#pragma once

#include <optional>

#include "routing/cone.hpp"
#include "routing/network.hpp"

namespace gtp {

class PlaceSet {
public:
    struct OnEdge {
        uint32_t edge;
        double fraction;
        uint32_t place;

        auto operator<=>(const OnEdge&) const = default;
    };

    // The places of two sets that lie on one edge.
    struct SharedEdge {
        std::span<const OnEdge> sources;
        std::span<const OnEdge> targets;
    };

    // All that a sweep from one set to another needs of the pair.
    struct Crossing {
        Vector<Bridge> bridges;
        Vector<SharedEdge> shared_edges;
    };

    PlaceSet(const Network& network, Vector<Place> places);

    const Network& network() const { return *network_; }
    std::span<const Place> places() const { return places_; }

    uint32_t component(uint32_t place) const { return components_[place]; }

    // What a search from these places climbs. Made on first use: many sets are only ever left or only ever reached.
    const Cone& cone(Direction direction) const;

    // Kept for the next sweeps, but valid only until the next call.
    const Crossing& crossing_to(const PlaceSet& target, Direction direction) const;

private:
    static inline uint64_t sets_made = 0;

    uint64_t serial_ = ++sets_made; // unlike an address, never used again
    const Network* network_;
    Vector<Place> places_;
    Vector<uint32_t> components_;
    Vector<OnEdge> on_edges_; // sorted
    mutable std::array<std::optional<Cone>, 2> cones_;
    mutable Map<std::pair<uint64_t, Direction>, Crossing> crossings_;
};

// Some places of a set, in an order of the caller's own. An index may repeat, or be none.
struct Selection {
    std::shared_ptr<const PlaceSet> set;
    Vector<uint32_t> indexes;

    const Place& place(size_t item) const { return set->places()[indexes[item]]; }
};

// Makes a set of the distinct places, in the order of their first appearance.
Selection select_places(const Network& network, std::span<const std::optional<Place>> places);

} // namespace gtp
