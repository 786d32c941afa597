\set ECHO none
\i test/regress/helpers.sql
\i test/fixtures/tramway.sql
\set ECHO all
-- The rows of transfers, on the feed that is drawn in test/fixtures/tramway.sql. The change from trip one at B to trip two
-- at C has 180 s, of which 100 are walked. Who makes it pays 2800. Who misses it walks to C and pays 5420, and who cannot
-- go on from two to three walks to D and pays 8080.
CREATE TABLE tram.transfers (from_stop_id text, to_stop_id text, transfer_type int, min_transfer_time float8,
                             from_route_id text, to_route_id text, from_trip_id text, to_trip_id text);
ALTER TABLE tram.trips ADD route_id text;
UPDATE tram.trips SET route_id = 'r' || line;

-- The rules are rows as in transfers.txt, parted by spaces. Empty values at the end of one may be left out.
CREATE FUNCTION tram.prepare_with(rules text, change_time float8) RETURNS void LANGUAGE sql AS $$
    DELETE FROM tram.transfers;
    INSERT INTO tram.transfers
    SELECT (format('(%s%s)', rule, repeat(',', 8 - cardinality(string_to_array(rule, ','))))::tram.transfers).*
    FROM string_to_table(rules, ' ') rule;
    SELECT tram.prepare(transfers => 'tram.transfers', change_time => change_time);
$$;
CREATE FUNCTION tram.there(rules text, change_time float8 DEFAULT 60) RETURNS text LANGUAGE sql AS $$
    SELECT tram.prepare_with(rules, change_time);
    SELECT tram.costs(others => '{"homeward": false}');
$$;

-- By default a change takes its walk and 120 s, so this one is missed.
SELECT change_time FROM gtp_prepare_timetable('tram.timetable', 'tram.walk', 'tram.stops', 'tram.trips', 'tram.stop_times',
                                              'tram.days', 'Europe/Berlin');
SELECT tram.costs();

-- Each type, where the walk would be in time and where it would not.
SELECT rules, tram.there(rules, 60), tram.there(rules, 120) FROM unnest(ARRAY[
    'B,C', 'B,C,0', 'B,C,2', 'C,B,3',
    'B,C,,180', 'B,C,0,180', 'B,C,2,180', 'B,C,1', 'B,C,1,999',
    'B,C,,181', 'B,C,0,181', 'B,C,2,181', 'B,C,2,-1', 'B,C,3', 'B,C,3,10']) rules;
SELECT tram.prepare(transfers => $$SELECT 'B' AS from_stop_id, 'C' AS to_stop_id, 3 AS transfer_type$$);
SELECT tram.costs();

-- A row for routes or trips binds only those.
SELECT rules, tram.there(rules) FROM unnest(ARRAY[
    'B,C,3,,r1', 'B,C,3,,,r2', 'B,C,3,,r1,r2', 'B,C,3,,,,one', 'B,C,3,,,,,two', 'B,C,2,181,,,one,two',
    'B,C,3,,r2', 'B,C,3,,,r1', 'B,C,3,,r1,r4', 'B,C,3,,,,one,back', 'B,C,3,,unknown']) rules;

-- One row allows the change and another forbids it. The more specific counts, or else the stricter, in either order.
WITH scopes (rank, scope) AS (VALUES (1, ',,one,two'), (2, 'r1,,,two'), (2, ',r2,one,'), (3, ',,one,'), (3, ',,,two'),
                                     (4, 'r1,r2,,'), (5, 'r1,,,'), (5, ',r2,,'), (6, ',,,'))
SELECT sign(allows.rank - forbids.rank), tram.there(format(rules, 'B,C,1,,' || allows.scope, 'B,C,3,,' || forbids.scope)),
       count(*)
FROM scopes allows, scopes forbids, unnest(ARRAY['%1$s %2$s', '%2$s %1$s']) rules GROUP BY 1, 2 ORDER BY 1, 2;
SELECT tram.there('B,C,2,100 B,C,2,181'), tram.there('B,C,2,181 B,C,2,100');

-- Type 5 makes the rider get off at D, where only a guaranteed change is in time.
SELECT tram.there(',,5,,,,two,three'), tram.there(',,5,,,,two,three D,D,1'), tram.there(',,5,,,,one,two');
-- Only the ride into which the rider stays on says so, on the way there and on a way home by the same trips.
CREATE FUNCTION tram.stayed_on(rules text) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT tram.prepare_with(rules, 60);
    SELECT format('%s %s', kind, jsonb_path_query_array(details, '$.steps[*] ? (@.stays_on == true).trip_id'))
    FROM unnest(ARRAY[tram.request(), tram.request('{"destination": 9}', '{"ids": [2], "from": "2026-03-27 17:00",
                                                                          "until": "2026-03-27 18:05"}')])
         WITH ORDINALITY AS r (request, n), gtp_plan('tram.walk', 'tram.pois', request)
    WHERE kind = (ARRAY['to', 'home'])[n] AND details @? '$.steps[*] ? (@.trip_id == "three")' ORDER BY n;
$$;
SELECT rules, tram.stayed_on(rules) FROM unnest(ARRAY['', ',,5,,,,two,three D,D,1']) rules;
-- Type 4 needs no block, and no change is made.
UPDATE tram.trips SET block_id = NULL;
SELECT tram.there(''), tram.there(',,4,,,,two,three'), tram.there(',,4,,,,two,three D,D,3'), tram.there(',,4,,,,three,two');

-- Ties. Trips one and two now both call at D, so one can change from B to C, or at D without a walk.
DELETE FROM tram.stop_times;
UPDATE tram.trips SET starts = NULL;
INSERT INTO tram.stop_times VALUES ('one', 1, 'A', '18:00'), ('one', 2, 'B', '18:05'), ('one', 3, 'D', '18:10'),
                                   ('two', 1, 'C', '18:08'), ('two', 2, 'D', '18:14'), ('two', 3, 'E', '18:16');
CREATE FUNCTION tram.boardings(rules text) RETURNS jsonb LANGUAGE sql AS $$
    SELECT tram.prepare_with(rules, 60);
    SELECT jsonb_path_query_array(details, '$.steps[*].from_stop_id')
    FROM gtp_plan('tram.walk', 'tram.pois', tram.request()) WHERE kind = 'to';
$$;
SELECT rules, tram.boardings(rules) FROM unnest(ARRAY['', 'B,C,2,100', 'B,C,0', 'B,C,1', 'B,C,0 D,D,0']) rules;
-- Fewer rides come first.
INSERT INTO tram.stop_times VALUES ('three', 1, 'A', '18:00'), ('three', 2, 'E', '18:16');
SELECT tram.boardings('B,C,1');
DROP SCHEMA tram CASCADE;
