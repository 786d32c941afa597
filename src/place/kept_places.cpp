#include "place/kept_places.hpp"

#include <bit>
#include <utility>

#include "base/fingerprint.hpp"
#include "base/numbering.hpp"

namespace gtp {
namespace {

// Numbers the locations that calls have placed in one way on one network.
class KeptLocations : public CacheEntry {
public:
    explicit KeptLocations(const Placer& placer)
        : max_snap_(placer.max_snap()), prefers_geometry_(placer.prefers_geometry()) {
        built_on = placer.open_network();
    }

    bool is_for(const Placer& placer) const {
        return built_on == placer.open_network() && max_snap_ == placer.max_snap() &&
               prefers_geometry_ == placer.prefers_geometry();
    }

    // A call cannot free what it is using, so this must stay well within the limit.
    bool is_usable(const Gis& gis) const {
        constexpr size_t bytes_per_location = 200;
        return is_whole_ && places_.size() * bytes_per_location + shape_bytes_ < memory_account.limit / 4 &&
               std::ranges::all_of(systems_,
                                   [&](const auto& known) { return gis.system_of(known.first) == known.second; });
    }

    // Places those that are new.
    Vector<uint32_t> numbers_of(const Placer& placer, const Locations& rows) {
        is_whole_ = false;
        auto numbers = filled<uint32_t>(rows.rows.size());
        Locations fresh;
        for (size_t row = 0; row < numbers.size(); ++row) {
            check_interrupt();
            numbers[row] = number_of(placer, rows, row, row == 0 ? 0 : numbers[row - 1] + 1, fresh);
        }
        if (!fresh.rows.empty()) {
            const Vector<std::optional<Place>> found = placer.place(fresh);
            grow(places_, found.size());
            places_.insert(places_.end(), found.begin(), found.end());
            systems_.insert(placer.gis().systems_consulted().begin(), placer.gis().systems_consulted().end());
        }
        is_whole_ = true;
        return numbers;
    }

    size_t size() const { return places_.size(); }

    Selection select(const Network& network, std::span<const uint32_t> numbers) const {
        auto places = filled<std::optional<Place>>(numbers.size());
        std::transform(numbers.begin(), numbers.end(), places.begin(),
                       [&](uint32_t number) { return places_[number]; });
        return select_places(network, places);
    }

private:
    // All that a place depends on.
    static std::string_view key_of(const Placer& placer, const Locations& rows, size_t row,
                                   std::array<int64_t, 3>& room) {
        const Location& location = rows.rows[row];
        if (placer.kind_of(location) == Location::geometry) {
            return rows.shapes.bytes(location.shape);
        }
        room = {location.kind, location.reference, std::bit_cast<int64_t>(location.fraction)};
        return {reinterpret_cast<const char*>(room.data()), sizeof room};
    }

    uint32_t number_of(const Placer& placer, const Locations& rows, size_t row, uint32_t likely, Locations& fresh) {
        std::array<int64_t, 3> room = {};
        const std::string_view key = key_of(placer, rows, row, room);
        // The lowest bit of a hash keeps a geometry apart from ids with the same bytes.
        const int is_shape = placer.kind_of(rows.rows[row]) == Location::geometry ? 1 : 0;
        // Rows mostly come in the order that they first did, and reading on is much quicker than a jump.
        if (likely < hashes_.keys().size() && (hashes_.keys()[likely] & 1) == is_shape && keys_.bytes(likely) == key) {
            return likely;
        }
        uint64_t hash = 0;
        for_each_word(std::as_bytes(std::span(key)), [&](uint64_t word) { hash = mix(hash ^ word); });
        return hashes_.number_by_hash(hash << 1 | is_shape, [&](uint32_t number) {
            if (number == places_.size() + fresh.rows.size()) {
                keys_.add(key);
                shape_bytes_ += key.size();
                fresh.add(rows, row);
            }
            return keys_.bytes(number) == key;
        });
    }

    double max_snap_;
    bool prefers_geometry_;
    bool is_whole_ = true;     // false if an error came while locations were being added
    ReferenceSystems systems_; // as they were defined when the locations were placed
    Numbering hashes_{0};
    Shapes keys_; // these two by number
    Vector<std::optional<Place>> places_;
    size_t shape_bytes_ = 0;
};

struct KeptSet : CacheEntry {
    static constexpr uint32_t absent = none - 1;

    std::shared_ptr<const PlaceSet> set;
    Vector<uint32_t> numbers;  // of its locations
    Vector<uint32_t> index_of; // by number: the place in the set, none if it has none, or absent
    size_t uses = 0;
    Vector<uint32_t> lacked; // by the calls that it has served, once for each
    size_t short_calls = 0;  // those that it lacked any for

    bool has(uint32_t number) const { return number < index_of.size() && index_of[number] != absent; }

    // Judged by a sample.
    double share_held(std::span<const uint32_t> wanted) const {
        const size_t stride = wanted.size() / 64 + 1;
        double held = 0;
        double tried = 0;
        for (size_t index = 0; index < wanted.size(); index += stride, ++tried) {
            held += has(wanted[index]) ? 1 : 0;
        }
        return held / tried;
    }

    // A call cannot free what it is using, so a set that is larger than it needs must be well within the limit.
    bool can_serve(size_t wanted) const {
        constexpr size_t bytes_per_place = 2000;
        return numbers.size() <= wanted || (numbers.size() * bytes_per_place < memory_account.limit / 4 &&
                                            (set->is_condensed() || numbers.size() <= 3 * wanted));
    }
};

std::shared_ptr<KeptLocations> kept_locations(const Placer& placer) {
    constexpr size_t most_kept = 16;
    auto kept = find_cached<KeptLocations>([&](const KeptLocations& entry) { return entry.is_for(placer); });
    if (!kept || !kept->is_usable(placer.gis())) {
        forget_cached([&](const CacheEntry& entry) { return &entry == kept.get(); });
        kept = std::make_shared<KeptLocations>(placer);
        keep_cached(kept, most_kept);
    }
    return kept;
}

// The set that holds the most of these locations, if that is a good part of them.
std::shared_ptr<KeptSet> best_set(const std::shared_ptr<KeptLocations>& locations, std::span<const uint32_t> wanted) {
    const KeptSet* best = nullptr;
    double best_share = 0.4;
    find_cached<KeptSet>([&](const KeptSet& kept) {
        if (const double share =
                kept.built_on == locations && kept.can_serve(wanted.size()) ? kept.share_held(wanted) : 0;
            share > best_share) {
            best = &kept;
            best_share = share;
        }
        return false;
    });
    return find_cached<KeptSet>([&](const KeptSet& kept) { return &kept == best; });
}

// A set that grows out of another takes its place.
std::shared_ptr<KeptSet> make_set(const Network& network, const std::shared_ptr<KeptLocations>& locations,
                                  std::span<const uint32_t> wanted, const KeptSet* earlier) {
    constexpr size_t most_kept = 96;
    auto made = std::make_shared<KeptSet>();
    made->built_on = locations;
    made->index_of = filled(locations->size(), KeptSet::absent);
    const auto include = [&](uint32_t number) {
        if (std::exchange(made->index_of[number], none) == KeptSet::absent) {
            append(made->numbers, number);
        }
    };
    std::ranges::for_each(wanted, include);
    if (earlier != nullptr) {
        std::ranges::for_each(earlier->numbers, include);
        std::ranges::for_each(earlier->lacked, include);
        // One that is still growing is condensed once a call finds it enough.
        made->uses = earlier->set->is_condensed() ? earlier->uses : 1;
        forget_cached([&](const CacheEntry& entry) { return &entry == earlier; });
    }
    // Rows that came together once come together again, and are then neighbours in memory.
    sort_items(made->numbers);
    const Selection all = locations->select(network, made->numbers);
    made->set = all.set;
    for (size_t item = 0; item < made->numbers.size(); ++item) {
        made->index_of[made->numbers[item]] = all.indexes[item];
    }
    keep_cached(made, most_kept);
    return made;
}

// What a set lacks gets cones of its own in each call. Once that has cost about as much as new cones for all, it grows.
bool should_grow(const KeptSet& kept, size_t lacking) {
    // In the time that it takes to condense one place. Even a few places have a wide cone.
    const size_t spent = 300 * (kept.short_calls + 1) + (kept.lacked.size() + lacking) / 3;
    return kept.set->is_condensed() ? spent > kept.numbers.size()
                                    : 50 * (kept.lacked.size() + lacking) > kept.numbers.size();
}

} // namespace

Selection place_and_keep(const Placer& placer, const Locations& rows, Keep keep) {
    constexpr size_t uses_worth_condensing = 3;
    constexpr size_t most_growth = 8; // times the rows of a call

    const std::shared_ptr<KeptLocations> locations = kept_locations(placer);
    Vector<uint32_t> numbers = locations->numbers_of(placer, rows);
    std::shared_ptr<KeptSet> kept = numbers.empty() ? nullptr : best_set(locations, numbers);
    if (!kept && (keep == Keep::places || numbers.empty())) {
        return locations->select(placer.network(), numbers);
    }
    Vector<uint32_t> lacking;
    for (const uint32_t number : numbers) {
        if (kept && !kept->has(number)) {
            append(lacking, number);
        }
    }
    if (keep == Keep::places_and_set) {
        if (!kept || (!lacking.empty() && should_grow(*kept, lacking.size()))) {
            const bool grows = kept && kept->numbers.size() <= most_growth * numbers.size();
            kept = make_set(placer.network(), locations, numbers, grows ? kept.get() : nullptr);
            lacking.clear();
        }
        kept->lacked.insert(kept->lacked.end(), lacking.begin(), lacking.end());
        kept->short_calls += lacking.empty() ? 0 : 1;
        if (++kept->uses >= uses_worth_condensing) {
            kept->set->condense_after(0);
        }
    }

    const Selection rest = lacking.empty() ? Selection() : locations->select(placer.network(), lacking);
    const uint32_t* next = rest.indexes.data();
    for (uint32_t& number : numbers) {
        const uint32_t index = kept->has(number) ? kept->index_of[number] : *next++;
        number = index == none || kept->has(number) ? index : kept->set->places().size() + index;
    }
    // The selection keeps its entry in use.
    return {{kept, kept->set.get()}, std::move(numbers), rest.set};
}

} // namespace gtp
