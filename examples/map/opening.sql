-- What the page shows first: the outing that evening.sql or city.sql of the demo has just left in psql's variables.
-- Their origins may be vertex ids, so the homes are read from the routes.
CREATE TABLE :"schema".opening AS
SELECT array_agg(ARRAY[ST_X(home), ST_Y(home)] ORDER BY member) AS homes, :'categories'::text[] AS categories,
       :max_envy AS max_envy, :'credit'::text AS credit
FROM gtp_routes(:'schema' || '.streets', :'pois', :'categories', :origins, NULL, 'infinity'), ST_StartPoint(geom) AS home
WHERE leg = 1;
