#include "base/memory.hpp"

#include "base/error.hpp"

namespace gtp {

void MemoryAccount::charge(size_t bytes) {
    while (bytes > limit || used > limit - bytes) {
        if (evict == nullptr || !evict()) {
            constexpr size_t kilobyte = 1024;
            throw Error(ErrorKind::out_of_memory, "out of memory: the call exceeds envyfree_gtp.memory_limit",
                        concat("It needed at least ", used / kilobyte + bytes / kilobyte + 1, " kB, and the limit is ",
                               limit / kilobyte, " kB."),
                        "Use fewer POIs or a smaller network, or ask a superuser to raise the limit.");
        }
    }
    used += bytes;
    peak = std::max(peak, used);
}

} // namespace gtp
