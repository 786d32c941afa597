\echo Use "CREATE EXTENSION envyfree_gtp CASCADE" to load this file. \quit

-- A bare "geometry" could be a table of that name in our schema, and PostgreSQL 15 gives a script no name for PostGIS's
-- schema. So the geom columns take their type from this scratch type, which the last line drops. Names are qualified
-- because others may be able to create objects on the search path.
DO $$
BEGIN
    EXECUTE pg_catalog.format(
        'CREATE TYPE envyfree_gtp_postgis AS (geom %s.geometry)',
        (SELECT extnamespace::pg_catalog.regnamespace FROM pg_catalog.pg_extension
         WHERE extname OPERATOR(pg_catalog.=) 'postgis'));
END
$$;

-- No function is STRICT: a NULL where a value is needed is an error, not a silent lack of rows.
-- The readers are STABLE, so that all they read in one call comes from one snapshot.
-- All stay PARALLEL UNSAFE, because they run queries that the caller wrote.

CREATE FUNCTION gtp_plan(network text, pois text, request jsonb)
RETURNS TABLE (
    seq integer, trip integer, kind text, stop integer, member integer, category text, poi_id bigint, cost float8,
    starts timestamp, ends timestamp, edges bigint[], geom envyfree_gtp_postgis.geom%TYPE,
    total_cost float8, envy float8, epsilon float8, feasible boolean, member_costs float8[], details jsonb)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 15;
COMMENT ON FUNCTION gtp_plan(text, text, jsonb) IS
    'a fair group trip for a JSON request, one row for each stop and leg';

CREATE FUNCTION gtp_candidates(network text, pois text, request jsonb)
RETURNS TABLE (
    stop integer, category text, poi_id bigint, geom envyfree_gtp_postgis.geom%TYPE,
    costs_to float8[], costs_from float8[])
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000;
COMMENT ON FUNCTION gtp_candidates(text, text, jsonb) IS
    'each POI that can serve a stop of a JSON request, with every member''s cost of getting there and home';

CREATE FUNCTION gtp_is_open(hours text, starts timestamp, ends timestamp DEFAULT NULL, holidays date[] DEFAULT NULL)
RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION gtp_is_open(text, timestamp, timestamp, date[]) IS
    'whether OpenStreetMap opening_hours are open at a moment or throughout a span; NULL if that cannot be told';

CREATE FUNCTION gtp_trip(
    network text, pois text, categories text[], origins anycompatiblearray, destinations anycompatiblearray,
    max_envy float8,
    directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000, method text DEFAULT 'exact',
    trips integer DEFAULT 1, ordered boolean DEFAULT true, candidates integer DEFAULT 32,
    efficient boolean DEFAULT false, minimize text DEFAULT 'total', max_costs float8[] DEFAULT NULL,
    allowances float8[] DEFAULT NULL, measure text DEFAULT 'cost', homeward boolean DEFAULT true,
    member_networks text[] DEFAULT NULL)
RETURNS TABLE (
    seq integer, trip integer, stop integer, category text, poi_id bigint, geom envyfree_gtp_postgis.geom%TYPE,
    leg_cost float8, total_cost float8, envy float8, epsilon float8, feasible boolean, member_costs float8[])
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 3;
COMMENT ON FUNCTION gtp_trip IS
    'the cheapest group trip in which no two members'' costs differ by more than max_envy, one row a stop';

CREATE FUNCTION gtp_routes(
    network text, pois text, categories text[], origins anycompatiblearray, destinations anycompatiblearray,
    max_envy float8,
    directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000, method text DEFAULT 'exact',
    trips integer DEFAULT 1, ordered boolean DEFAULT true, candidates integer DEFAULT 32,
    efficient boolean DEFAULT false, minimize text DEFAULT 'total', max_costs float8[] DEFAULT NULL,
    allowances float8[] DEFAULT NULL, measure text DEFAULT 'cost', homeward boolean DEFAULT true,
    member_networks text[] DEFAULT NULL)
RETURNS TABLE (
    seq integer, trip integer, member integer, leg integer, from_poi bigint, to_poi bigint, cost float8,
    agg_cost float8, edges bigint[], geom envyfree_gtp_postgis.geom%TYPE)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 20;
COMMENT ON FUNCTION gtp_routes IS 'the trips of gtp_trip as edges and lines, one row for each member and leg';

CREATE FUNCTION gtp_epsilon(
    network text, pois text, categories text[], origins anycompatiblearray, destinations anycompatiblearray,
    max_envy float8,
    directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000, method text DEFAULT 'exact',
    ordered boolean DEFAULT true, candidates integer DEFAULT 32,
    efficient boolean DEFAULT false, max_costs float8[] DEFAULT NULL,
    allowances float8[] DEFAULT NULL, measure text DEFAULT 'cost', homeward boolean DEFAULT true,
    member_networks text[] DEFAULT NULL)
RETURNS TABLE (epsilon float8, min_envy float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 1;
COMMENT ON FUNCTION gtp_epsilon IS 'the least envy of any trip, and how much max_envy must grow to allow it';

CREATE FUNCTION gtp_feasibility(
    network text, pois text, categories text[], origins anycompatiblearray, destinations anycompatiblearray,
    max_envy float8[],
    directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000,
    allowances float8[] DEFAULT NULL, measure text DEFAULT 'cost', homeward boolean DEFAULT true,
    member_networks text[] DEFAULT NULL)
RETURNS TABLE (max_envy float8, feasible_trips numeric, epsilon float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 10;
COMMENT ON FUNCTION gtp_feasibility IS 'the exact number of feasible trips at each threshold';

CREATE FUNCTION gtp_frontier(
    network text, pois text, categories text[], origins anycompatiblearray, destinations anycompatiblearray,
    directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000, ordered boolean DEFAULT true,
    efficient boolean DEFAULT false, max_costs float8[] DEFAULT NULL,
    allowances float8[] DEFAULT NULL, measure text DEFAULT 'cost', homeward boolean DEFAULT true,
    member_networks text[] DEFAULT NULL)
RETURNS TABLE (trip integer, envy float8, total_cost float8, poi_ids bigint[], member_costs float8[])
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000 ROWS 50;
COMMENT ON FUNCTION gtp_frontier IS 'every trip that no other beats on both envy and total cost, fairest first';

CREATE FUNCTION gtp_snap(network text, points text, directed boolean DEFAULT NULL, max_snap float8 DEFAULT 1000)
RETURNS TABLE (id bigint, edge_id bigint, fraction float8, distance float8, geom envyfree_gtp_postgis.geom%TYPE)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000;
COMMENT ON FUNCTION gtp_snap IS 'where on the network each point is placed';

CREATE FUNCTION gtp_prepare(
    name text, edges_sql text, directed boolean DEFAULT true, restrictions text DEFAULT NULL,
    defaults jsonb DEFAULT NULL,
    OUT vertices bigint, OUT edges bigint, OUT directed boolean, OUT srid integer, OUT components bigint,
    OUT largest_component bigint, OUT bytes bigint, OUT prepared_at timestamptz, OUT edges_sql text)
AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE COST 10000;
COMMENT ON FUNCTION gtp_prepare IS 'preprocesses a road network into a table, or replaces that table''s contents';

CREATE FUNCTION gtp_network_info(
    name text,
    OUT vertices bigint, OUT edges bigint, OUT directed boolean, OUT srid integer, OUT components bigint,
    OUT largest_component bigint, OUT bytes bigint, OUT prepared_at timestamptz, OUT edges_sql text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 1000;
COMMENT ON FUNCTION gtp_network_info IS 'the size and origin of a prepared network';

CREATE FUNCTION gtp_network_defaults(name text) RETURNS jsonb
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 1000;
COMMENT ON FUNCTION gtp_network_defaults(text) IS 'the defaults of a prepared network, as gtp_prepare takes them';

CREATE FUNCTION gtp_is_current(name text, edges_sql text) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000;
COMMENT ON FUNCTION gtp_is_current IS 'whether a query still yields the edges that a prepared network holds';

CREATE FUNCTION gtp_is_current(name text, edges_sql text, restrictions text) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 10000;
COMMENT ON FUNCTION gtp_is_current(text, text, text) IS
    'whether two queries still yield the edges and the restrictions that a prepared network holds';

CREATE FUNCTION gtp_prepare_timetable(
    name text, walk text, stops text, trips text, stop_times text, service_days text, timezone text,
    transfers text DEFAULT NULL, change_time float8 DEFAULT 120, max_change_walk float8 DEFAULT 900,
    OUT stops bigint, OUT walkable_stops bigint, OUT trips bigint, OUT runs bigint, OUT stop_times bigint,
    OUT changes bigint, OUT first_day date, OUT last_day date, OUT timezone text, OUT local_timezone text,
    OUT change_time float8, OUT max_change_walk float8, OUT bytes bigint, OUT prepared_at timestamptz, OUT walk text)
AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE COST 10000;
COMMENT ON FUNCTION gtp_prepare_timetable(text, text, text, text, text, text, text, text, float8, float8) IS
    'stores a timetable with its walking network in a table, or replaces that table''s contents';

CREATE FUNCTION gtp_timetable_info(
    name text,
    OUT stops bigint, OUT walkable_stops bigint, OUT trips bigint, OUT runs bigint, OUT stop_times bigint,
    OUT changes bigint, OUT first_day date, OUT last_day date, OUT timezone text, OUT local_timezone text,
    OUT change_time float8, OUT max_change_walk float8, OUT bytes bigint, OUT prepared_at timestamptz, OUT walk text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE COST 1000;
COMMENT ON FUNCTION gtp_timetable_info(text) IS 'the size, days and origin of a prepared timetable';

DROP TYPE envyfree_gtp_postgis;
