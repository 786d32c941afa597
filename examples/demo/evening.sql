-- Four friends plan an evening in the town of town.sql.
\pset footer off
\echo
\echo 'Four friends go to a cafe, a cinema and a restaurant, and then home. Three live in the west of town and one in'
\echo 'the east. Costs are metres. Envy is the longest journey less the shortest.'
\echo
\echo '== Prepare the streets, once'
\set ECHO queries
SELECT vertices, edges
FROM gtp_prepare('town.streets', 'SELECT id, source, target, cost, reverse_cost, geom FROM town.edges');
\set ECHO none

-- The queries differ only in their last line.
SELECT $$SELECT stop, name, total_cost, member_costs, envy, feasible, epsilon
FROM gtp_trip('town.streets', 'SELECT id, category, node FROM town.pois',
              categories => ARRAY['cafe', 'cinema', 'restaurant'],
              origins => ARRAY[275, 205, 135, 270], destinations => NULL,
              max_envy => %s)
JOIN town.pois ON id = poi_id ORDER BY stop;$$ AS trip \gset

\echo '== The cheapest trip: member 4 travels much farther than the others'
SELECT format(:'trip', '''infinity''') AS query \gset
\echo :query
:query

\echo '== The trip to take: nobody travels over 500 m more than anyone else, and no other trip is shorter for all'
SELECT format(:'trip', '500, efficient => true') AS query \gset
\echo :query
:query

\echo '== No efficient trip keeps within 300 m: epsilon is how much more must be allowed, and this is the trip then'
SELECT format(:'trip', '300, efficient => true') AS query \gset
\echo :query
:query

\echo '== The paper''s rule, without efficient, keeps within 300 m by making the evening longer for all four'
SELECT format(:'trip', 300) AS query \gset
\echo :query
:query

-- For map.sql.
\set schema town
\set pois 'SELECT id, category, node FROM town.pois'
\set categories '{cafe,cinema,restaurant}'
\set origins 'ARRAY[275, 205, 135, 270]'
\set max_envy 500
\set credit 'A generated town'
