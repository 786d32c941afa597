// Turns the network argument, of either kind, into a network in memory.
#pragma once

#include "pg/input/user_query.hpp"
#include "pg/store/network_table.hpp"
#include "pg/store/shared_file.hpp"
#include "plan/sources.hpp"

namespace gtp {

struct PreparedNetwork : OpenNetwork {
    TableVersion version;
    Provenance provenance;
    // `network` views one of these.
    std::unique_ptr<Mapping> shared_image;
    Vector<uint64_t> private_image;
};

std::shared_ptr<const PreparedNetwork> open_prepared(const NetworkTable& table);

class NetworkArgument final : public NetworkSource {
public:
    // Finds the table or checks the query, but reads neither yet.
    NetworkArgument(const char* argument, const std::string& given, std::optional<bool> directed,
                    const Postgis& postgis);

    std::shared_ptr<const OpenNetwork> open(const Workload& workload) const override;

    bool operator==(const NetworkArgument& other) const { return table_ == other.table_ && query_ == other.query_; }

private:
    const Postgis& postgis_;
    std::optional<bool> directed_;
    std::optional<NetworkTable> table_;
    std::optional<UserQuery> query_;
};

} // namespace gtp
