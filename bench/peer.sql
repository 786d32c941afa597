-- The peer: the same query in pgRouting and SQL alone, for two or more distinct categories and for members who can
-- all reach each other. peer_matrices() does the routing for a group; peer_trip() then answers for one threshold.
SET work_mem = '1GB';
SET temp_buffers = '1GB';

-- pgRouting runs one search a source, so a matrix with fewer targets is run on the reversed network.
CREATE FUNCTION pg_temp.peer_costs(edges regclass, sources bigint[], targets bigint[])
RETURNS TABLE (source bigint, target bigint, cost float8) LANGUAGE sql AS $$
    SELECT start_vid, end_vid, agg_cost
    FROM pgr_dijkstraCost('SELECT id, source, target, cost, reverse_cost FROM ' || edges, sources, targets)
    WHERE cardinality(sources) <= cardinality(targets)
    UNION ALL
    SELECT end_vid, start_vid, agg_cost
    FROM pgr_dijkstraCost('SELECT id, target AS source, source AS target, cost, reverse_cost FROM ' || edges,
                          targets, sources)
    WHERE cardinality(sources) > cardinality(targets)
    UNION ALL
    SELECT v, v, 0 FROM (SELECT unnest(sources) INTERSECT SELECT unnest(targets)) AS both_sides (v)
$$;

CREATE PROCEDURE pg_temp.peer_matrices(edges regclass, pois regclass, categories text[], origins bigint[],
                                       destinations bigint[]) LANGUAGE plpgsql AS $$
BEGIN
    DROP TABLE IF EXISTS pg_temp.stops, pg_temp.firsts, pg_temp.legs, pg_temp.lasts;
    EXECUTE format('CREATE TEMP TABLE stops AS
                    SELECT array_position($1, category::text) AS stop, array_agg(DISTINCT node::bigint) AS nodes
                    FROM %s WHERE category::text = ANY ($1) AND node IS NOT NULL GROUP BY 1', pois) USING categories;

    CREATE TEMP TABLE firsts AS
    SELECT target AS node, array_agg(cost ORDER BY member) AS costs, sum(cost) AS total
    FROM pg_temp.peer_costs(edges, origins, (SELECT nodes FROM stops WHERE stop = 1))
    JOIN unnest(origins) WITH ORDINALITY AS m (source, member) USING (source)
    GROUP BY target HAVING count(*) = cardinality(origins);

    CREATE TEMP TABLE legs AS
    SELECT b.stop, c.* FROM stops a JOIN stops b ON b.stop = a.stop + 1, pg_temp.peer_costs(edges, a.nodes, b.nodes) c;

    CREATE TEMP TABLE lasts AS
    SELECT source AS node, array_agg(cost ORDER BY member) AS costs, sum(cost) AS total
    FROM pg_temp.peer_costs(edges, (SELECT nodes FROM stops WHERE stop = cardinality(categories)), destinations)
    JOIN unnest(destinations) WITH ORDINALITY AS m (target, member) USING (target)
    GROUP BY source HAVING count(*) = cardinality(destinations);

    ANALYZE firsts, legs, lasts;
END $$;

-- The layered join, for the given number of most promising pairs (NULL for all) that may cost at most "ceiling".
CREATE FUNCTION pg_temp.peer_cheapest(members int, last_stop int, most int, ceiling float8,
                                      OUT total float8, OUT fairness float8) LANGUAGE plpgsql AS $$
BEGIN
    CREATE TEMP TABLE tried AS SELECT * FROM pairs WHERE bound <= ceiling ORDER BY bound LIMIT most;
    CREATE TEMP TABLE carried AS SELECT DISTINCT 1 AS stop, first, first AS node, 0::float8 AS cost FROM tried;
    ANALYZE tried, carried;
    FOR next_stop IN 2 .. last_stop - 1 LOOP
        INSERT INTO carried
        SELECT next_stop, c.first, l.target, min(c.cost + l.cost)
        FROM carried c JOIN legs l ON l.source = c.node
        WHERE c.stop = next_stop - 1 AND l.stop = next_stop GROUP BY c.first, l.target;
        ANALYZE carried;
    END LOOP;
    -- Rounded, so that totals which differ only by rounding are decided by envy.
    SELECT t.total, t.envy INTO total, fairness
    FROM (SELECT p.ends + members * min(c.cost + l.cost) AS total, p.envy
          FROM tried p JOIN carried c USING (first) JOIN legs l ON (l.source, l.target) = (c.node, p.last)
          WHERE c.stop = last_stop - 1 AND l.stop = last_stop GROUP BY p.first, p.last, p.ends, p.envy) t
    ORDER BY round(t.total::numeric, 6), t.envy LIMIT 1;
    DROP TABLE tried, carried;
END $$;

CREATE FUNCTION pg_temp.peer_trip(max_envy float8, OUT total_cost float8, OUT envy float8, OUT epsilon float8)
LANGUAGE plpgsql AS $$
DECLARE
    members int := (SELECT cardinality(costs) FROM firsts LIMIT 1);
    last_stop int := (SELECT max(stop) FROM stops);
    -- Envy depends on the first and last stops only. Spelled out, it is far quicker than unnest().
    envy_sql text := (SELECT format('greatest(%1$s) - least(%1$s)',
                                    string_agg(format('f.costs[%1$s] + l.costs[%1$s]', m), ', '))
                      FROM generate_series(1, members) m);
    pairs_sql text := format('SELECT f.node AS first, l.node AS last, f.total + l.total AS ends,
                                     greatest(f.bound, l.bound) AS bound, %s AS envy
                              FROM bounded_firsts f, bounded_lasts l', envy_sql);
    rounding float8;
    min_envy float8;
BEGIN
    -- The cheapest trip through a stop, whatever its envy, bounds every pair that has the stop.
    CREATE TEMP TABLE so_far AS SELECT 1 AS stop, node, total FROM firsts;
    CREATE TEMP TABLE onward AS SELECT last_stop AS stop, node, total FROM lasts;
    FOR step IN 1 .. last_stop - 1 LOOP
        ANALYZE so_far, onward;
        INSERT INTO so_far SELECT l.stop, l.target, min(s.total + members * l.cost)
        FROM so_far s JOIN legs l ON (l.stop, l.source) = (s.stop + 1, s.node) WHERE s.stop = step GROUP BY 1, 2;
        INSERT INTO onward SELECT l.stop - 1, l.source, min(o.total + members * l.cost)
        FROM onward o JOIN legs l ON (l.stop, l.target) = (o.stop, o.node)
        WHERE o.stop = last_stop + 1 - step GROUP BY 1, 2;
    END LOOP;
    CREATE TEMP TABLE bounded_firsts AS
    SELECT f.*, f.total + o.total AS bound FROM firsts f JOIN onward o USING (node) WHERE o.stop = 1;
    CREATE TEMP TABLE bounded_lasts AS
    SELECT l.*, l.total + s.total AS bound
    FROM lasts l JOIN so_far s USING (node) WHERE s.stop = last_stop;
    ANALYZE bounded_firsts, bounded_lasts;
    SELECT 1e-9 * min(bound) / members INTO rounding FROM bounded_firsts;

    epsilon := 0;
    EXECUTE format('CREATE TEMP TABLE pairs AS SELECT * FROM (%s) p WHERE envy <= $1', pairs_sql)
    USING max_envy + rounding;
    IF NOT EXISTS (SELECT FROM pairs) THEN
        EXECUTE format('SELECT min(envy) FROM (%s) p', pairs_sql) INTO min_envy;
        epsilon := min_envy - max_envy;
        EXECUTE format('INSERT INTO pairs SELECT * FROM (%s) p WHERE envy <= $1', pairs_sql) USING min_envy + rounding;
    END IF;

    -- A few promising pairs give a trip; only pairs whose bound is below its cost can beat it.
    SELECT total INTO total_cost FROM pg_temp.peer_cheapest(members, last_stop, 1000, 'infinity');
    SELECT * INTO total_cost, envy FROM pg_temp.peer_cheapest(members, last_stop, NULL, total_cost * (1 + 1e-9));
    DROP TABLE so_far, onward, bounded_firsts, bounded_lasts, pairs;
END $$;
