#include "pg/postgis.hpp"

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

} // namespace gtp
