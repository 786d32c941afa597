-- What gtp_plan assumes where a request is silent, by itself and from the defaults of its networks.
\set ECHO none
\i test/regress/helpers.sql
\set ECHO all
-- A street of 100 m that takes a minute on foot, and 20 seconds by car. The cafe is 10 m from its start, the bar 25 m
-- from its end, and the member lives 50 m from its middle. The coordinates are metres.
CREATE TEMP TABLE street AS
SELECT 1 AS id, 1 AS source, 2 AS target, 60 AS cost, 60 AS reverse_cost, 'LINESTRING(0 0, 100 0)'::geometry AS geom;
CREATE TEMP TABLE venues (id, category, geom, opening_hours, tags) AS
VALUES (1, 'cafe', ST_Point(0, 10), '09:00-23:00; PH off', '{}'::jsonb), (2, 'bar', ST_Point(100, 25), '09:00-23:00', '{}'),
       (3, 'kiosk', ST_Point(0, 0), '24/7', '{}'), (4, 'diner', ST_Point(0, 0), 'Mo-Su,PH 09:00-23:00', '{}');
SELECT count(gtp_prepare(name, edges, defaults => defaults::jsonb)) FROM (VALUES
    ('regress_plain', 'TABLE street', NULL),
    ('regress_walk', 'TABLE street', '{"step_cost": 1, "holidays": ["2026-12-25"], "timezone": "europe/berlin"}'),
    ('regress_car', 'SELECT id, source, target, 20 AS cost, 20 AS reverse_cost, geom FROM street', '{"overhead": 300, "step_cost": 2}'),
    ('regress_guess', 'TABLE street', '{"estimate": true}')) n (name, edges, defaults);

\set timed '{"stops": [{"category": "cafe", "from": "2026-06-16 19:00", "stay": 60}, {"category": "bar", "stay": 60}]}'
CREATE FUNCTION pg_temp.request(more jsonb, member jsonb DEFAULT '{}') RETURNS jsonb LANGUAGE sql
RETURN jsonb_build_object('members', ARRAY['{"origin": [50, 50]}' || member], 'stops', '[{"category": "cafe"}, {"category": "bar"}]'::jsonb) || more;
CREATE FUNCTION pg_temp.legs(network text, more jsonb, member jsonb DEFAULT '{}') RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(coalesce(details ->> 'reason', round(cost::numeric, 2)::float8::text), ' ' ORDER BY seq)
        FROM gtp_plan(network, 'venues', pg_temp.request(more, member)) WHERE kind <> 'stop');

-- The legs have 60, 35 and 75 m of steps. Without times their unit is unknown; with times a metre takes 0.72 s.
SELECT pg_temp.legs('regress_plain', '{}') = '30 60 30', pg_temp.legs('regress_plain', :'timed') = '73.2 85.2 84',
       pg_temp.legs('TABLE street', :'timed') = '73.2 85.2 84', pg_temp.legs('regress_walk', '{}') = '90 95 105',
       pg_temp.legs('regress_walk', '{"step_cost": 0}') = '30 60 30';
SELECT pg_temp.legs('regress_walk', '{"max_leg": 94}') = 'max_leg', pg_temp.legs('regress_walk', '{"max_leg": 95}') = '90 95 105';
SELECT costs_to, costs_from FROM gtp_candidates('regress_walk', 'venues', pg_temp.request('{}', '{"network": "regress_car"}'));

-- Each leg has the overhead of its own network, and the step_cost of the group's. gtp_trip has neither.
SELECT pg_temp.legs('regress_walk', '{}', '{"network": "regress_car"}') = '370 95 385',
       pg_temp.legs('regress_walk', '{}', '{"homeward_network": "regress_car"}') = '90 95 385',
       pg_temp.legs('regress_walk', '{}', '{"network": "regress_car", "overhead": 0}') = '70 95 85',
       pg_temp.legs('regress_car', '{}') = '430 390 460';
SELECT DISTINCT total_cost FROM gtp_trip('regress_car', 'venues', '{cafe,bar}', ARRAY[ST_Point(50, 50)], NULL, 0);

-- On a holiday, on another day of that year, in a year without a list, with no list, and with an empty one.
CREATE FUNCTION pg_temp.open(network text, poi int, day text, more jsonb DEFAULT '{}') RETURNS text LANGUAGE sql
RETURN (SELECT coalesce(details ->> 'reason', details ->> 'open', 'unknown')
        FROM gtp_plan(network, 'venues', pg_temp.request(more || jsonb_build_object('stops', ARRAY[
                 jsonb_build_object('ids', ARRAY[poi], 'from', day || ' 12:00')]))) WHERE kind IN ('stop', 'no_trip'));
SELECT opening_hours, pg_temp.open('regress_walk', id, '2026-12-25'), pg_temp.open('regress_walk', id, '2026-12-28'),
       pg_temp.open('regress_walk', id, '2027-12-25'), pg_temp.open('regress_plain', id, '2026-12-25'),
       pg_temp.open('regress_walk', id, '2026-12-25', '{"holidays": []}')
FROM venues ORDER BY id;
SELECT gtp_is_open(hours, '2026-12-25 12:00'), gtp_is_open(hours, '2026-12-25 12:00', holidays => '{}'),
       gtp_is_open(hours, '2026-12-25 12:00', holidays => '{2026-12-25}'), gtp_is_open(hours, '2026-12-25 08:00')
FROM venues, LATERAL (SELECT opening_hours) h (hours) WHERE id <= 2 ORDER BY id;

-- The network's zone yields to the request's.
SELECT zone, starts::text FROM unnest('{NULL,Asia/Tokyo}'::text[]) zone, gtp_plan('regress_walk', 'venues', pg_temp.request(
    jsonb_build_object('timezone', zone, 'stops', '[{"category": "kiosk", "from": "2026-06-16T12:00Z"}]'::jsonb)))
WHERE kind = 'stop' AND starts = timestamp '2026-06-16 12:00' + CASE WHEN zone IS NULL THEN 2 ELSE 9 END * interval '1 hour';

SELECT details #> '{explain,assumed}'
FROM gtp_plan('regress_walk', 'venues', pg_temp.request(:'timed'::jsonb || '{"explain": true}', '{"network": "regress_car"}'))
WHERE seq = 1;

-- The defaults come back as they were given, and a network that is prepared with them plans in the same way.
SELECT name, gtp_network_defaults(name) FROM unnest('{regress_plain,regress_walk,regress_car,regress_guess}'::text[]) name;
SELECT edges FROM gtp_prepare('regress_copy', 'TABLE street', defaults => gtp_network_defaults('regress_walk') || '{"fetch": true}');
SELECT gtp_network_defaults('regress_copy') = gtp_network_defaults('regress_walk') || '{"fetch": true}',
       pg_temp.legs('regress_copy', '{}') = '90 95 105', pg_temp.open('regress_copy', 1, '2026-12-25') = 'closed';
SELECT pg_temp.error_of('gtp_network_defaults(NULL)', 'name'), pg_temp.error_of($$gtp_network_defaults('street')$$, 'street');

-- An estimate serves only without times.
SELECT pg_temp.legs('regress_guess', '{}') = '30 60 30';
SELECT pg_temp.error_of(format('%s(%L, ''venues'', %L)', call, network, pg_temp.request(:'timed', member::jsonb)), 'estimate', 'timetable')
FROM unnest('{gtp_plan,gtp_candidates}'::text[]) call,
     (VALUES ('regress_guess', '{}'), ('regress_walk', '{"homeward_network": "regress_guess"}')) r (network, member);

-- Whether true matches a tag's value, in "tags" and in "without_tags".
SELECT value, array_agg(EXISTS (SELECT FROM gtp_candidates('regress_plain',
           format('SELECT 1 AS id, 1 AS category, 1 AS node, %L::jsonb AS tags', jsonb_build_object('wheelchair', value)),
           format('{"members": [{"origin": 1}], "stops": [{"ids": [1], "%s": {"wheelchair": true}}]}', key)::jsonb)) ORDER BY key)
FROM jsonb_array_elements('["yes", "limited", "no", "No", "none", "false", false, true, 0, "no;none", "no;yes", ["no"]]')
     WITH ORDINALITY v (value, place), unnest('{tags,without_tags}'::text[]) key GROUP BY place, value ORDER BY place;

SELECT details ->> 'message' FROM gtp_plan('regress_plain', 'venues', pg_temp.request('{"stops": [{"ids": [77, 78]}]}'));

SELECT pg_temp.error_of(format('gtp_prepare(''regress_plain'', ''TABLE street'', defaults => %L)', defaults), mention) FROM (VALUES
    ('{"stepcost": 1}', 'unknown key "stepcost"'), ('[]', 'must be an object'), ('{"overhead": -1}', 'zero or more'),
    ('{"fetch": 1}', 'true or false'), ('{"timezone": "CEST"}', 'time zone'), ('{"holidays": ["1/2/2026"]}', '2026-02-01 or 2026-01-02'),
    (jsonb_build_object('holidays', array_fill('2026-01-01'::text, '{10001}'))::text, '10000')) d (defaults, mention);
DROP TABLE regress_plain, regress_walk, regress_car, regress_guess, regress_copy;
