-- psql -v categories=cafe,cinema -v origins=275,205,135 -v max_envy=500 -f examples/clients/trip.sql
\set ON_ERROR_STOP on

PREPARE trip (text[], bigint[], float8) AS
SELECT stop, name, total_cost, envy, feasible
FROM gtp_trip('town.streets', 'SELECT id, category, node FROM town.pois', $1, $2, NULL, max_envy => $3)
JOIN town.pois ON id = poi_id
ORDER BY stop;

-- :'name' makes psql quote the value. A bare :name would paste it in as SQL.
EXECUTE trip(string_to_array(:'categories', ','), string_to_array(:'origins', ',')::bigint[], :'max_envy');
DEALLOCATE trip;
