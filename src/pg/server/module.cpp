// Loading the library: its setting, and the hooks by which server-free code reaches the server.
#include "base/cache.hpp"
#include "base/memory.hpp"
#include "pg/server/guard.hpp"

extern "C" {
PG_MODULE_MAGIC;
PGDLLEXPORT void _PG_init(void); // NOLINT(bugprone-reserved-identifier)
}

namespace {

constexpr int kilobyte = 1024;
constexpr int default_memory_limit_kb = 1024 * 1024;
int memory_limit_kb = default_memory_limit_kb;

void assign_memory_limit(int kilobytes, void* /*extra*/) {
    gtp::memory_account.limit = static_cast<size_t>(kilobytes) * kilobyte;
}

void serve_interrupt() {
    gtp::call_server([] { CHECK_FOR_INTERRUPTS(); });
}

size_t clip_text(std::string_view text, size_t most) {
    return gtp::call_server([&] { return pg_mbcliplen(text.data(), text.size(), most); });
}

} // namespace

void _PG_init(void) { // NOLINT(bugprone-reserved-identifier)
    DefineCustomIntVariable("envyfree_gtp.memory_limit", "Sets the most memory that envyfree_gtp uses in a session.",
                            "Covers a running call and the networks and POIs that are kept between calls.",
                            &memory_limit_kb, default_memory_limit_kb, 64, MAX_KILOBYTES, PGC_SUSET, GUC_UNIT_KB,
                            nullptr, assign_memory_limit, nullptr);
    MarkGUCPrefixReserved("envyfree_gtp");

    gtp::memory_account.uses_huge_pages = huge_pages != HUGE_PAGES_OFF;
    gtp::memory_account.evict = gtp::evict_idle_entry;
    gtp::host = {gtp::send_report, clip_text, GetUserId};
    gtp::interrupt_source = {&InterruptPending, serve_interrupt};
}
