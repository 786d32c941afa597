#include "pg/edge_query.hpp"

#include <cmath>

#include "pg/arguments.hpp"

namespace gtp {
namespace {

enum EdgeColumn : uint8_t { id, source, target, cost, reverse_cost };
constexpr std::array<const char*, 5> column_names = {"id", "source", "target", "cost", "reverse_cost"};

void check_row(const Row& row) {
    for (int column = id; column <= reverse_cost; ++column) {
        if (row.is_null(column) || (column >= cost && std::isnan(row.number(column)))) [[unlikely]] {
            const auto spelled = [&](int end) { return row.is_null(end) ? "NULL" : concat(row.integer(end)); };
            const std::string edge = column != id ? concat("edge ", row.integer(id))
                                                  : concat("the edge from ", spelled(source), " to ", spelled(target));
            throw Error(
                row.is_null(column) ? ErrorKind::null_value : ErrorKind::bad_value,
                concat("column \"", column_names[column], "\" of ", edge, " is ", row.is_null(column) ? "null" : "NaN"),
                {}, column >= cost ? "To close a direction, give it a negative cost." : "");
        }
    }
}

} // namespace

EdgeRows read_edges(const UserQuery& query) {
    std::string list;
    for (int column = id; column < reverse_cost; ++column) {
        list += query.require(column_names[column], column == cost ? ColumnKind::number : ColumnKind::integer) + ", ";
    }
    list += query.find(column_names[reverse_cost], ColumnKind::number).value_or("'-1'::pg_catalog.float8");

    EdgeRows edges;
    for_each_row(query.select(list), {}, [&](const Row& row) {
        check_row(row);
        append(edges.rows,
               {row.integer(id), row.integer(source), row.integer(target), row.number(cost), row.number(reverse_cost)});
        require_at_most(edges.rows.size(), max_edges, "edges");
    });
    return edges;
}

} // namespace gtp
