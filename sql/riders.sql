\set ECHO none
\i test/regress/helpers.sql
\i test/fixtures/tramway.sql
\set ECHO all
-- A member's slack, ride_gain and max_walk, on the feed that is drawn in test/fixtures/tramway.sql.
SET DateStyle = ISO;
\set usual '{"slack": null, "ride_gain": null}'

-- By default the rider is at A two minutes early. On the way home they have those minutes anyway.
SELECT tram.steps(tram.request(:'usual'));
-- Slack is not spent at a change, which has only 20 s to spare here.
SELECT tram.costs('{"slack": 300}');
-- E is 36 s from the cafe, so 21:57:24 is the last moment to leave for the tram at 22:00.
SELECT tram.costs(:'usual', '{"until": "2026-03-27 21:57:24"}'), tram.costs(:'usual', '{"until": "2026-03-27 21:57:25"}');
-- Slack counts towards a member's times and the horizon.
SELECT tram.costs('{"slack": 120, "leave_after": "2026-03-27 17:41:20"}'),
       tram.costs('{"slack": 120, "leave_after": "2026-03-27 17:41:21"}'),
       tram.costs(:'usual', others => '{"horizon": 2920}'), tram.costs(:'usual', others => '{"horizon": 2919}');
-- Members who share a home and a timetable still have their own keys. With 600 s of slack, the tram home is missed.
SELECT costs_to, costs_from FROM gtp_candidates('tram.walk', 'tram.pois', tram.request(others => jsonb_build_object(
    'members', ARRAY(SELECT '{"origin": 0, "network": "tram.timetable"}' || keys
                     FROM unnest('{"{}", "{\"slack\": 600}", "{\"ride_gain\": 3000}", "{\"max_walk\": 999}"}'::jsonb[]) keys))));

-- Three rides save 6200 s on the way there, and one saves 6800 s on the way home. Walking wins the tie.
SELECT gain, tram.costs(jsonb_build_object('ride_gain', gain)) FROM unnest('{2066,2067,6799,6800}'::int[]) gain;
-- From x metres to cafe 2, the tram at 18:20 takes x - 580 with slack, and the walk 4000 - x. At 2230 it saves 120.
SELECT x, gain, tram.costs(jsonb_build_object('origin', format('POINT(%s 0)', x), 'slack', 120, 'ride_gain', gain),
                           '{"ids": [2], "from": "2026-03-27 18:25"}', '{"homeward": false}')
FROM (VALUES (2229, NULL), (2231, NULL), (2231, 0)) AS homes (x, gain);
-- The choice is among the journeys that fit the member's times. Two rides from C fit, and so does the tram home.
SELECT tram.costs('{"ride_gain": 9000, "leave_after": "2026-03-27 16:30", "home_by": "2026-03-27 22:30"}');

-- The walks to and from A take 1000 s. For who lives at A, the longest is the change, 100 s.
SELECT origin, longest, tram.costs(jsonb_build_object('origin', origin, 'max_walk', longest))
FROM (VALUES (0, 1000), (0, 999), (1, 100), (1, 99)) AS limits (origin, longest);
-- A change whose time is listed is not limited. That leaves the 36 s from E.
SELECT tram.prepare('tram.listed', transfers => $$SELECT 'B' AS from_stop_id, 'C' AS to_stop_id, 180 AS min_transfer_time$$);
SELECT longest, tram.costs(jsonb_build_object('origin', 1, 'network', 'tram.listed', 'max_walk', longest))
FROM unnest('{36,35}'::int[]) longest;
-- After the tram at 22:00 the rider walks all the way, if they can. Else they wait for the night tram, if they may.
\set late '{"until": "2026-03-27 22:05"}'
SELECT tram.costs('{"max_walk": 9000}', :'late'), tram.costs('{"max_walk": 8999}', :'late'),
       tram.costs('{"max_walk": 8999}', :'late', '{"horizon": 15400}');
SELECT kind, member, details ->> 'reason', details ->> 'last_ride', details ->> 'message'
FROM gtp_plan('tram.walk', 'tram.pois', tram.request('{"max_walk": 1000}', :'late'));
-- A gain that favours the walk does not bring back one that is too long.
SELECT tram.costs('{"ride_gain": 9000, "max_walk": 1000}');
-- With a free start, only 18:20 has a tram both ways.
SELECT tram.steps(tram.request('{"max_walk": 1000}', '{"from": "2026-03-27 18:00", "within": 3600, "until": null, "stay": 13000}'));

-- Without a timetable the three keys do nothing, and so they limit only the way that has one.
SELECT tram.costs('{"network": null, "slack": 500, "ride_gain": 500, "max_walk": 1}'),
       tram.costs('{"homeward_network": "tram.walk", "max_walk": 1000}');
DROP SCHEMA tram CASCADE;
