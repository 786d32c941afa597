\set ECHO none
\i test/regress/helpers.sql
\i test/regress/geometry.sql
\i test/regress/calls.sql
\set ECHO all
CREATE TEMP TABLE places AS SELECT n AS id, 'a' AS category, n AS node, ST_Point(10 * n - 10, 1) AS geom FROM generate_series(1, 3) n;

-- Programs rely on these names, orders and defaults.
SELECT proname, pg_get_function_arguments(oid), pg_get_function_result(oid)
FROM pg_proc WHERE proname IN ('gtp_trip', 'gtp_routes', 'gtp_epsilon', 'gtp_feasibility', 'gtp_frontier', 'gtp_snap',
                               'gtp_prepare', 'gtp_network_info', 'gtp_network_defaults', 'gtp_is_current') ORDER BY proname, pronargs;

-- All planning functions refuse the same input in the same way.
CREATE TEMP VIEW a_view AS TABLE line;
SELECT pg_temp.error_of_all(shared, mention), shared
FROM (VALUES ($$NULL, 'TABLE places', '{a}', ARRAY[1], NULL$$, 'network'),
             ($$'nowhere', 'TABLE places', '{a}', ARRAY[1], NULL$$, 'nowhere'),
             ($$'nowhere.roads', 'TABLE places', '{a}', ARRAY[1], NULL$$, 'nowhere'),
             ($$'line', 'TABLE places', '{a}', ARRAY[1], NULL$$, 'line'),
             ($$'a_view', 'TABLE places', '{a}', ARRAY[1], NULL$$, 'a_view'),
             ($$'TABLE line LIMIT 0', 'TABLE places', '{a}', ARRAY[1], NULL$$, 'member 1'),
             ($$'TABLE line', 'SELECT category, node FROM places', '{a}', ARRAY[1], NULL$$, '"id"'),
             ($$'TABLE line', 'SELECT id, category, 1 AS edge_id FROM places', '{a}', ARRAY[1], NULL$$, 'fraction'),
             ($$'TABLE line', 'SELECT id::text, category, node FROM places', '{a}', ARRAY[1], NULL$$, '"id"'),
             ($$'TABLE line', 'SELECT id, category, 1 AS geom FROM places', '{a}', ARRAY[1], NULL$$, 'geom'),
             ($$'TABLE line', 'TABLE places', '{{a},{a}}', ARRAY[1], NULL$$, 'categories'),
             ($$'TABLE line', 'TABLE places', '{a}', ARRAY[[1], [2]], NULL$$, 'origins'),
             ($$'TABLE line', 'TABLE places', '{a}', ARRAY[1.5], NULL$$, 'origins'),
             ($$'TABLE line', 'TABLE places', '{a}', ARRAY[1], '{}'$$, 'destinations'),
             ($$'TABLE line', 'TABLE places', '{a}', ARRAY[1], '{NULL}'$$, 'destinations'),
             ($$'TABLE line', 'TABLE places', '{a}', '{1,home}', NULL$$, 'member 2'),
             ($$'TABLE line', 'TABLE places', '{a}', '{1,9223372036854775808}', NULL$$, 'member 2'),
             ($$'TABLE line', 'TABLE places', '{a}', '[7:8]={1,99}'::int[], NULL$$, 'member 2'),
             ($$'TABLE drawn', 'TABLE places', '{a}', '{1}', '{"POINT(0 1001)"}'$$, 'destination of member 1'))
     v (shared, mention);

-- Options.
SELECT pg_temp.error_of(format($$gtp_trip('TABLE line', 'TABLE places', '{a}', ARRAY[1], NULL, 0, %s => %L)$$, name, value),
                        name), name, value
FROM (VALUES ('max_snap', NULL), ('method', NULL), ('trips', NULL), ('ordered', NULL), ('candidates', NULL),
             ('max_snap', '-1'), ('trips', '0'), ('trips', '-1')) v (name, value);
SELECT pg_temp.error_of(format($$gtp_feasibility('TABLE line', 'TABLE places', '{a}', ARRAY[1], NULL, %L)$$, thresholds),
                        'max_envy'), thresholds
FROM unnest(ARRAY[NULL, '{1,NULL}', '{}', '{1,-1}', '{NaN}']) thresholds;
SELECT pg_temp.error_of(call, mention), call
FROM (VALUES ($$gtp_epsilon('TABLE line', 'TABLE places', '{a}', ARRAY[1], NULL, -1)$$, 'max_envy'),
             ($$gtp_prepare(NULL, 'TABLE line')$$, 'name'), ($$gtp_prepare('', 'TABLE line')$$, 'name'),
             ($$gtp_prepare('regress_never_made', 'TABLE line', NULL)$$, 'directed'),
             ($$gtp_prepare('a_view', 'TABLE line')$$, 'a_view'), ('gtp_network_info(NULL)', 'name'),
             ($$gtp_network_info('nowhere')$$, 'nowhere'), ($$gtp_is_current('nowhere', 'TABLE line')$$, 'nowhere'),
             ($$gtp_is_current('line', 'TABLE line')$$, 'line'), ($$gtp_snap('TABLE drawn', NULL)$$, 'points'))
     v (call, mention);

-- NULL or NaN in any of the five columns of an edge.
SELECT pg_temp.error_of(format($$gtp_prepare('regress_never_made', %L)$$, 'TABLE line UNION ALL VALUES ' || edge), name, id), edge
FROM (VALUES ('(NULL::int, 77, 2, 1, 1)', '"id"', '77'), ('(77, 1, NULL::int, 1, 1)', 'target', '77'),
             ('(77, 1, 2, 1, NULL::int)', 'reverse_cost', '77'), ($$(77, 1, 2, 1, 'NaN'::numeric)$$, 'reverse_cost', '77'))
     v (edge, name, id);

-- A POI on an edge id that two edges share has no one place.
SELECT pg_temp.error_of(format($$gtp_trip('TABLE line UNION ALL VALUES (1, 4, 5, 1, 1)', %L, '{a}', ARRAY[1], NULL, 0)$$,
                               pg_temp.on_edges($$(7, 'a', 1, 0.5)$$)), 'edge_id 1');

-- Only rows of the requested categories are fetched: the others would fail.
SELECT pg_temp.trip('TABLE line', 'SELECT id, id AS category, 4 / (id - 1) AS node FROM places', '{3}', '{1}', NULL);

-- A POI on a closed edge is passed over, and the lowest 64-bit id is an id.
SELECT pg_temp.trip('TABLE line UNION ALL VALUES (9, 1, 2, -1, -1)',
                    pg_temp.on_edges($$(1, 'a', 9, 0.5), (-9223372036854775808, 'a', 2, 0.5)$$), '{a}', '{1}', NULL);

-- Scaling costs and max_envy alike picks the same trip: POI 2 at its envy of 40, and POI 3 just below.
SELECT max_envy, array_agg(DISTINCT poi_id), bool_and(feasible)
FROM unnest('{40,39.9999}'::float8[]) max_envy, unnest('{1e-300,1e-12,0.1,0.7,1e12,1e300}'::float8[]) scale,
     unnest('{exact,exhaustive}'::text[]) method,
     gtp_trip(format('SELECT id, source, target, cost * %s::float8 AS cost FROM line', scale), 'TABLE places', '{a}',
              ARRAY[1, 1, 5], NULL, max_envy * scale, directed => false, method => method)
GROUP BY 1 ORDER BY 1;

-- Asking again with max_envy + epsilon is feasible, with costs that round.
SELECT count(*), bool_and(NOT first.feasible AND again.feasible AND again.epsilon = 0 AND again.poi_id = first.poi_id)
FROM generate_series(1, 100) n, format('SELECT id, source, target, sqrt(id + %s) AS cost FROM line', n) edges,
     gtp_trip(edges, 'TABLE places', '{a}', ARRAY[1, 5], NULL, n / 1009.0, directed => false) first,
     gtp_trip(edges, 'TABLE places', '{a}', ARRAY[1, 5], NULL, n / 1009.0 + first.epsilon, directed => false) again;

-- Without a trip every function warns and gives no rows, never an infinite epsilon.
SET client_min_messages = warning;
\set VERBOSITY terse
\set cut_off '''TABLE line UNION ALL VALUES (9, 8, 9, 1, 1)'', ''TABLE places'', ''{a}'', ARRAY[1, 1], ARRAY[1, 9]'
SELECT * FROM gtp_trip(:cut_off, 0, method => 'greedy');
SELECT * FROM gtp_trip(:cut_off, 0, method => 'exhaustive');
SELECT * FROM gtp_routes(:cut_off, 0);
SELECT * FROM gtp_epsilon(:cut_off, 0);
SELECT * FROM gtp_feasibility(:cut_off, '{0}');
SELECT * FROM gtp_frontier(:cut_off);
