-- Four friends plan an outing in the schema "city" of import-osm. Members and places are given by their geometry.
\pset footer off
SELECT NOT EXISTS (TABLE city.edges) AS no_roads \gset
\if :no_roads
    DO $$ BEGIN RAISE 'the extract has no roads for cars'; END $$;
\endif

\echo
\echo '== Prepare the streets, once'
\set ECHO queries
SELECT vertices, edges, components
FROM gtp_prepare('city.streets', 'SELECT id, source, target, cost, reverse_cost, snappable, geom FROM city.edges');
\set ECHO none

-- An extract may hold several islands. The friends live on the largest.
CREATE TEMP TABLE mainland AS
WITH parts AS (SELECT * FROM pgr_strongComponents('SELECT id, source, target, cost, reverse_cost FROM city.edges'))
SELECT id, geom FROM city.nodes JOIN parts ON node = id
WHERE component = (SELECT mode() WITHIN GROUP (ORDER BY component) FROM parts);

-- Up to three categories that exist there: those of an evening out if possible, otherwise the most common.
CREATE TEMP TABLE wishes AS
SELECT category, row_number() OVER (
           ORDER BY count(*) < 3, array_position('{cafe,cinema,restaurant,bar,pub,museum,park}', category),
                    count(*) DESC, category) AS rank
FROM gtp_snap('city.streets', 'SELECT id, geom FROM city.pois') AS snapped
JOIN city.pois USING (id) JOIN city.edges ON edges.id = edge_id JOIN mainland ON mainland.id = source
GROUP BY category;
SELECT count(*) = 0 AS no_places, array_agg(category ORDER BY rank) AS categories FROM wishes WHERE rank <= 3 \gset
\if :no_places
    DO $$ BEGIN RAISE 'the extract has no named places near its roads'; END $$;
\endif

-- Each home is the corner nearest to a spot that has the given shares of all corners to its west and south.
SELECT format('ARRAY[%s]', string_agg(format('ST_Point(%s, %s, 4326)', round(ST_X(geom)::numeric, 5),
                                             round(ST_Y(geom)::numeric, 5)),
                                      E',\n' || repeat(' ', 31) ORDER BY member)) AS origins
FROM (VALUES (1, 0.15, 0.75), (2, 0.08, 0.45), (3, 0.25, 0.2), (4, 0.93, 0.55)) AS homes (member, west, south),
     LATERAL (SELECT ST_Point(percentile_cont(west) WITHIN GROUP (ORDER BY ST_X(geom)),
                              percentile_cont(south) WITHIN GROUP (ORDER BY ST_Y(geom)), 4326)
              FROM mainland) AS s (spot),
     LATERAL (SELECT geom FROM mainland ORDER BY geom <-> spot, id LIMIT 1) AS corner \gset

\set pois 'SELECT id, category, geom FROM city.pois'
SELECT format($$SELECT stop, pois.category, name, round(total_cost) AS total_cost, member_costs::int[], round(envy) AS envy
FROM gtp_trip('city.streets', %L,
              categories => %L,
              origins => %s,
              destinations => NULL, max_envy => %%s)
JOIN city.pois ON id = poi_id ORDER BY stop;$$, :'pois', replace(:'categories', '%', '%%'), :'origins') AS trip \gset

-- A limit that some efficient trip keeps: a quarter of the way from the least envy to that of the cheapest trip.
SET client_min_messages = warning;
SELECT ceil(min_envy + (envy - min_envy) / 4) AS max_envy
FROM gtp_epsilon('city.streets', :'pois', :'categories', :origins, NULL, 0, efficient => true),
     gtp_trip('city.streets', :'pois', :'categories', :origins, NULL, 'infinity') LIMIT 1 \gset
SELECT ceil(min_envy) AS least_envy FROM gtp_epsilon('city.streets', :'pois', :'categories', :origins, NULL, 0) \gset
RESET client_min_messages;

\echo 'Four friends go out by car, and then home. Three live in the west and one in the east. Costs are metres.'
\echo 'Envy is the longest journey less the shortest. Data: OpenStreetMap contributors, ODbL.'
\echo
\echo '== The cheapest trip'
SELECT format(:'trip', '''infinity''') AS query \gset
\echo :query
:query

\echo '== The trip to take: nobody travels over' :max_envy 'm more than anyone else, and no other trip is shorter for all'
SELECT format(:'trip', :'max_envy' || ', efficient => true') AS query \gset
\echo :query
:query

\echo '== The paper''s rule, without efficient, gets within' :least_envy 'm, but may lengthen every journey to do so'
SELECT format(:'trip', :least_envy) AS query \gset
\echo :query
:query

-- For map.sql.
\set schema city
\set credit 'Map data © OpenStreetMap contributors, ODbL'
