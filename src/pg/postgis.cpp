#include "pg/postgis.hpp"

#include "pg/spi.hpp"

namespace gtp {
namespace {

Oid find_postgis_namespace() {
    Relation catalog = table_open(ExtensionRelationId, AccessShareLock);
    ScanKeyData key;
    ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ, CStringGetDatum("postgis"));
    SysScanDesc scan = systable_beginscan(catalog, ExtensionNameIndexId, true, nullptr, 1, &key);
    HeapTuple tuple = systable_getnext(scan);
    if (!HeapTupleIsValid(tuple)) {
        ereport(ERROR, (errcode(ERRCODE_UNDEFINED_OBJECT), errmsg("extension \"postgis\" is not installed")));
    }
    const Oid found = reinterpret_cast<Form_pg_extension>(GETSTRUCT(tuple))->extnamespace;
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return found;
}

} // namespace

Postgis::Postgis()
    : namespace_(call_server(find_postgis_namespace)),
      schema_(call_server([&] { return quote_identifier(get_namespace_name(namespace_)); })),
      geometry_type_(find_type("geometry")), geography_type_(find_type("geography")) {}

Oid Postgis::find_type(const char* name) const {
    return call_server([&] {
        return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name), ObjectIdGetDatum(namespace_));
    });
}

Datum Postgis::call(Function function, Datum argument, Datum second) const {
    return call_server([&] {
        FmgrInfo& info = functions_[function];
        if (!OidIsValid(info.fn_oid)) {
            static constexpr std::array<const char*, function_count> names = {
                "st_asewkb", "st_geomfromewkb", "geometry", "st_pointonsurface", "st_transform"};
            const Oid first_type = function == from_ewkb        ? BYTEAOID
                                   : function == from_geography ? geography_type_
                                                                : geometry_type_;
            const std::array<Oid, 2> types = {first_type, INT4OID};
            List* const name =
                list_make2(makeString(get_namespace_name(namespace_)), makeString(pstrdup(names[function])));
            fmgr_info_cxt(LookupFuncName(name, function == transform_to ? 2 : 1, types.data(), false), &info,
                          call_context_);
        }
        return info.fn_nargs == 2 ? FunctionCall2(&info, argument, second) : FunctionCall1(&info, argument);
    });
}

WkbShape Postgis::read(Datum geometry, Vector<Point>& points) const {
    return read_wkb(std::as_bytes(std::span(varlena_bytes(call(as_ewkb, geometry)))), points);
}

Datum Postgis::make_geometry(std::span<const Point> points, int32_t srid) const {
    return call(from_ewkb, bytea_datum(write_wkb(points, srid)));
}

Datum Postgis::parse_geometry(const std::string& spelled) const {
    return call_server([&] {
        Oid input = InvalidOid;
        Oid parameter = InvalidOid;
        getTypeInputInfo(geometry_type_, &input, &parameter);
        return OidInputFunctionCall(input, pstrdup(spelled.c_str()), parameter, -1);
    });
}

Datum Postgis::geometry_of_geography(Datum geography) const { return call(from_geography, geography); }

std::optional<PlacedPoint> Postgis::point_of(Datum geometry) const {
    Vector<Point> points;
    WkbShape shape = read(geometry, points);
    if (shape.kind != WkbShape::point && shape.kind != WkbShape::empty) {
        shape = read(call(point_on_surface, geometry), points);
    }
    if (shape.kind != WkbShape::point || !points.back().is_finite()) {
        return std::nullopt;
    }
    return PlacedPoint{points.back(), shape.srid};
}

// The points go as one line, which costs a fraction of one call each.
void Postgis::transform(std::span<Point> points, int32_t from_srid, int32_t to_srid) const {
    if (points.empty() || from_srid == to_srid) {
        return;
    }
    const ScratchContext scratch;
    Vector<Point> moved;
    read(call(transform_to, make_geometry(points, from_srid), Int32GetDatum(to_srid)), moved);
    std::copy_n(moved.begin(), std::min(moved.size(), points.size()), points.begin());
}

Units Postgis::units_of(int32_t srid) const {
    if (srid == 0 || srid == wgs84_srid) {
        return srid == 0 ? Units::plain : Units::degrees;
    }
    if (const auto known = units_.find(srid); known != units_.end()) {
        return known->second;
    }
    Units units = Units::plain;
    for_each_row(
        concat("SELECT proj4text, srtext FROM ", schema_, ".spatial_ref_sys WHERE srid OPERATOR(pg_catalog.=) $1"),
        {{INT4OID, Int32GetDatum(srid)}}, [&](const Row& row) {
            const bool in_degrees = (!row.is_null(0) && row.bytes(0).find("+proj=longlat") != std::string_view::npos) ||
                                    (!row.is_null(1) && row.bytes(1).starts_with("GEOG"));
            units = in_degrees ? Units::degrees : Units::projected;
        });
    return units_[srid] = units;
}

} // namespace gtp
