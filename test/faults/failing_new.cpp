// Preloaded into a test server, this replaces operator new, so that SQL can make the nth allocation of envyfree_gtp
// fail and can count its live blocks. Other libraries' allocations pass untouched.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <new>
#include <string_view>

extern "C" {
#include "postgres.h"

#include "fmgr.h"
}

namespace {

int64 live_blocks = 0;
int64 until_failure = 0; // 0 when no failure is due

struct alignas(std::max_align_t) Header {
    void* start;
    bool is_counted;
};

std::string_view library_of(void* address) {
    dl_find_object found = {};
    return _dl_find_object(address, &found) == 0 ? found.dlfo_link_map->l_name : "";
}

// The standard library allocates for its caller, as when a string grows.
bool is_for_extension(void* caller) {
    const auto is_standard = [](void* frame) { return library_of(frame).find("libstdc++") != std::string_view::npos; };
    if (is_standard(caller)) {
        std::array<void*, 12> frames = {};
        const auto end = frames.begin() + backtrace(frames.data(), frames.size());
        const auto outside = std::find_if_not(std::find(frames.begin(), end, caller), end, is_standard);
        caller = outside == end ? nullptr : *outside;
    }
    return library_of(caller).ends_with("/envyfree_gtp.so");
}

void* allocate(size_t size, size_t alignment, void* caller) {
    const bool is_counted = is_for_extension(caller);
    const size_t offset = std::max(alignment, sizeof(Header));
    void* start = nullptr;
    if ((is_counted && until_failure > 0 && --until_failure == 0) ||
        posix_memalign(&start, offset, offset + size) != 0) {
        throw std::bad_alloc();
    }
    void* const block = static_cast<char*>(start) + offset;
    static_cast<Header*>(block)[-1] = {start, is_counted};
    live_blocks += is_counted ? 1 : 0;
    return block;
}

void release(void* block) {
    if (block != nullptr) {
        const Header header = static_cast<Header*>(block)[-1];
        live_blocks -= header.is_counted ? 1 : 0;
        std::free(header.start);
    }
}

} // namespace

// The array and nothrow forms call these.
void* operator new(size_t size) { return allocate(size, 1, __builtin_return_address(0)); }
void* operator new(size_t size, std::align_val_t alignment) {
    return allocate(size, static_cast<size_t>(alignment), __builtin_return_address(0));
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, size_t /*size*/) noexcept { release(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { release(block); }
void operator delete(void* block, size_t /*size*/, std::align_val_t /*alignment*/) noexcept { release(block); }

extern "C" {
PG_MODULE_MAGIC;

// Makes the nth allocation from now fail, or none if n is 0. Returns whether the failure set before was still due.
PG_FUNCTION_INFO_V1(fail_allocation);
Datum fail_allocation(PG_FUNCTION_ARGS) {
    const bool was_due = until_failure > 0;
    until_failure = PG_GETARG_INT32(0);
    PG_RETURN_BOOL(was_due);
}

PG_FUNCTION_INFO_V1(count_live_blocks);
Datum count_live_blocks(FunctionCallInfo /*fcinfo*/) { PG_RETURN_INT64(live_blocks); }
}
