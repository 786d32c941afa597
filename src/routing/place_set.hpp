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
        size_t uses = 1;
    };

    PlaceSet(const Network& network, Vector<Place> places);

    const Network& network() const { return *network_; }
    std::span<const Place> places() const { return places_; }

    uint32_t component(uint32_t place) const { return components_[place]; }

    // Unless told, cones are condensed after about as many sweeps as that takes, and those of a small set at once.
    void condense_after(size_t sweeps) const { sweeps_to_go_ = sweeps; }
    bool is_condensed() const { return sweeps_to_go_ == 0; }

    // What a search from these places climbs, for one sweep. Made on first use: many sets are only ever left or only
    // ever reached.
    std::shared_ptr<const Cone> cone(Direction direction) const;

    // From a cone of this set to one of `target`. Kept as long as both may last, but valid only until the next call.
    const Crossing& crossing(const Cone& from, const PlaceSet& target, const Cone& to) const;

private:
    const Network* network_;
    Vector<Place> places_;
    Vector<uint32_t> components_;
    Vector<OnEdge> on_edges_; // sorted
    mutable size_t sweeps_to_go_;
    mutable std::array<std::shared_ptr<const Cone>, 2> cones_;
    mutable Map<std::pair<uint64_t, uint64_t>, Crossing> crossings_; // by the serials of the two cones
};

// Some places of a set, in an order of the caller's own. An index may repeat, or be none. Those past the end of the set
// go on into a second, so that a large kept set can serve a call that has a few places more.
struct Selection {
    std::shared_ptr<const PlaceSet> set;
    Vector<uint32_t> indexes;
    std::shared_ptr<const PlaceSet> rest = nullptr;

    size_t index_count() const { return set->places().size() + (rest ? rest->places().size() : 0); }

    // The set that holds an item, and its index there.
    std::pair<const PlaceSet&, uint32_t> find(size_t item) const {
        const uint32_t size = set->places().size();
        return {indexes[item] < size ? *set : *rest, indexes[item] < size ? indexes[item] : indexes[item] - size};
    }
    const Place& place(size_t item) const { return find(item).first.places()[find(item).second]; }
    uint32_t component(size_t item) const { return find(item).first.component(find(item).second); }
};

// Makes a set of the distinct places, in the order of their first appearance.
Selection select_places(const Network& network, std::span<const std::optional<Place>> places);

} // namespace gtp
