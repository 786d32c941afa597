\set ECHO none
\i test/regress/helpers.sql
\i test/regress/geometry.sql
\i test/regress/calls.sql
\set ECHO all
CREATE ROLE regress_gtp_owner;
CREATE ROLE regress_gtp_guest;
CREATE SCHEMA regress_rights AUTHORIZATION regress_gtp_owner;
GRANT USAGE ON SCHEMA regress_rights TO regress_gtp_guest;
GRANT SELECT ON drawn TO PUBLIC;
SET search_path = regress_rights, public;

-- Edge 9 is a private short cut from 1 to 5, and POI 1 is private too. The long network is shared through a file.
SET ROLE regress_gtp_owner;
CREATE TABLE edges AS TABLE drawn UNION ALL VALUES (9, 1, 5, 1, 1, 'LINESTRING(0 0, 20 9, 40 0)'::geometry);
CREATE TABLE pois (id, category, geom, secret) AS
VALUES (1, 'a', ST_Point(10, 0), 'x'), (2, 'a', ST_Point(40, 0), 'y'), (3, 'b', ST_Point(0, 0), 'z');
CREATE INDEX ON pois USING gist (geom);
SELECT edges FROM gtp_prepare('roads', 'TABLE drawn');
SELECT bytes > 2 ^ 20 FROM gtp_prepare('long_roads', 'SELECT n AS id, n AS source, n + 1 AS target, 1 AS cost
                                                      FROM generate_series(1, 30000) n');
SELECT tableowner FROM pg_tables WHERE (schemaname, tablename) = ('regress_rights', 'roads');
CREATE FUNCTION best(network text, how text DEFAULT 'exact') RETURNS text LANGUAGE sql
RETURN (SELECT format('poi %s total %s', poi_id, total_cost)
        FROM gtp_trip(network, 'SELECT id, category, geom FROM pois', '{a}', ARRAY[1], NULL, 0, method => how));
CREATE FUNCTION best_for_owner(network text) RETURNS text LANGUAGE sql SECURITY DEFINER RETURN best(network);
CREATE VIEW outcomes AS
SELECT DISTINCT pg_temp.error_of(call, 'permission denied')
FROM (SELECT pg_temp.planning_calls($$'roads', 'SELECT id, category, geom FROM pois', '{a}', ARRAY[1], NULL$$)
      UNION ALL VALUES ($$gtp_snap('roads', 'TABLE drawn')$$), ($$gtp_network_info('roads')$$),
                       ($$gtp_network_info('long_roads')$$), ($$gtp_network_defaults('roads')$$),
                       ($$gtp_is_current('roads', 'TABLE drawn')$$)) c (call);
GRANT SELECT ON outcomes, edges TO regress_gtp_guest;
GRANT SELECT (id, category, geom) ON pois TO regress_gtp_guest;

-- Every function checks the right to the network in every call: after another role has cached it, after GRANT, and
-- after REVOKE when this role has cached it.
TABLE outcomes;
SET ROLE regress_gtp_guest;
TABLE outcomes;
RESET ROLE;
GRANT SELECT ON roads, long_roads TO regress_gtp_guest;
SET ROLE regress_gtp_guest;
TABLE outcomes;
RESET ROLE;
REVOKE SELECT ON roads, long_roads FROM regress_gtp_guest;
SET ROLE regress_gtp_guest;
TABLE outcomes;

-- A security definer lends its rights only while it runs.
SELECT best_for_owner('roads'), pg_temp.error_of($$best('roads')$$, 'roads');

-- A right to the other columns is no right to the network.
RESET ROLE;
GRANT SELECT (chunk, prepared_at, edges_sql) ON roads, long_roads TO regress_gtp_guest;
SET ROLE regress_gtp_guest;
TABLE outcomes;

-- A reader may neither replace a network nor make one in this schema, and cannot use a column withheld from it.
RESET ROLE;
GRANT SELECT ON roads TO regress_gtp_guest;
SET ROLE regress_gtp_guest;
SELECT pg_temp.error_of(call, 'permission denied')
FROM unnest(ARRAY[$$gtp_prepare('roads', 'TABLE edges')$$, $$gtp_prepare('regress_rights.mine', 'TABLE edges')$$,
                  $$gtp_trip('roads', 'SELECT id, secret AS category, geom FROM pois', '{x}', ARRAY[1], NULL, 0)$$]) call;

-- Row security. The owner takes the short cut to POI 2 for 2, or on the prepared line goes to POI 1 for 20. The guest
-- has neither, so pays 80, however the calls alternate.
RESET ROLE;
ALTER TABLE edges ENABLE ROW LEVEL SECURITY;
ALTER TABLE pois ENABLE ROW LEVEL SECURITY;
CREATE POLICY public_edges ON edges USING (id <> 9);
CREATE POLICY public_pois ON pois USING (id = 2);
SET ROLE regress_gtp_guest;
SELECT network, best_for_owner(network), best(network), best(network, 'indexed'), best_for_owner(network)
FROM unnest('{TABLE edges,roads}'::text[]) network;
SELECT gtp_is_current('roads', 'TABLE edges');

-- A hint does not give a hidden category away.
SET client_min_messages = warning;
SELECT poi_id FROM gtp_trip('roads', 'SELECT id, category, geom FROM pois', '{B}', ARRAY[1], NULL, 0);
SET client_min_messages = error;

-- A new policy holds from the next call. With row_security off the call fails, as a plain query would.
RESET ROLE;
ALTER POLICY public_pois ON pois USING (id = 1);
SET ROLE regress_gtp_guest;
SELECT best('roads');
SET row_security = off;
SELECT pg_temp.error_of($$best('roads')$$, 'row-level security');
RESET row_security;

-- A network hidden by row security is not served from the cache.
RESET ROLE;
ALTER TABLE roads ENABLE ROW LEVEL SECURITY;
SET ROLE regress_gtp_guest;
SELECT pg_temp.error_of($$best('roads')$$, 'row security');

-- Nor are POIs or edges after REVOKE.
SELECT best('TABLE edges');
RESET ROLE;
REVOKE SELECT ON edges FROM regress_gtp_guest;
SET ROLE regress_gtp_guest;
SELECT pg_temp.error_of($$best('TABLE edges')$$, 'edges'), best('TABLE drawn');
RESET ROLE;
REVOKE SELECT ON pois FROM regress_gtp_guest;
SET ROLE regress_gtp_guest;
SELECT pg_temp.error_of($$best('TABLE drawn')$$, 'pois');

-- Only a superuser sets the memory limit.
SELECT pg_temp.error_of($$set_config('envyfree_gtp.memory_limit', '2GB', false)$$, 'memory_limit');
RESET ROLE;
SELECT set_config('envyfree_gtp.memory_limit', '2GB', false);

DROP OWNED BY regress_gtp_owner, regress_gtp_guest CASCADE;
DROP ROLE regress_gtp_owner, regress_gtp_guest;
