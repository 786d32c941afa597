#include "pg/input/edge_query.hpp"

#include <cmath>

#include "pg/server/arguments.hpp"

namespace gtp {
namespace {

enum EdgeColumn : uint8_t { id, source, target, cost, reverse_cost, line };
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

void add_line(const Row& row, DrawnLines& lines, const Postgis& postgis) {
    const auto refuse = [&](const char* why, const std::string& hint) {
        throw Error(ErrorKind::bad_value, concat("geometry of edge ", row.integer(id), why), {}, hint);
    };
    const size_t begin = lines.points.size();
    const WkbShape shape = row.is_null(line) ? WkbShape{WkbShape::empty, 0}
                                             : read_wkb(std::as_bytes(std::span(row.bytes(line))), lines.points);
    if (shape.kind == WkbShape::broken_line) {
        refuse(" has a gap between its parts", "Join the parts, or make each an edge of its own.");
    } else if (shape.kind != WkbShape::empty && lines.points.size() < begin + 2) {
        refuse(" is not a line", "Use a LineString or MultiLineString; ST_CurveToLine makes one of a curve.");
    } else if (shape.kind == WkbShape::line && begin == 0) {
        lines.srid = shape.srid;
        lines.ground = postgis.system_of(shape.srid).ground;
    } else if (shape.kind == WkbShape::line && shape.srid != lines.srid) {
        refuse(" differs in SRID from the edges before it",
               concat("Use ST_Transform to bring all to ", lines.srid, "."));
    }
    for (const Point& point : std::span(lines.points).subspan(begin)) {
        if (!point.is_finite() || !lines.ground.can_hold(point)) {
            refuse(" has impossible coordinates", concat("Check that they are of SRID ", lines.srid, "."));
        }
    }
    require_at_most(lines.points.size(), none - 1, "points in the edges");
    append<uint32_t>(lines.first_point, lines.points.size());
}

} // namespace

EdgeRows read_edges(const UserQuery& query, bool with_lines, const Postgis& postgis, const Progress& progress) {
    std::vector<Expression> list;
    for (int column = id; column < reverse_cost; ++column) {
        list.push_back(query.require(column_names[column], column == cost ? ColumnKind::number : ColumnKind::integer));
    }
    list.push_back(query.find(column_names[reverse_cost], ColumnKind::number)
                       .value_or(Expression{"'-1'::pg_catalog.float8", FLOAT8OID}));
    const std::optional<ShapeColumn> shape = with_lines ? query.find_shape(postgis) : std::nullopt;
    if (shape) {
        list.push_back({concat(postgis.schema(), ".st_asewkb(", shape->as_geometry.sql, ")"), BYTEAOID});
    }

    EdgeRows edges;
    for_each_row(query.select(list), {}, [&](const Row& row) {
        check_row(row);
        append(edges.rows,
               {row.integer(id), row.integer(source), row.integer(target), row.number(cost), row.number(reverse_cost)});
        require_at_most(edges.rows.size(), max_edges, "edges");
        progress(edges.rows.size());
        if (shape) {
            add_line(row, edges.lines, postgis);
        }
    });
    return edges;
}

} // namespace gtp
