-- Makes up an evening for four friends in the schema that is first on the search_path: the first view of the map, and
-- the question of make demo. It is one query that writes nothing, so it runs on anybody's database.
-- The psql variable "places" is the query for the places to go to, and "riding_day" is a date on which the timetable
-- runs, or NULL. The modes suit a question without times, so the fourth friend rides only if there is an estimate.
WITH places AS NOT MATERIALIZED (
    SELECT id, category, ST_PointOnSurface(geom) AS geom FROM (:places) AS place),
-- Those of an evening out if there is a choice of them, otherwise the most common.
wishes AS (
    SELECT ARRAY(SELECT category FROM places GROUP BY category
                 ORDER BY count(*) < 3, array_position('{cafe,cinema,restaurant,bar,pub,museum,park}', category),
                          count(*) DESC, category LIMIT 3) AS categories),
wanted AS (SELECT id, geom FROM places, wishes WHERE category = ANY (categories)),
-- A real place, because the median itself may lie in the sea.
middle AS (
    SELECT geom::geography AS centre FROM wanted
    ORDER BY geom <-> (SELECT ST_GeometricMedian(ST_Collect(geom)) FROM wanted), id LIMIT 1),
area AS MATERIALIZED (
    SELECT centre, least(3000, greatest(200, max(ST_Distance(centre, geom)))) AS radius,
           CASE WHEN to_regclass(quote_ident(current_schema) || '.transit') IS NULL THEN 'bike'
                -- An empty table is no estimate. The query is text because the table need not exist.
                WHEN query_to_xml('SELECT FROM transit LIMIT 1', false, true, '')::text = '' THEN 'bike'
                ELSE 'transit' END AS fourth_mode
    FROM middle, wanted GROUP BY centre),
-- The fourth friend lives in the direction where transit saves most, so that there is something to ride.
ring AS MATERIALIZED (
    SELECT ARRAY(SELECT ST_AsEWKT(geom) FROM gtp_snap('walk', circle, max_snap => 1e6) ORDER BY id) AS spots,
           format($$SELECT 1 AS id, 'centre' AS category, %L::geography AS geom$$, centre) AS goal,
           CASE WHEN day IS NULL THEN fourth_mode ELSE 'timetable' END AS ridden,
           CASE WHEN day IS NULL THEN '{}' ELSE jsonb_build_object('from', day + time '17:00', 'stay', 7200) END AS times
    FROM area, CAST(:riding_day AS date) AS day,
         format('SELECT id, ST_Project(%L::geography, %s, radians(15 * id)) AS geom FROM generate_series(1, 24) id',
                centre, radius) AS circle),
best AS (
    SELECT coalesce((
        SELECT 15 * id
        FROM ring, LATERAL (VALUES ('walk', -1), (ridden, 1)) AS ways (network, sign),
             gtp_candidates('walk', goal, jsonb_build_object(
                 'members', ARRAY(SELECT jsonb_build_object('origin', spot, 'network', network) FROM unnest(spots) spot),
                 'stops', ARRAY[times || '{"category": "centre"}'])),
             unnest(costs_to, costs_from) WITH ORDINALITY AS costs (there, back, id)
        GROUP BY id HAVING count(there + back) = 2 ORDER BY sum(sign * (there + back)), id LIMIT 1), 90) AS bearing),
-- The others live round the centre, the faster ones farther out. The walker lives opposite the fourth friend, and far
-- enough out that the evening does not move to within a walk of that friend's home.
friends AS MATERIALIZED (
    SELECT array_agg(mode ORDER BY member) AS modes, array_agg(ST_SnapToGrid(geom, 1e-5) ORDER BY member) AS homes
    FROM area, best,
         LATERAL (VALUES (1, 'walk', 0.5, 180), (2, 'bike', 0.8, 270), (3, 'car', 1, 90), (4, fourth_mode, 1, 0))
             AS f (member, mode, reach, turn),
         gtp_snap(mode, format('SELECT 1 AS id, %L::geography AS geom',
                               ST_Project(centre, reach * radius, radians((bearing + turn) % 360))), max_snap => 1e6)
    HAVING count(*) > 0)
SELECT categories, modes,
       (SELECT json_agg(ARRAY[round(ST_X(home)::numeric, 5), round(ST_Y(home)::numeric, 5)] ORDER BY member)
        FROM unnest(homes) WITH ORDINALITY AS h (home, member)) AS homes,
       -- Whole minutes that some efficient trip keeps: a quarter of the way from the least envy to the quickest trip's.
       (SELECT coalesce(60 * ceil((0.75 * min(envy) + 0.25 * max(envy)) / 60), 0)
        FROM gtp_frontier('walk', :'places', categories, homes, NULL,
                          member_networks => modes, efficient => true)) AS max_envy,
       -- Only the town puts its places on nodes.
       CASE WHEN (SELECT to_jsonb(pois) ? 'node' FROM pois LIMIT 1) THEN 'A generated town'
            ELSE 'Map data © OpenStreetMap contributors, ODbL' END AS credit
FROM wishes, friends
