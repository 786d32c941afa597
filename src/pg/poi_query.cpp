#include "pg/poi_query.hpp"

namespace gtp {
namespace {

constexpr int id_column = 0;
constexpr int category_column = 1;

Datum text_array(const std::vector<std::string>& texts) {
    std::vector<Datum> elements(texts.size());
    std::transform(texts.begin(), texts.end(), elements.begin(), text_datum);
    return call_server([&] {
        return PointerGetDatum(construct_array(elements.data(), elements.size(), TEXTOID, -1, false, TYPALIGN_INT));
    });
}

} // namespace

PoiQuery::PoiQuery(const std::string& source, const Postgis& postgis) : query_("pois", source) {
    select_list_ = query_.require("id", ColumnKind::integer);
    category_ = query_.require("category", ColumnKind::any_as_text);
    int columns = 1;
    const auto select = [&](const std::string& expression) {
        select_list_ += ", " + expression;
        return columns++;
    };
    select(category_);

    if (const auto node = query_.find("node", ColumnKind::integer)) {
        node_ = select(*node);
    }
    const auto edge = query_.find("edge_id", ColumnKind::integer);
    if (const auto fraction = edge ? query_.find("fraction", ColumnKind::number) : std::nullopt; edge && fraction) {
        edge_ = select(*edge);
        select(*fraction);
    }
    if (const auto shape = query_.find_shape(postgis)) {
        shape_ = select(shape->as_geometry);
    }
    if (node_ < 0 && edge_ < 0 && shape_ < 0) {
        query_.throw_missing(edge ? "column \"fraction\"" : "location column",
                             R"(Select "node", or "edge_id" and "fraction", or "geom".)");
    }
}

std::vector<Locations> PoiQuery::read(const std::vector<std::string>& categories) const {
    std::vector<Locations> by_category(categories.size());
    const std::string sql =
        concat(query_.select(select_list_), " WHERE ", category_, " OPERATOR(pg_catalog.=) ANY ($1)");
    for_each_row(sql, {{TEXTARRAYOID, text_array(categories)}}, [&](const Row& row) {
        // A case-insensitive collation may let other spellings through.
        const auto found = std::find(categories.begin(), categories.end(), row.bytes(category_column));
        if (found != categories.end()) {
            add_row(row, by_category[found - categories.begin()]);
        }
    });
    return by_category;
}

void PoiQuery::add_row(const Row& row, Locations& locations) const {
    if (row.is_null(id_column)) {
        throw Error(ErrorKind::null_value, "column \"id\" of the pois query is null",
                    concat("The row is of category ", in_quotes(row.bytes(category_column)), "."));
    }
    const auto has = [&](int column) { return column >= 0 && !row.is_null(column); };
    Location location = {row.integer(id_column)};
    if (has(shape_)) {
        location.kind = Location::geometry;
        location.shape = locations.shapes.add(row.datum(shape_));
    }
    if (has(node_)) {
        location.kind = Location::vertex;
        location.reference = row.integer(node_);
    } else if (has(edge_) && has(edge_ + 1)) {
        location.kind = Location::edge;
        location.reference = row.integer(edge_);
        location.fraction = row.number(edge_ + 1);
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
    const std::string sql = concat(query_.select(concat("pg_catalog.min(", category_, " COLLATE pg_catalog.\"C\")")),
                                   " WHERE ", folded(category_), " OPERATOR(pg_catalog.=) ", folded("$1"));
    std::optional<std::string> similar;
    for_each_row(sql, {{TEXTOID, text_datum(category)}}, [&](const Row& row) {
        if (!row.is_null(0)) {
            similar = row.bytes(0);
        }
    });
    return similar;
}

} // namespace gtp
