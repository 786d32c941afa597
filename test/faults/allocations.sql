-- Fails each allocation of each call in turn. The server has failing_new.cpp preloaded, as :'library'.
-- Prints "passed NAME" or "failed NAME" for each call.
SET client_min_messages = error;
SET jit = off;

CREATE FUNCTION fail_allocation(n integer) RETURNS boolean AS :'library' LANGUAGE C STRICT;
CREATE FUNCTION count_live_blocks() RETURNS bigint AS :'library' LANGUAGE C;

-- A grid of 3 by 3 vertices, 100 m apart. The POIs are placed in each of the three ways, and the last in none.
CREATE TABLE nodes AS
SELECT id, ST_Point(500000 + id % 3 * 100, 5000000 + id / 3 * 100, 32632) AS geom FROM generate_series(0, 8) id;
CREATE TABLE edges AS
SELECT 10 * a.id + b.id AS id, a.id AS source, b.id AS target, 100 + a.id * 7 % 5 AS cost,
       100 + b.id * 3 % 7 AS reverse_cost, ST_MakeLine(a.geom, b.geom) AS geom
FROM nodes a JOIN nodes b ON a.id < b.id AND ST_Distance(a.geom, b.geom) = 100;
CREATE TABLE pois AS
SELECT id, (ARRAY['cafe', 'park', 'bar'])[1 + id / 2 % 3] AS category, CASE WHEN id < 2 THEN id END AS node,
       CASE WHEN id = 2 THEN 12 END AS edge_id, 0.25 AS fraction,
       CASE WHEN id < 6 THEN ST_Translate(geom, 20, 5) END AS geom
FROM nodes WHERE id < 7;
CREATE TABLE points AS SELECT id, ST_Transform(geom, 4326) AS geom FROM pois;

DO $$ BEGIN
    PERFORM gtp_prepare('roads', 'TABLE edges');
    PERFORM gtp_prepare('long_road', 'SELECT id, id AS source, id + 1 AS target, 1 AS cost, 1 AS reverse_cost
                                      FROM generate_series(1, 30000) id');
END $$;

-- A call that outgrows the limit first evicts all that is cached. What it says it needed shows whether anything is
-- still charged to the limit.
CREATE FUNCTION empty_caches() RETURNS text LANGUAGE plpgsql SET envyfree_gtp.memory_limit = '64kB' AS $$
DECLARE
    needed text;
BEGIN
    PERFORM gtp_feasibility('roads', 'TABLE pois', '{cafe}', ARRAY[0], NULL, array_fill(0::float8, '{10000}'));
    RAISE 'the limit was not reached';
EXCEPTION WHEN out_of_memory THEN
    GET STACKED DIAGNOSTICS needed = PG_EXCEPTION_DETAIL;
    RETURN needed;
END $$;

-- The rows as text, or the SQLSTATE.
CREATE FUNCTION outcome(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    answer text;
BEGIN
    EXECUTE format('SELECT coalesce(string_agg(r::text, '' ''), ''no rows'') FROM (%s) r', query) INTO answer;
    RETURN answer;
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

-- `shape` is a pattern for the undisturbed outcome, so that a mistyped query cannot pass.
CREATE FUNCTION fail_each_allocation(name text, query text, shape text DEFAULT '(%', before_each text DEFAULT '')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    expected text := outcome(query);
    charged text := empty_caches();
    blocks bigint := count_live_blocks();
    n integer := 0;
    got text;
BEGIN
    ASSERT expected LIKE shape, format('undisturbed, it gave %s', expected);
    LOOP
        n := n + 1;
        EXECUTE before_each;
        PERFORM fail_allocation(n);
        got := outcome(query);
        EXIT WHEN fail_allocation(0);
        ASSERT got IN ('53200', expected), format('it gave %s', got);
        ASSERT outcome(query) = expected, 'the next call was wrong';
        ASSERT empty_caches() = charged, 'memory stayed charged to the limit';
        ASSERT count_live_blocks() = blocks, format('%s blocks leaked', count_live_blocks() - blocks);
        ASSERT NOT EXISTS (SELECT FROM pg_ls_tmpdir() f WHERE f.name LIKE '%draft%'), 'a draft file stayed';
    END LOOP;
    ASSERT n > 1, 'no allocation was seen';
    ASSERT got = expected, format('it gave %s', got);
    RETURN format('passed %s: each of %s allocations may fail', name, n - 1);
EXCEPTION WHEN assert_failure THEN
    RETURN format('failed %s: at allocation %s, %s', name, n, SQLERRM);
END $$;

\set group '''TABLE pois'', ''{cafe,park,bar}'', ARRAY[0, 8], ARRAY[6, 2]'

SELECT fail_each_allocation(name, format('SELECT * FROM %s(%L, %s%s)', function, network, :'group', options))
FROM (VALUES
    ('exact', 'gtp_trip', 'roads', ', 0'),
    ('Edges SQL', 'gtp_trip', 'TABLE edges', ', 150'),
    ('free order', 'gtp_trip', 'roads', ', 150, ordered => false, trips => 2'),
    ('efficient', 'gtp_trip', 'roads', ', 0, efficient => true, trips => 2, measure => ''detour'''),
    ('longest', 'gtp_trip', 'roads', ', 150, minimize => ''longest'', max_costs => ''{9000}'', allowances => ''{0,50}'''),
    ('exhaustive', 'gtp_trip', 'roads', ', 150, method => ''exhaustive'''),
    ('greedy', 'gtp_trip', 'roads', ', 150, method => ''greedy'''),
    ('indexed', 'gtp_trip', 'roads', ', 150, method => ''indexed'''),
    ('routes', 'gtp_routes', 'roads', ', 150'),
    ('epsilon', 'gtp_epsilon', 'roads', ', 0'),
    ('feasibility', 'gtp_feasibility', 'roads', ', ''{0,150}'''),
    ('frontier', 'gtp_frontier', 'roads', '')) AS calls (name, function, network, options);

-- The filter is said to be dear, so that a few POIs are worth a region.
CREATE FUNCTION is_open(id integer) RETURNS boolean LANGUAGE plpgsql STABLE COST 1e6 AS 'BEGIN RETURN true; END';
CREATE TABLE kiosks AS
SELECT id, 'kiosk' AS category, ST_Point(id * 50, id * 50 + 1) AS geom FROM generate_series(1, 9) id;
CREATE INDEX ON kiosks USING gist (geom);
DO $$ BEGIN
    PERFORM gtp_prepare('avenue', 'SELECT id, id AS source, id + 1 AS target, 1 AS cost, 1 AS reverse_cost,
                                          ST_MakeLine(ST_Point(id * 10, id * 10),
                                                      ST_Point(id * 10 + 10, id * 10 + 10)) AS geom
                                   FROM generate_series(1, 60) id');
END $$;
SELECT fail_each_allocation('region', $$SELECT * FROM gtp_trip('avenue', 'SELECT * FROM kiosks WHERE is_open(id)',
    '{kiosk}', ARRAY[4, 6], NULL, 10, max_snap => 5)$$);

SELECT fail_each_allocation('plan', $$SELECT * FROM gtp_plan('roads', 'SELECT *, $1 AS tags FROM pois', '{
    "members": [{"origin": 0}, {"origin": "POINT(500010 5000003)", "destination": 2, "network": "roads"}],
    "stops": [{"category": ["cafe", "bar"], "tags": {"a": "b"}}, {"ids": [1, 2, 3]}],
    "trips": 2, "parameters": {"a": "b"}}')$$, '(1,1,to,%');
SELECT fail_each_allocation('evening', $$SELECT * FROM gtp_plan('roads',
    'SELECT *, ''Mo-Fr 08:00-02:00; PH off'' AS opening_hours, id AS penalty, ARRAY[id, NULL] AS costs_to FROM pois', '{
    "members": [{"origin": 0}, {"origin": 2, "homeward_network": "roads"}], "holidays": ["2026-01-01"], "max_leg": 1000,
    "stops": [{"category": "cafe", "from": "2026-01-02 18:00"}, {"category": "bar", "from": "2026-01-02 20:00"}]}')$$,
    '(1,1,to,%');
SELECT fail_each_allocation('evening with too short a gap', $$SELECT * FROM gtp_plan('roads', 'pois', '{
    "members": [{"origin": 0}],
    "stops": [{"category": "cafe", "from": "2026-01-02 18:00"}, {"category": "cafe", "from": "2026-01-02 18:00"}]}')$$,
    '(1,1,no_trip,%');
SELECT fail_each_allocation('plan without a trip', $$SELECT * FROM gtp_plan('roads', 'pois',
    '{"members": [{"origin": 8, "max_cost": 1}], "stops": [{"category": "cafe"}]}')$$, '(1,1,no_trip,%');
\set friends '{"timezone": "Europe/Berlin", "step_cost": 0.72, "unknown_hours_penalty": 5, "holidays": ["13/2/2026"],'
\set friends :friends ' "members": [{"origin": "POINT(500010 5000150)", "overhead": 9, "leave_after": "2026-03-28T20:00Z"},'
\set friends :friends '             {"origin": {"lat": 45.1535, "lng": 9}, "home_by": "29.3.2026 12:00"}],'
\set friends :friends ' "stops": [{"category": "cafe", "from": "2026-03-29 01:30", "stay": "1 hour", "tags": {"a": null}},'
\set friends :friends '           {"category": "bar", "stay": 60, "without_tags": {"brand": true}}]}'
CREATE VIEW venues AS SELECT *, jsonb '{"cuisine": "thai;pizza", "opening_hours": "00:00-20:00"}' AS tags FROM pois;
SELECT fail_each_allocation(name, format('SELECT %s FROM %s(''roads'', ''venues'', %L)', list, function,
                                         :'friends'::jsonb || change::jsonb), shape)
FROM (VALUES
    ('stays and members'' times', '*', 'gtp_plan', '{}', '(1,1,to,%ignored_null%'),
    ('explain', $$kind, details #> '{explain,candidates}'$$, 'gtp_plan', '{"explain": true}', '(to,"[2, 2]")%'),
    ('candidates', '*', 'gtp_candidates', '{}', '(1,cafe,0,%'),
    ('candidates in free order', '*', 'gtp_candidates',
     '{"ordered": false, "members": [{"origin": 0}], "stops": [{"category": "cafe"}, {"ids": [2]}]}', '(1,cafe,0,%'),
    ('a hint on a category', 'details', 'gtp_plan',
     '{"members": [{"origin": 0}], "stops": [{"category": "Cafe"}]}', '%Perhaps%cafe%'),
    ('a hint on a tag', 'details', 'gtp_plan',
     '{"members": [{"origin": 0}], "stops": [{"category": "cafe", "tags": {"cuisine": "piza"}}]}', '%Perhaps%pizza%'),
    ('counts of closed places', 'details', 'gtp_plan',
     '{"members": [{"origin": 0}], "stops": [{"category": "cafe", "from": "2026-01-02 21:00"}]}', '%hours%closed%'),
    ('too little time for a member', 'details', 'gtp_plan',
     '{"members": [{"origin": 8, "leave_after": "2026-03-29 01:30"}]}', '%member_times%'),
    ('a bad stay', '*', 'gtp_plan', '{"stops": [{"ids": [1], "from": "now", "stay": "a while"}]}', '22023'))
    AS calls (name, list, function, change, shape);
\set evening '{"unknown_hours_penalty": 5, "members": [{"origin": 0, "weight": 2, "last_stop": 2},'
\set evening :evening ' {"origin": 8, "first_stop": 2, "fetch": true, "home_by": "2026-01-02 23:00"}],'
\set evening :evening ' "stops": [{"category": "cafe", "from": "2026-01-02 17:00", "within": "15 min", "stay": 1800},'
\set evening :evening '           {"category": "park", "stay": 1800}, {"category": "bar", "until": "2026-01-02 19:00"}]}'
SELECT fail_each_allocation(name, format('SELECT * FROM %s(''roads'', ''venues'', %L)', function, request), shape)
FROM (VALUES
    ('a free start, a late friend and a fetch', 'gtp_plan', :'evening'::jsonb, '(1,1,to,%fetch%'),
    ('those with a threshold', 'gtp_plan', :'evening'::jsonb || '{"max_envy": 0, "trips": 2}', '(1,1,to,%fetch%'),
    ('their candidates', 'gtp_candidates', :'evening', '(1,cafe,0,%NULL%'),
    ('a missed home_by', 'gtp_plan', replace(:'evening', '23:00', '19:00')::jsonb, '%member_times%missed_by%'),
    ('a stop that closes too soon', 'gtp_plan', replace(:'evening', '19:00', '21:00')::jsonb, '%closed%'))
    AS calls (name, function, request, shape);
\ir ../fixtures/tramway.sql
SELECT fail_each_allocation(name, query, shape) FROM (VALUES
    ('prepare a timetable', $q$SELECT tram.prepare('tram.again',
        transfers => $$SELECT 'B' AS from_stop_id, 'C' AS to_stop_id, 9 AS min_transfer_time,
                              unnest('{one,NULL}'::text[]) AS from_trip_id$$)$q$, '(6)'),
    ('a contradiction in a timetable', $$SELECT tram.prepare(trips => 'TABLE tram.trips UNION ALL TABLE tram.trips')$$, '22023'),
    ('timetable info', $$SELECT * FROM gtp_timetable_info('tram.timetable')$$, '(7,6,5,6,%'),
    ('a rider', $$SELECT * FROM gtp_plan('tram.walk', 'tram.pois', tram.request())$$, '(1,1,to,%Abbey%'),
    ('a rider with a free start', $$SELECT tram.costs(stop => '{"within": 600, "until": null, "stay": 12000}')$$, '("{2800,2200}")'),
    ('a rider who cannot walk far', $$SELECT tram.costs('{"max_walk": 1000}', '{"until": "2026-03-27 22:05"}')$$, '(max_walk)'),
    ('a rider''s candidates', $$SELECT * FROM gtp_candidates('tram.walk', 'tram.pois', tram.request())$$, '%{2800},{2200})'),
    ('outside a timetable', $$SELECT tram.costs(stop => '{"from": "2026-01-01 12:00"}')$$, '(no_timetable)'))
    AS calls (name, query, shape);
SELECT fail_each_allocation('prepare', $$SELECT vertices, edges, bytes FROM gtp_prepare('again', 'TABLE edges')$$,
                            '(9,12,%');
CREATE VIEW streets AS SELECT *, id <> 45 AS through_traffic FROM edges;
CREATE TABLE turns (path, cost, via) AS
VALUES (ARRAY[1, 12], -1, NULL), ('{1,14,47}', 5, NULL), ('{14,14}', 30, 4), ('{1,99}', 1, NULL);
SELECT fail_each_allocation(name, query, shape) FROM (VALUES
    ('prepare with restrictions', $$SELECT vertices, edges, bytes FROM gtp_prepare('legal', 'TABLE streets', true, 'turns')$$,
     '(9,12,%'),
    ('routes under restrictions', format('SELECT * FROM gtp_routes(''legal'', %s, 150)', :'group'), '(1,1,1,1,%'),
    ('through traffic in Edges SQL', format('SELECT * FROM gtp_routes(''TABLE streets'', %s, 150)', :'group'), '(1,1,1,1,%'),
    ('is_current with restrictions', $$SELECT gtp_is_current('legal', 'TABLE streets', 'turns')$$, '(t)'))
    AS calls (name, query, shape);
SELECT fail_each_allocation('defaults', $$SELECT gtp_network_defaults('roads')$$, '({})');
SELECT fail_each_allocation('info', $$SELECT * FROM gtp_network_info('roads')$$, '(9,12,%');
-- A changed row makes a new version, and so a new file.
SELECT fail_each_allocation('shared file', $$SELECT * FROM gtp_network_info('long_road')$$, '(30001,30000,%',
                            'UPDATE long_road SET chunk = 0 WHERE chunk = 0');
SELECT fail_each_allocation('is_current', $$SELECT gtp_is_current('roads', 'TABLE edges')$$, '(t)');
SELECT fail_each_allocation('snap', $$SELECT * FROM gtp_snap('roads', 'TABLE points')$$);
SELECT fail_each_allocation('members as text, a category twice', $$SELECT * FROM gtp_trip('roads', 'TABLE pois',
    '{cafe,cafe}', ARRAY['4', 'POINT(500010 5000003)'], NULL, 150)$$);
SELECT fail_each_allocation('no trip', $$SELECT * FROM gtp_trip('roads', 'TABLE pois', '{Cafe}', ARRAY[0], NULL, 0)$$,
                            'no rows');
SELECT fail_each_allocation('our error', $$SELECT * FROM gtp_trip('roads', 'TABLE pois', '{cafe}', ARRAY[99], NULL, 0)$$,
                            '22023');
SELECT fail_each_allocation('the error of a query', $$SELECT * FROM gtp_snap('roads',
    'SELECT 1 / (3 - id) AS id, geom FROM points')$$, '22012');
