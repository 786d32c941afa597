#include "pg/input/poi_query.hpp"

#include "pg/input/ids.hpp"

namespace gtp {
namespace {

constexpr int id_column = 0;
constexpr int category_column = 1;

Parameter array_parameter(Oid element_type, std::span<Datum> elements) {
    return call_server([&] {
        int16 length = 0;
        bool by_value = false;
        char alignment = 0;
        get_typlenbyvalalign(element_type, &length, &by_value, &alignment);
        return Parameter{get_array_type(element_type),
                         PointerGetDatum(construct_array(elements.data(), elements.size(), element_type, length,
                                                         by_value, alignment))};
    });
}

Parameter text_array(const std::vector<std::string>& texts) {
    std::vector<Datum> elements(texts.size());
    std::transform(texts.begin(), texts.end(), elements.begin(), text_datum);
    return array_parameter(TEXTOID, elements);
}

} // namespace

PoiQuery::PoiQuery(const std::string& source, const Postgis& postgis) : postgis_(postgis), query_("pois", source) {
    select_list_ = {query_.require("id", ColumnKind::id)};
    read_category(query_.require("category", ColumnKind::any));
    const auto add_column = [&](const Expression& expression) {
        select_list_.push_back(expression);
        return static_cast<int>(select_list_.size() - 1);
    };
    add_column(category_);

    if (const auto node = query_.find("node", ColumnKind::id)) {
        node_column_ = add_column(*node);
    }
    const auto edge = query_.find("edge_id", ColumnKind::id);
    if (const auto fraction = edge ? query_.find("fraction", ColumnKind::number) : std::nullopt; edge && fraction) {
        edge_column_ = add_column(*edge);
        add_column(*fraction);
    }
    shape_ = query_.find_shape(postgis);
    if (shape_) {
        shape_column_ = add_column(shape_->as_geometry);
    }
    if (node_column_ < 0 && edge_column_ < 0 && shape_column_ < 0) {
        query_.throw_missing(edge ? "column \"fraction\"" : "location column",
                             R"(Select "node", or "edge_id" and "fraction", or "geom".)");
    }
}

void PoiQuery::read_category(const Expression& column) {
    category_ = {column.sql + "::pg_catalog.text", TEXTOID};
    std::string elements;
    if (column.type == JSONBOID || column.type == JSONOID) {
        // A lax path takes a scalar for an array of one.
        elements = concat("pg_catalog.jsonb_path_query(", column.sql,
                          "::pg_catalog.jsonb, 'lax $[*]') OPERATOR(pg_catalog.#>>) '{}'");
    } else if (call_server([&] { return type_is_array(column.type); })) {
        elements = concat("pg_catalog.unnest(", column.sql, ")::pg_catalog.text");
    } else {
        return;
    }
    join_ = concat(", LATERAL (SELECT ", category_.sql, " UNION SELECT ", elements, ") AS named (category)");
    category_.sql = "named.category";
}

Statement PoiQuery::select(const std::vector<Expression>& list, const std::string& condition) const {
    return query_.select(list, concat(join_, " WHERE ", condition));
}

std::string PoiQuery::is_of_any_category() const { return concat(category_.sql, " OPERATOR(pg_catalog.=) ANY ($1)"); }

Expression PoiQuery::srid() const {
    return {concat(postgis_.schema(), ".st_srid(", shape_.value().as_geometry.sql, ")"), INT4OID};
}

std::vector<Locations> PoiQuery::read(const std::vector<std::string>& categories) const {
    std::vector<Locations> by_category(categories.size());
    for_each_row(select(select_list_, is_of_any_category()), {text_array(categories)}, [&](const Row& row) {
        // A case-insensitive collation may let other spellings through.
        const auto found = std::find(categories.begin(), categories.end(), row.bytes(category_column));
        if (found != categories.end()) {
            add_row(row, by_category[found - categories.begin()]);
        }
    });
    return by_category;
}

int32_t PoiQuery::find_srid(const std::vector<std::string>& categories) const {
    int32_t found = 0;
    for_each_row(select({srid()}, concat(is_of_any_category(), " AND ", shape_.value().name, " IS NOT NULL LIMIT 1")),
                 {text_array(categories)}, [&](const Row& row) { found = DatumGetInt32(row.datum(0)); });
    return found;
}

Locations PoiQuery::read_nearest(const std::string& category, std::span<const Point> points, int32_t points_srid,
                                 size_t count) const {
    // A GiST index serves both orderings. That of geometry looks at boxes alone, which no odd shape can upset.
    // WITH TIES keeps the result free of the order of rows.
    const ShapeColumn& shape = shape_.value();
    const std::string& schema = postgis_.schema();
    const std::string distance =
        shape.is_geography ? concat(".<->) probe.point::", schema, ".geography") : ".<#>) probe.point";
    std::vector<Expression> list = select_list_;
    list.push_back(srid());
    const auto srid_column = static_cast<int>(select_list_.size());
    Statement query = select(list, concat(category_.sql, " OPERATOR(pg_catalog.=) $1 ORDER BY ", shape.name,
                                          " OPERATOR(", schema, distance, " FETCH FIRST ", count, " ROWS WITH TIES"));
    query.sql = concat("SELECT near.* FROM pg_catalog.unnest($2) AS probe (point), LATERAL (", query.sql, ") AS near");
    Vector<Datum> probes;
    for (const Point& point : points) {
        probes.push_back(postgis_.make_geometry({&point, 1}, points_srid));
    }
    Locations nearest;
    for_each_row(query, {{TEXTOID, text_datum(category)}, array_parameter(postgis_.geometry_type(), probes)},
                 [&](const Row& row) {
                     if (!row.is_null(srid_column) && DatumGetInt32(row.datum(srid_column)) != points_srid) {
                         throw Error(
                             ErrorKind::unsupported, "method 'indexed' needs all POIs in one SRID",
                             concat("It found ", points_srid, " and ", DatumGetInt32(row.datum(srid_column)), "."),
                             "Transform them, or use method 'exact'.");
                     }
                     if (row.bytes(category_column) == category) {
                         add_row(row, nearest);
                     }
                 });
    return nearest;
}

void PoiQuery::add_row(const Row& row, Locations& locations) const {
    if (row.is_null(id_column)) {
        throw Error(ErrorKind::null_value, "column \"id\" of the pois query is null",
                    concat("The row is of category ", in_quotes(row.bytes(category_column)), "."));
    }
    const auto has = [&](int column) { return column >= 0 && !row.is_null(column); };
    Location location = {read_id(row, id_column, "id", [&] { return concat("POI ", spell_value(row, id_column)); })};
    const auto name_poi = [&] { return concat("POI ", location.id); };
    if (has(shape_column_)) {
        location.kind = Location::geometry;
        location.shape = locations.shapes.add(row.bytes(shape_column_));
    }
    if (has(node_column_)) {
        location.kind = Location::vertex;
        location.reference = read_id(row, node_column_, "node", name_poi);
    } else if (has(edge_column_) && has(edge_column_ + 1)) {
        location.kind = Location::edge;
        location.reference = read_id(row, edge_column_, "edge_id", name_poi);
        location.fraction = row.number(edge_column_ + 1);
        if (!(location.fraction >= 0 && location.fraction <= 1)) {
            throw Error(ErrorKind::bad_value, concat("fraction of POI ", location.id, " is not between 0 and 1"),
                        concat("It is ", location.fraction, "."));
        }
    }
    append(locations.rows, location);
}

std::optional<std::string> PoiQuery::find_similar(const std::string& category) const {
    const auto folded = [](const std::string& text) {
        return concat("pg_catalog.lower(pg_catalog.translate(", text,
                      R"( COLLATE pg_catalog."default", E' \t\r\n', '')))");
    };
    const Statement query = select({{concat("pg_catalog.min(", category_.sql, " COLLATE pg_catalog.\"C\")"), TEXTOID}},
                                   concat(folded(category_.sql), " OPERATOR(pg_catalog.=) ", folded("$1")));
    std::optional<std::string> similar;
    for_each_row(query, {{TEXTOID, text_datum(category)}}, [&](const Row& row) {
        if (!row.is_null(0)) {
            similar = row.bytes(0);
        }
    });
    return similar;
}

} // namespace gtp
