// gtp_prepare, gtp_network_info, gtp_network_defaults and gtp_is_current.
#include "network/advice.hpp"
#include "pg/input/edge_query.hpp"
#include "pg/input/restriction_query.hpp"
#include "pg/request/network_defaults.hpp"
#include "pg/server/arguments.hpp"
#include "pg/server/progress.hpp"
#include "pg/server/result.hpp"
#include "pg/store/prepared.hpp"
#include "routing/image.hpp"

namespace gtp {
namespace {

Datum info_row(FunctionCallInfo fcinfo, const Network& network, size_t bytes, const Provenance& provenance) {
    const auto bigint = [](size_t count) { return static_cast<int64_t>(count); };
    return single_row(fcinfo, bigint(network.roads.vertex_ids.size()), bigint(network.roads.edges.size()),
                      network.roads.directed, network.lines.exist() ? std::optional(network.lines.srid) : std::nullopt,
                      bigint(network.components.sizes.size()), bigint(network.components.largest_size()), bigint(bytes),
                      Timestamp{provenance.prepared_at}, provenance.source);
}

// The rows are let go before contraction, which takes the most memory.
Network read_and_contract(const UserQuery& query, const std::optional<RestrictionQuery>& restrictions, bool directed,
                          ProgressReporter& reporter) {
    // The claim may have waited for another preparer, whose edges must not be replaced by older ones.
    RestrictionRows rules;
    EdgeRows edges = with_snapshot(GetTransactionSnapshot, [&] {
        rules = restrictions ? RestrictionRows(restrictions->read()) : std::nullopt;
        return read_edges_to_prepare(query, [&](size_t count) { reporter.at("reading edges, ", count, " so far"); });
    });
    const NetworkSize size = edges.size;
    Network network;
    const bool fits = fits_in_memory([&] {
        network = build_network(edges.rows, directed, edges.lines, std::move(rules));
        edges = {};
        notice_missing_lines(network.roads, network.lines);
        notice_prohibitive_costs(network.roads);
        notice_crumbs(network.roads, network.lines, network.components);
        network.hierarchy = contract(network.hierarchy, [&](size_t vertices) {
            reporter.at("contracting, ", vertices, " of ", network.roads.node_count(), " vertices done");
        });
    });
    if (!fits) {
        refuse_network(size);
    }
    return network;
}

std::optional<RestrictionQuery> restrictions_among(Arguments& arguments) {
    return arguments.are_exhausted() || arguments.skip_null()
               ? std::nullopt
               : std::optional(RestrictionQuery(arguments.text("restrictions")));
}

Datum prepare(FunctionCallInfo fcinfo) {
    Arguments arguments(fcinfo);
    const std::string name = arguments.text("name");
    const Provenance provenance = {GetCurrentTimestamp(), arguments.text("edges_sql")};
    const bool directed = arguments.boolean("directed");
    const std::optional<RestrictionQuery> restrictions = restrictions_among(arguments);
    Defaults defaults =
        arguments.are_exhausted() || arguments.skip_null() ? Defaults() : read_defaults(arguments.value("defaults"));

    // Whatever can be refused is refused before the long work.
    call_server([] { PreventCommandIfReadOnly("gtp_prepare()"); });
    const UserQuery query("edges_sql", provenance.source);
    const ImageTable table = ImageTable::claim(name, network_kind);

    ProgressReporter reporter(network_kind.preparer);
    Network network = read_and_contract(query, restrictions, directed, reporter);
    network.defaults = std::move(defaults);
    const size_t size =
        table.replace_contents([&](const ImageWriter& write) { write_image(network, write); }, provenance,
                               [&](size_t bytes) { reporter.at("storing, ", bytes >> 20, " MB so far"); });
    return info_row(fcinfo, network, size, provenance);
}

Datum network_info(FunctionCallInfo fcinfo) {
    const auto prepared = open_prepared_network(ImageTable::require(Arguments(fcinfo).text("name"), network_kind));
    return info_row(fcinfo, prepared->network, prepared->version.label.image_size, prepared->provenance);
}

Datum network_defaults(FunctionCallInfo fcinfo) {
    const auto prepared = open_prepared_network(ImageTable::require(Arguments(fcinfo).text("name"), network_kind));
    return write_defaults(prepared->network.defaults);
}

Datum is_current(FunctionCallInfo fcinfo) {
    Arguments arguments(fcinfo);
    const auto prepared = open_prepared_network(ImageTable::require(arguments.text("name"), network_kind));
    const Network& stored = prepared->network;
    const EdgeRows edges = read_edges(UserQuery("edges_sql", arguments.text("edges_sql")), true, Postgis());
    // Without their query, nothing is known of a network's restrictions.
    const std::optional<RestrictionQuery> restrictions = restrictions_among(arguments);
    const Vector<int64_t> words = restrictions ? flatten(restrictions->read()) : Vector<int64_t>();
    if (stored.restrictions ? !restrictions || !std::ranges::equal(*stored.restrictions, words) : !words.empty()) {
        return BoolGetDatum(false);
    }
    const Network now = build_network(edges.rows, stored.roads.directed, edges.lines);
    return BoolGetDatum(now.roads.vertex_ids == stored.roads.vertex_ids && now.roads.edges == stored.roads.edges &&
                        now.roads.unsnappable == stored.roads.unsnappable &&
                        now.roads.local_edges == stored.roads.local_edges && now.lines.srid == stored.lines.srid &&
                        now.lines.first_point == stored.lines.first_point && now.lines.points == stored.lines.points);
}

} // namespace
} // namespace gtp

GTP_SQL_FUNCTION(gtp_prepare, gtp::prepare)
GTP_SQL_FUNCTION(gtp_network_info, gtp::network_info)
GTP_SQL_FUNCTION(gtp_network_defaults, gtp::network_defaults)
GTP_SQL_FUNCTION(gtp_is_current, gtp::is_current)
