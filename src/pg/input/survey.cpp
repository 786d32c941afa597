#include "pg/input/survey.hpp"

#include "pg/server/table_name.hpp"

namespace gtp {
namespace {

struct KeptSurvey : CacheEntry {
    ColumnOrigin origin;
    Vector<uint32_t> state;
    std::optional<Survey> survey;
};

std::optional<Survey> declared(int32_t modifier, const Postgis& postgis) {
    std::optional<Survey> survey;
    const auto of_modifier = [&](const char* function) { return concat(postgis.schema(), ".", function, "($1)"); };
    if (modifier >= 0) {
        for_each_row({concat("SELECT ", of_modifier("postgis_typmod_type"), ", ", of_modifier("postgis_typmod_srid")),
                      {TEXTOID, INT4OID}},
                     {{INT4OID, Int32GetDatum(modifier)}}, [&](const Row& row) {
                         // SRID 0 in a type allows any.
                         if (!row.is_null(0) && !row.is_null(1) && row.bytes(0).starts_with("Point") &&
                             DatumGetInt32(row.datum(1)) > 0) {
                             survey = {DatumGetInt32(row.datum(1)), 0};
                         }
                     });
    }
    return survey;
}

std::optional<Survey> measured(const std::string& shape, const Postgis& postgis, const Aggregate& aggregate) {
    const auto of_shape = [&](const char* function) {
        return concat(postgis.schema(), ".", function, "(", shape, ")");
    };
    const std::string minus = " OPERATOR(pg_catalog.-) ";
    // Beyond this a difference could overflow, which is an error. Placing refuses such shapes anyway.
    const auto bound = [&](const char* function) {
        return concat("LEAST(GREATEST(", of_shape(function), ", -1e300), 1e300)");
    };
    const std::string size = concat(bound("st_xmax"), minus, bound("st_xmin"), " OPERATOR(pg_catalog.+) ",
                                    bound("st_ymax"), minus, bound("st_ymin"));
    std::optional<Survey> survey;
    aggregate({{concat("pg_catalog.min(", of_shape("st_srid"), ")"), INT4OID},
               {concat("pg_catalog.max(", of_shape("st_srid"), ")"), INT4OID},
               {concat("pg_catalog.max(", size, ") FILTER (WHERE ", of_shape("st_geometrytype"),
                       " OPERATOR(pg_catalog.<>) 'ST_Point')"),
                FLOAT8OID}},
              [&](const Row& row) {
                  const double largest = row.is_null(2) ? 0 : row.number(2);
                  if (!row.is_null(0) && DatumGetInt32(row.datum(0)) == DatumGetInt32(row.datum(1)) &&
                      largest < infinity) {
                      survey = {DatumGetInt32(row.datum(0)), largest};
                  }
              });
    return survey;
}

// A table all of whose rows the role may read, and which changes only through this server's transactions.
bool is_plain_table(const ColumnOrigin& origin) {
    if (!OidIsValid(origin.relation) || origin.number <= 0) {
        return false;
    }
    Relation table = relation_open(origin.relation, AccessShareLock);
    const FormData_pg_class& facts = *table->rd_rel;
    const bool is_plain = (facts.relkind == RELKIND_RELATION || facts.relkind == RELKIND_MATVIEW) &&
                          !facts.relhassubclass && !facts.relrowsecurity;
    relation_close(table, NoLock);
    return is_plain;
}

// Invalid if this transaction may have written to the table, for which it would still hold a lock.
Oid file_if_unwritten(Oid table) {
    Relation relation = relation_open(table, NoLock);
    const Oid file =
        CheckRelationLockedByMe(relation, RowExclusiveLock, true) ? InvalidOid : relation->rd_rel->relfilenode;
    relation_close(relation, NoLock);
    return file;
}

// Two statements see the same rows if the same transactions had ended when each began, and neither's own has written to
// the table. A snapshot does not list its own. A table that is rewritten can show new rows to an old snapshot, but is
// then in another file.
Vector<uint32_t> visible_state(Oid table) {
    const SnapshotData& snapshot = *GetActiveSnapshot();
    const Oid file = call_server([&] { return file_if_unwritten(table); });
    if (!OidIsValid(file) || (snapshot.suboverflowed && snapshot.takenDuringRecovery)) {
        return {};
    }
    Vector<uint32_t> state = {file, GetTopTransactionIdIfAny(), snapshot.xmin, snapshot.xmax};
    state.insert(state.end(), snapshot.xip, snapshot.xip + snapshot.xcnt);
    state.insert(state.end(), snapshot.subxip, snapshot.subxip + snapshot.subxcnt);
    return state;
}

} // namespace

std::optional<Survey> survey_column(const ShapeColumn& column, const Postgis& postgis, const Aggregate& over_query) {
    constexpr size_t most_kept = 8;
    if (column.is_geography) {
        return std::nullopt;
    }
    if (const std::optional<Survey> survey = declared(column.modifier, postgis)) {
        return survey;
    }
    const ColumnOrigin& origin = column.origin;
    if (!call_server([&] { return is_plain_table(origin); })) {
        return measured(column.as_geometry.sql, postgis, over_query);
    }
    Vector<uint32_t> state = visible_state(origin.relation);
    if (const auto known = find_cached<KeptSurvey>(
            [&](const KeptSurvey& kept) { return kept.origin == origin && kept.state == state; })) {
        return known->survey;
    }
    const std::string table = qualified_name(origin.relation);
    const char* const name =
        call_server([&] { return quote_identifier(get_attname(origin.relation, origin.number, false)); });
    auto made = std::make_shared<KeptSurvey>();
    made->survey = measured(concat("t.", name), postgis, [&](const std::vector<Expression>& list, const auto& visit) {
        Statement query = select_list(list);
        query.sql += concat(" FROM ONLY ", table, " t");
        query.table = origin.relation;
        for_each_row(query, {}, visit);
    });
    made->origin = origin;
    made->state = std::move(state);
    if (!made->state.empty()) {
        keep_cached(made, most_kept);
    }
    return made->survey;
}

} // namespace gtp
