-- Puts the evening of evening.sql into words: the group's stops, and then each friend's ways there and home.

-- The walks and rides of a rider's legs. Any other leg has no steps.
CREATE TEMP VIEW steps AS
SELECT seq, member, kind, name, step.*, lead("from") OVER (PARTITION BY seq ORDER BY n) AS next_stop
FROM evening,
     ROWS FROM (jsonb_to_recordset(details -> 'steps') AS (mode text, starts timestamp, ends timestamp, line text,
                headsign text, "from" text, "to" text, every float8, on_request boolean))
         WITH ORDINALITY AS step (mode, starts, ends, line, headsign, "from", "to", every, on_request, n);

-- The clock shows whole minutes, rounded down, so that nobody who goes by it sets out late.
CREATE TEMP VIEW events (member, seq, n, clock, words) AS
SELECT member, seq, 0, starts, CASE
           WHEN kind = 'stop' THEN format('%s (%s; opening hours: %s)', name, category,
                                          CASE WHEN details @> '{"open": true}' THEN tags ->> 'opening_hours' ELSE 'unknown' END)
           WHEN kind = 'together' THEN format('Walk to %s.', name)
           WHEN kind = 'fetch' THEN format('Walk back to the car at %s.', name)
           WHEN (kind, network) = ('to', 'car') THEN format('Drive to %s, and park.', name)
           ELSE format('%s %s.', CASE network WHEN 'car' THEN 'Drive' WHEN 'bike' THEN 'Cycle' ELSE 'Walk' END,
                       CASE kind WHEN 'to' THEN 'to ' || name ELSE 'home' END) END
FROM evening WHERE seq NOT IN (SELECT seq FROM steps)
UNION ALL
SELECT member, seq, 2 * n, starts, CASE
           WHEN mode = 'ride' THEN concat(format('Take %s', line), ' for ' || headsign, '.',
                                          ' It comes every ' || round(every / 60) || ' min, and by now at the latest.',
                                          CASE WHEN on_request THEN ' Ask the driver to stop.' END)
           WHEN next_stop IS NOT NULL THEN format('Walk to the stop %s.', next_stop)
           WHEN kind = 'to' THEN format('Walk to %s.', name)
           ELSE 'Walk home.' END
FROM steps
UNION ALL
SELECT member, seq, 2 * n + 1, ends, CASE mode WHEN 'ride' THEN format('Get off at %s.', "to") ELSE 'Be at the stop.' END
FROM steps WHERE mode = 'ride' OR next_stop IS NOT NULL
UNION ALL
SELECT member, seq, NULL, ends, CASE kind WHEN 'to' THEN 'Meet the others.' WHEN 'home' THEN 'You are home.' ELSE 'Say goodbye.' END
FROM evening WHERE kind IN ('to', 'home') OR seq = (SELECT max(seq) FROM evening WHERE kind = 'stop');

SELECT E'\n' || CASE WHEN member IS NULL THEN 'Together'
                     ELSE format('Friend %s %s (%s min of travel in all)', member,
                                 CASE WHEN network = 'bike' THEN 'cycles, and wheels the bike between the stops'
                                      WHEN network = 'car' THEN 'drives'
                                      WHEN network = 'walk' THEN 'walks'
                                      WHEN member IN (SELECT member FROM steps WHERE mode = 'ride') THEN 'takes public transport'
                                      ELSE 'could take public transport, but is better off on foot' END,
                                 (SELECT round(member_costs[friends.member] / 60) FROM evening LIMIT 1)) END
       || string_agg(format(E'\n  %s  %s', to_char(clock, 'HH24:MI'), words), '' ORDER BY seq, n NULLS LAST)
FROM events LEFT JOIN friends USING (member) GROUP BY member, friends.member, network ORDER BY member NULLS FIRST
\g (format=unaligned tuples_only=on)
