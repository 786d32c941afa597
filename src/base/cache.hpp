// What a session keeps between calls: networks, and POIs placed on them.
//
// An entry is kept for one role, and used only for what that role has just read from the tables under its own snapshot,
// so it is never stale and shows nothing that the role could not see.
#pragma once

#include <functional>
#include <memory>

namespace gtp {

struct CacheEntry {
    virtual ~CacheEntry() = default;

    std::shared_ptr<const CacheEntry> built_on; // goes when that one goes
};

using EntryTest = std::function<bool(const CacheEntry&)>;

std::shared_ptr<CacheEntry> find_entry(const EntryTest& matches);

// The current role's entry of this type that `matches` and was used last, or null.
template <class Entry, class Matches>
std::shared_ptr<Entry> find_cached(Matches matches) {
    return std::static_pointer_cast<Entry>(find_entry([&](const CacheEntry& entry) {
        const auto* const typed = dynamic_cast<const Entry*>(&entry);
        return typed != nullptr && matches(*typed);
    }));
}

// Keeps at most `most` of its type, the ones used last.
void keep_cached(std::shared_ptr<CacheEntry> entry, size_t most);

// Forgets the entries, of any role, that are `outdated`. Calls that use them keep them until they end.
void forget_cached(const EntryTest& outdated);

// Frees the entry that has been idle longest; false if all are in use.
bool evict_idle_entry();

} // namespace gtp
