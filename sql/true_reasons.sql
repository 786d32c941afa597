-- The reason for no trip is a limit that is really to blame, and missed_by says how far it must give.
\set ECHO none
\i test/regress/helpers.sql
\i test/regress/outings.sql
\i test/regress/evenings.sql
\set ECHO all
-- By bar 3, member 1 leaves at 17:59:50, pays 40 and is home at 20:00:30. By bar 5, they pay 80 and are home at 20:01:10.
\set stops '"stops": [{"ids": [2], "from": "@18:00", "stay": 3600}, {"ids": [3, 5], "stay": 3600}]'
SELECT pg_temp.expect(pg_temp.visits(format('%s, "max_leg": %s, "members": [{"origin": 1, %s}]', :'stops', max_leg, own),
                                     pg_temp.open(hours::jsonb)), wanted) FROM (VALUES
    (10, '"leave_after": "@17:59:50", "home_by": "@20:00:30", "max_cost": 40', '{"3": "19:00-20:01"}',
     '2 18:00:00-19:00:00, 3 19:00:10-20:00:10 {40}'),
    (900, '"home_by": "@20:00:29"', '{}', 'member_times member 1 by 1'),
    (900, '"home_by": "@18:00"', '{}', 'member_times member 1 by 7230'),
    (900, '"leave_after": "@17:59:55"', '{}', 'member_times member 1 by 5'),
    -- The other limits still hold when that one gives.
    (900, '"home_by": "@20:00:30"', '{"3": "off"}', 'member_times member 1 by 40'),
    -- Limits that are met are not blamed.
    (900, '"home_by": "@23:00", "max_cost": 39', '{}', 'max_cost member 1'),
    (900, '"home_by": "@20:00", "max_cost": 40', '{}', 'member_times member 1 by 30'),
    (9, '"home_by": "@23:00", "max_cost": 1000', '{}', 'max_leg stop 2'),
    (900, '"home_by": "@23:00", "max_cost": 1000', '{"3": "19:00-20:00", "5": "19:00-20:00"}', 'closed stop 2'),
    -- Where either of two would do, max_cost comes before the member's times, those before max_leg, and that before hours.
    (900, '"max_cost": 79', '{"3": "off"}', 'max_cost member 1'),
    (29, '"home_by": "@23:00"', '{"3": "off"}', 'max_leg stop 2'),
    -- Lifting max_leg would not help here, and opening bar 3 would.
    (29, '"max_cost": 79', '{"3": "off"}', 'closed stop 2')) v (max_leg, own, hours, wanted);
-- Bar 3 is 10 away and shuts at 20:00. That suits every leg within the limit, but not the real one, so both must give.
SELECT pg_temp.expect(pg_temp.visits(format('"stops": [{"ids": [2], "from": "@18:00", "stay": 3600}, {"ids": [3], %s}], %s',
                                            second_stop, limit_on_legs), pg_temp.open('{"3": "19:00-20:00"}')),
                      'closed stop 2')
FROM (VALUES ('"stay": 3591', '"max_leg": 9'), ('"stay": 3600', '"max_leg": 0')) v (second_stop, limit_on_legs);
-- The group is 10 too late for an "until" just before the bar shuts. Its hours are not to blame for that.
SELECT pg_temp.expect(pg_temp.visits('"stops": [{"ids": [2], "from": "@18:00", "stay": 3655}, {"ids": [3], "until": "@19:00:55"}]',
                                     pg_temp.open('{"3": "18:00-19:01"}')), 'max_leg stop 2');
-- Member 2 is home at 20:00:30 by either bar. Only a member who alone is to blame has missed_by.
SELECT pg_temp.expect(pg_temp.visits(format('%s, "members": [{"origin": 1, "home_by": "@23:00"}, {"origin": 5, "home_by": "@20:00"}]',
                                            :'stops')), 'member_times member 2 by 30');
SELECT pg_temp.expect(concat(details ->> 'reason', ' ', details ? 'missed_by'), 'member_times f')
FROM gtp_plan('regress_walk', 'venues', pg_temp.request(
    :'stops' || ', "members": [{"origin": 1, "home_by": "@20:00"}, {"origin": 5, "home_by": "@20:00"}]'));

-- With costs that no microsecond holds, the rows' own times are accepted as limits, and giving by missed_by is enough.
SELECT edges FROM gtp_prepare('regress_odd', 'SELECT id, source, target, 100 * sqrt(id + 1) AS cost, 100 / 3.0 AS reverse_cost FROM line');
CREATE FUNCTION pg_temp.plan(own jsonb) RETURNS TABLE (leaves timestamp, back timestamp, missed_by interval) LANGUAGE sql
BEGIN ATOMIC
    SELECT min(starts), max(ends), min((details ->> 'missed_by')::float8) * interval '1 s'
    FROM gtp_plan('regress_odd', 'venues', pg_temp.request(:'stops') || jsonb_build_object('members', ARRAY['{"origin": 1}' || own]));
END;
SELECT count(*) AS members, count(*) FILTER (WHERE copied = free) AS same_plan,
       count(*) FILTER (WHERE given = free) AS enough, count(*) FILTER (WHERE nearly.back IS NULL) AS least
FROM generate_series(1, 50) n, jsonb_build_object('overhead', n / 7.0) own, pg_temp.plan(own) free,
     pg_temp.plan(own || jsonb_build_object('leave_after', free.leaves, 'home_by', free.back)) copied,
     CAST('2026-01-09 20:00' AS timestamp) early, pg_temp.plan(own || jsonb_build_object('home_by', early)) refused,
     pg_temp.plan(own || jsonb_build_object('home_by', early + refused.missed_by)) given,
     pg_temp.plan(own || jsonb_build_object('home_by', early + refused.missed_by - interval '1 ms')) nearly;

SELECT details - 'counts' FROM (VALUES
    (:'stops' || ', "members": [{"origin": 1, "home_by": "@20:00"}]', '{}'),
    (:'stops', '{"3": "19:00-20:00", "5": "19:00-20:00"}'),
    (:'stops' || ', "max_leg": 29, "members": [{"origin": 1, "max_cost": 79}]', '{"3": "off"}'),
    ('"stops": [{"ids": [2], "from": "@18:00", "stay": 600}, {"ids": [4], "from": "@18:10:19"}]', '{}'),
    ('"stops": [{"ids": [2], "from": "@18:00", "stay": 600}, {"ids": [4], "until": "@18:05"}]', '{}'),
    ('"stops": [{"ids": [1], "from": "@18:00", "stay": 600}, {"ids": [3], "stay": 600}, {"ids": [5], "from": "@18:20:39"}]', '{}')
) v (keys, hours), gtp_plan('regress_walk', pg_temp.open(hours::jsonb), pg_temp.request(keys));
DROP FUNCTION pg_temp.plan;
DROP TABLE regress_walk, regress_bike, regress_odd;
