#include "pg/open_network.hpp"

#include "pg/edge_query.hpp"
#include "pg/table_name.hpp"

namespace gtp {
namespace {

constexpr size_t most_prepared_networks = 8;
constexpr size_t most_queried_networks = 2;

// Contracting a road network takes about as long as this many searches of all of it.
constexpr size_t searches_worth_contracting = 40;

// A network from Edges SQL. The query runs in every call, and this is used again only if the rows are the same.
struct QueriedNetwork : OpenNetwork {
    EdgeRows edges;
    size_t searches = 0;
};

std::shared_ptr<const OpenNetwork> open_queried(EdgeRows edges, bool directed, size_t expected_searches) {
    auto known = find_cached<QueriedNetwork>(
        [&](const QueriedNetwork& kept) { return kept.network.roads.directed == directed && kept.edges == edges; });
    const size_t searches = (known ? known->searches : 0) + expected_searches;
    if (known && (known->searches >= searches_worth_contracting || searches < searches_worth_contracting)) {
        known->searches = std::min(searches, searches_worth_contracting);
        return known;
    }
    forget_cached([&](const CacheEntry& kept) { return &kept == known.get(); });
    known.reset();

    auto built = std::make_shared<QueriedNetwork>();
    built->network = build_network(edges.rows, directed, edges.lines);
    if (searches >= searches_worth_contracting) {
        built->network.hierarchy = contract(built->network.hierarchy, [](double) {});
    }
    built->edges = std::move(edges);
    built->searches = searches;
    keep_cached(built, most_queried_networks);
    return built;
}

} // namespace

std::shared_ptr<const PreparedNetwork> open_prepared(const NetworkTable& table) {
    TableVersion version = table.read_version();
    if (auto known =
            find_cached<PreparedNetwork>([&](const PreparedNetwork& kept) { return kept.version == version; })) {
        return known;
    }
    forget_cached([&](const CacheEntry& entry) {
        const auto* const kept = dynamic_cast<const PreparedNetwork*>(&entry);
        return kept != nullptr && kept->version.table == version.table && kept->version != version;
    });

    auto loaded = std::make_shared<PreparedNetwork>();
    const size_t size = version.label.image_size;
    loaded->image = filled<uint64_t>(size / sizeof(uint64_t) + 1);
    const auto image = std::as_writable_bytes(std::span(loaded->image)).first(size);
    table.read_image(version,
                     [&](size_t offset, Bytes chunk) { std::copy(chunk.begin(), chunk.end(), &image[offset]); });
    loaded->network = open_image(image);
    loaded->version = std::move(version);
    keep_cached(loaded, most_prepared_networks);
    return loaded;
}

NetworkSource::NetworkSource(const std::string& argument, std::optional<bool> directed) : directed_(directed) {
    if (split_name(argument).empty() || (prepared_statement_text(argument) && !NetworkTable::exists(argument))) {
        query_.emplace("network", argument);
    } else {
        table_ = NetworkTable::require(argument);
    }
}

std::shared_ptr<const OpenNetwork> NetworkSource::open(const Workload& workload, const Postgis& postgis) const {
    if (query_) {
        return open_queried(read_edges(*query_, workload.needs_lines, postgis), directed_.value_or(true),
                            workload.searches);
    }
    std::shared_ptr<const OpenNetwork> prepared = open_prepared(table_.value());
    if (const bool directed = prepared->network.roads.directed; directed_.value_or(directed) != directed) {
        throw Error(ErrorKind::bad_value, "directed conflicts with the prepared network",
                    concat("The network was prepared with directed => ", directed ? "true." : "false."),
                    "Leave the option out, or prepare a second network.");
    }
    return prepared;
}

} // namespace gtp
