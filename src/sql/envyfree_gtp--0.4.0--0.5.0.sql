\echo Use "ALTER EXTENSION envyfree_gtp UPDATE" to load this file. \quit

-- gtp_prepare gains two arguments. No command does that, an overload would make every call ambiguous, and DROP FUNCTION
-- fails under a view. So its row in the catalog takes the arguments of this scratch function, and keeps its owner,
-- rights and settings. A stored call still has three arguments, and the planner adds the defaults of the others.
CREATE FUNCTION envyfree_gtp_new_arguments(
    name text, edges_sql text, directed boolean DEFAULT true, restrictions text DEFAULT NULL,
    defaults jsonb DEFAULT NULL,
    OUT vertices bigint, OUT edges bigint, OUT directed boolean, OUT srid integer, OUT components bigint,
    OUT largest_component bigint, OUT bytes bigint, OUT prepared_at timestamptz, OUT edges_sql text)
AS 'MODULE_PATHNAME', 'gtp_prepare' LANGUAGE C;

-- The default of change_time goes from 60 to 120 in the same way, since CREATE OR REPLACE would reset the settings.
CREATE FUNCTION envyfree_gtp_new_defaults(
    transfers text DEFAULT NULL, change_time float8 DEFAULT 120, max_change_walk float8 DEFAULT 900) RETURNS void
AS 'MODULE_PATHNAME', 'gtp_prepare_timetable' LANGUAGE C;

CREATE FUNCTION gtp_network_defaults(name text) RETURNS jsonb
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 1000;
COMMENT ON FUNCTION gtp_network_defaults(text) IS 'the defaults of a prepared network, as gtp_prepare takes them';

CREATE FUNCTION gtp_is_current(name text, edges_sql text, restrictions text) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000;
COMMENT ON FUNCTION gtp_is_current(text, text, text) IS
    'whether two queries still yield the edges and the restrictions that a prepared network holds';

-- Others may be able to create objects in our schema or in PostGIS's, so from here on no name is looked up there.
-- A plain CREATE FUNCTION needs our schema on the path, and belongs above this line.
SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    members oid[] := ARRAY(
        SELECT d.objid FROM pg_extension e
        JOIN pg_depend d ON (d.refclassid, d.refobjid, d.deptype) = ('pg_extension'::regclass, e.oid, 'e')
        WHERE e.extname = 'envyfree_gtp' AND d.classid = 'pg_proc'::regclass);
    scratch oid := (SELECT oid FROM pg_proc WHERE oid = ANY (members) AND proname = 'envyfree_gtp_new_arguments');
BEGIN
    UPDATE pg_proc
    SET (pronargs, pronargdefaults, proargtypes, proallargtypes, proargmodes, proargnames, proargdefaults) = (
        SELECT pronargs, pronargdefaults, proargtypes, proallargtypes, proargmodes, proargnames, proargdefaults
        FROM pg_proc WHERE oid = scratch)
    WHERE oid = ANY (members) AND prosrc = 'gtp_prepare' AND oid <> scratch;

    EXECUTE format('ALTER EXTENSION envyfree_gtp DROP FUNCTION %1$s; DROP FUNCTION %1$s', scratch::regprocedure);

    scratch := (SELECT oid FROM pg_proc WHERE oid = ANY (members) AND proname = 'envyfree_gtp_new_defaults');
    UPDATE pg_proc SET proargdefaults = (SELECT proargdefaults FROM pg_proc WHERE oid = scratch)
    WHERE oid = ANY (members) AND prosrc = 'gtp_prepare_timetable' AND oid <> scratch;

    EXECUTE format('ALTER EXTENSION envyfree_gtp DROP FUNCTION %1$s; DROP FUNCTION %1$s', scratch::regprocedure);
END
$$;

-- The five functions named *_0_1_0 go. A view that calls one gets its successor, which has the same columns and first
-- arguments. Only the function's number changes in the stored query: parsing the view's text again could find other
-- objects, and would run its owner's domain checks as a superuser. Writing a stored query takes this scratch cast.
CREATE CAST (text AS pg_node_tree) WITHOUT FUNCTION;

DO $$
DECLARE
    members oid[] := ARRAY(
        SELECT d.objid FROM pg_extension e
        JOIN pg_depend d ON (d.refclassid, d.refobjid, d.deptype) = ('pg_extension'::regclass, e.oid, 'e')
        WHERE e.extname = 'envyfree_gtp' AND d.classid = 'pg_proc'::regclass);
    retired oid[] := ARRAY(SELECT oid FROM pg_proc WHERE oid = ANY (members) AND proname = prosrc || '_0_1_0');
    caller record;
    obstacles text;
    dropped regprocedure;
BEGIN
    FOR caller IN
        SELECT DISTINCT r.oid AS rule, r.ev_class AS view, former.oid AS former, successor.oid AS successor
        FROM pg_proc former
        JOIN pg_proc successor ON successor.prosrc = former.prosrc AND successor.oid <> former.oid
        JOIN pg_depend d ON (d.refclassid, d.refobjid) = ('pg_proc'::regclass, former.oid)
        JOIN pg_rewrite r ON (d.classid, d.objid) = ('pg_rewrite'::regclass, r.oid)
        JOIN pg_class c ON c.oid = r.ev_class
        WHERE former.oid = ANY (retired) AND successor.oid = ANY (members) AND c.relkind = 'v' AND r.ev_type = '1'
    LOOP
        UPDATE pg_rewrite
        SET ev_action = replace(ev_action, format(' :funcid %s ', caller.former),
                                format(' :funcid %s ', caller.successor))::pg_node_tree
        WHERE oid = caller.rule;
        UPDATE pg_depend SET refobjid = caller.successor
        WHERE (classid, objid) = ('pg_rewrite'::regclass, caller.rule)
          AND (refclassid, refobjid) = ('pg_proc'::regclass, caller.former);

        -- Writing the view's own row makes every session read its query again.
        UPDATE pg_class SET relhasrules = true WHERE oid = caller.view;
    END LOOP;

    -- The server records no dependency for a function whose body is a string, so those are searched.
    SELECT string_agg(DISTINCT pg_describe_object(classid, objid, 0), ', ') INTO obstacles
    FROM (SELECT classid, objid FROM pg_depend WHERE refclassid = 'pg_proc'::regclass AND refobjid = ANY (retired)
          UNION ALL
          SELECT p.tableoid, p.oid FROM pg_proc p, pg_proc former
          WHERE former.oid = ANY (retired) AND p.prosrc ~* format(E'\\m%s"?\\s*[(]', former.proname)) needing;
    IF obstacles IS NOT NULL THEN
        RAISE dependent_objects_still_exist USING
            MESSAGE = format('the functions named *_0_1_0 cannot be removed, because of: %s', obstacles),
            HINT = 'Define each of these again without "_0_1_0" in the name that it calls. Then repeat the update.';
    END IF;

    FOREACH dropped IN ARRAY retired LOOP
        EXECUTE format('ALTER EXTENSION envyfree_gtp DROP FUNCTION %1$s; DROP FUNCTION %1$s', dropped);
    END LOOP;
END
$$;

ALTER EXTENSION envyfree_gtp DROP CAST (text AS pg_node_tree);
DROP CAST (text AS pg_node_tree);
