#include "base/cache.hpp"

#include <algorithm>
#include <list>

#include "base/host.hpp"

namespace gtp {
namespace {

struct Slot {
    uint32_t role;
    std::shared_ptr<CacheEntry> entry;
};

// Least recently used first. Its few nodes are not counted, so that changing it cannot set off an eviction.
std::list<Slot> slots;

} // namespace

std::shared_ptr<CacheEntry> find_entry(const EntryTest& matches) {
    const auto found = std::find_if(slots.rbegin(), slots.rend(), [&](const Slot& slot) {
        return slot.role == host.current_role() && matches(*slot.entry);
    });
    if (found == slots.rend()) {
        return nullptr;
    }
    slots.splice(slots.end(), slots, std::prev(found.base()));
    return slots.back().entry;
}

void keep_cached(std::shared_ptr<CacheEntry> entry, size_t most) {
    const CacheEntry& added = *entry;
    const auto is_alike = [&](const Slot& slot) {
        const CacheEntry& kept = *slot.entry;
        return typeid(kept) == typeid(added);
    };
    if (static_cast<size_t>(std::count_if(slots.begin(), slots.end(), is_alike)) >= most) {
        const CacheEntry* const oldest = std::find_if(slots.begin(), slots.end(), is_alike)->entry.get();
        forget_cached([oldest](const CacheEntry& kept) { return &kept == oldest; });
    }
    slots.push_back({host.current_role(), std::move(entry)});
}

void forget_cached(const EntryTest& outdated) {
    slots.remove_if([&](const Slot& slot) {
        const CacheEntry* entry = slot.entry.get();
        while (entry != nullptr && !outdated(*entry)) {
            entry = entry->built_on.get();
        }
        return entry != nullptr;
    });
}

bool evict_idle_entry() {
    const auto idle =
        std::find_if(slots.begin(), slots.end(), [](const Slot& slot) { return slot.entry.use_count() == 1; });
    if (idle == slots.end()) {
        return false;
    }
    slots.erase(idle);
    return true;
}

} // namespace gtp
