\echo Use "ALTER EXTENSION envyfree_gtp UPDATE" to load this file. \quit

-- Others may be able to create objects in our schema or in PostGIS's, so from here on no name is looked up there.
-- A plain CREATE FUNCTION needs our schema on the path, and belongs above this line.
SET LOCAL search_path = pg_catalog, pg_temp;

-- The 0.1.0 script took whatever was first called geometry on its path, even a table. No command changes a result
-- type, and DROP FUNCTION fails under a view, so the catalogs are corrected in place.
DO $$
DECLARE
    postgis_geometry oid := (
        SELECT t.oid FROM pg_type t JOIN pg_extension e ON e.extnamespace = t.typnamespace
        WHERE e.extname = 'postgis' AND t.typname = 'geometry');
    wrong record;
BEGIN
    FOR wrong IN
        SELECT p.oid, a.place, a.type
        FROM pg_extension e
        JOIN pg_depend d ON (d.refclassid, d.refobjid, d.deptype) = ('pg_extension'::regclass, e.oid, 'e')
        JOIN pg_proc p ON (d.classid, d.objid) = ('pg_proc'::regclass, p.oid),
        unnest(p.proargnames, p.proallargtypes) WITH ORDINALITY a (name, type, place)
        WHERE e.extname = 'envyfree_gtp' AND a.name = 'geom' AND a.type <> postgis_geometry
    LOOP
        UPDATE pg_proc SET proallargtypes[wrong.place] = postgis_geometry WHERE oid = wrong.oid;
        UPDATE pg_depend SET refobjid = postgis_geometry
        WHERE (classid, objid, refclassid, refobjid) = ('pg_proc'::regclass, wrong.oid, 'pg_type'::regclass, wrong.type);
    END LOOP;
END
$$;

-- New options. An overload would make every call ambiguous, so the old function is renamed, which views follow, and a
-- copy with more arguments takes its name. A fresh install has the renamed ones too, since dumps of views name them.
DO $$
DECLARE
    -- Each option, with the functions that take it. A function's arguments follow in this order.
    options text[] := ARRAY[
        ['efficient boolean DEFAULT false', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier'],
        ['minimize text DEFAULT ''total''', 'gtp_trip gtp_routes'],
        ['max_costs float8[] DEFAULT NULL', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier'],
        ['allowances float8[] DEFAULT NULL', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier gtp_feasibility'],
        ['measure text DEFAULT ''cost''', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier gtp_feasibility'],
        ['homeward boolean DEFAULT true', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier gtp_feasibility'],
        ['member_networks text[] DEFAULT NULL', 'gtp_trip gtp_routes gtp_epsilon gtp_frontier gtp_feasibility']];
    extended name[] := '{gtp_trip, gtp_routes, gtp_epsilon, gtp_frontier, gtp_feasibility}';

    members CURSOR (wanted name) FOR
        SELECT p.oid, n.nspname, p.proowner, p.proacl
        FROM pg_extension e
        JOIN pg_depend d ON (d.refclassid, d.refobjid, d.deptype) = ('pg_extension'::regclass, e.oid, 'e')
        JOIN pg_proc p ON (d.classid, d.objid) = ('pg_proc'::regclass, p.oid)
        JOIN pg_namespace n ON n.oid = p.pronamespace
        WHERE e.extname = 'envyfree_gtp' AND p.proname = wanted;
    this_database oid := (SELECT oid FROM pg_database WHERE datname = current_database());
    function_name name;
    released record;
    successor record;
    head text;
    added text;
    tail text;
BEGIN
    FOREACH function_name IN ARRAY extended LOOP
        OPEN members(function_name);
        FETCH members INTO released;
        CLOSE members;
        IF released.oid IS NULL THEN
            RAISE undefined_function USING MESSAGE = format('extension envyfree_gtp has no function %s', function_name),
                HINT = 'If it was renamed, give it its name back.';
        END IF;

        -- The tail has the result, the C symbol, the estimates, and whatever ALTER FUNCTION has set.
        head := format('FUNCTION %I.%I(%s', released.nspname, function_name, pg_get_function_arguments(released.oid));
        tail := substr(pg_get_functiondef(released.oid), length('CREATE OR REPLACE ' || head) + 1);
        added := (SELECT string_agg(', ' || options[i][1], '' ORDER BY i) FROM generate_subscripts(options, 1) i
                  WHERE function_name = ANY (string_to_array(options[i][2], ' ')));
        EXECUTE format('ALTER FUNCTION %s RENAME TO %I', released.oid::regprocedure, function_name || '_0_1_0');
        EXECUTE concat('CREATE ', head, added, tail);

        OPEN members(function_name);
        FETCH members INTO successor;
        CLOSE members;
        EXECUTE format('COMMENT ON FUNCTION %s IS %L',
                       successor.oid::regprocedure, obj_description(released.oid, 'pg_proc'));
        EXECUTE format('COMMENT ON FUNCTION %s IS %L',
                       released.oid::regprocedure, function_name || ' as version 0.1.0 had it, kept for older views');
        EXECUTE format('ALTER FUNCTION %s OWNER TO %s', successor.oid::regprocedure, released.proowner::regrole);

        -- Not GRANT: the server would take it for part of the extension, and pg_dump would leave it out. A copy also
        -- keeps who granted what, and replaces what ALTER DEFAULT PRIVILEGES gave.
        UPDATE pg_proc SET proacl = released.proacl WHERE oid = successor.oid;
        DELETE FROM pg_shdepend
        WHERE (dbid, classid, objid, deptype) = (this_database, 'pg_proc'::regclass, successor.oid, 'a');
        INSERT INTO pg_shdepend (dbid, classid, objid, objsubid, refclassid, refobjid, deptype)
        SELECT dbid, classid, successor.oid, objsubid, refclassid, refobjid, deptype FROM pg_shdepend
        WHERE (dbid, classid, objid, deptype) = (this_database, 'pg_proc'::regclass, released.oid, 'a');
    END LOOP;
END
$$;
