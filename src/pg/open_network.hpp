// Turns the network argument, of either kind, into a network in memory.
#pragma once

#include "pg/cache.hpp"
#include "pg/network_table.hpp"
#include "pg/shared_file.hpp"
#include "pg/user_query.hpp"

namespace gtp {

struct OpenNetwork : CacheEntry {
    Network network;
};

struct PreparedNetwork : OpenNetwork {
    TableVersion version;
    Provenance provenance;
    // `network` views one of these.
    std::unique_ptr<Mapping> shared_image;
    Vector<uint64_t> private_image;
};

std::shared_ptr<const PreparedNetwork> open_prepared(const NetworkTable& table);

// What a call will ask of its network, which decides how much of an Edges SQL is worth preprocessing.
struct Workload {
    size_t searches; // at most, counting each source
    bool needs_lines;
};

class NetworkSource {
public:
    // Finds the table or checks the query, but reads neither yet.
    NetworkSource(const std::string& argument, std::optional<bool> directed);

    std::shared_ptr<const OpenNetwork> open(const Workload& workload, const Postgis& postgis) const;

private:
    std::optional<bool> directed_;
    std::optional<NetworkTable> table_;
    std::optional<UserQuery> query_;
};

} // namespace gtp
