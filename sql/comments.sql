-- \df+ and GUI clients show these. A function without a comment would be listed as false.
SELECT proname, coalesce(obj_description(p.oid, 'pg_proc'), '') <> '' AS has_comment
FROM pg_extension e
JOIN pg_depend ON (refclassid, refobjid, deptype) = ('pg_extension'::regclass, e.oid, 'e')
JOIN pg_proc p ON (classid, objid) = ('pg_proc'::regclass, p.oid)
WHERE extname = 'envyfree_gtp'
ORDER BY proname;
