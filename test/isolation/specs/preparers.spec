# Two preparations of one name take turns, and the table ends up holding exactly one network.
# The network is one edge of a given cost, and the trip travels it once, so a total shows which network was read.

setup
{
    CREATE SCHEMA isolation;
    CREATE FUNCTION isolation.build(name text, cost int) RETURNS int LANGUAGE sql RETURN (
        SELECT cost FROM gtp_prepare(name, format('SELECT 1 AS id, 1 AS source, 2 AS target, %s AS cost', cost)));
    CREATE FUNCTION isolation.total(name text) RETURNS float8 LANGUAGE sql STABLE RETURN (
        SELECT total_cost
        FROM gtp_trip(name, 'SELECT 1 AS id, 1 AS category, 2 AS node', ARRAY['1'], ARRAY[1], ARRAY[2], 0));
    CREATE TABLE isolation.edges AS SELECT 1 AS id, 1 AS source, 2 AS target, 40 AS cost;
    SELECT isolation.build('isolation.roads', 10);
}

teardown
{
    SET client_min_messages = warning;
    DROP SCHEMA isolation CASCADE;
}

session first
setup { SET search_path = isolation; BEGIN; }
step a_roads_20 { SELECT build('roads', 20); }
step a_paths_20 { SELECT build('paths', 20); }
step a_edit { UPDATE edges SET cost = 50; }
step a_commit { COMMIT; }
step a_rollback { ROLLBACK; }

session second
setup { SET search_path = isolation; }
step b_snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 AS snapshot; }
step b_roads_30 { SELECT build('roads', 30); }
step b_paths_30 { SELECT build('paths', 30); }
step b_try_paths_30
{
    DO $$ BEGIN PERFORM build('paths', 30); EXCEPTION WHEN OTHERS THEN RAISE NOTICE 'SQLSTATE %', SQLSTATE; END $$;
}
step b_from_edges { SELECT edges FROM public.gtp_prepare('roads', 'TABLE edges'); }
step b_unrunnable { SELECT edges FROM public.gtp_prepare('roads', 'SELECT id, source, target, cost / 0 AS cost FROM edges'); }
step b_rollback { ROLLBACK; }

session reader
setup { SET search_path = isolation; }
step r_roads { SELECT total('roads'); }
step r_paths { SELECT total('paths'); }

# The second waits and wins. A reader does not queue behind it.
permutation a_roads_20 b_roads_30 r_roads a_commit r_roads
permutation a_roads_20 b_roads_30 a_rollback r_roads

# Likewise when the table does not exist yet.
permutation a_paths_20 b_paths_30 a_commit r_paths
permutation a_paths_20 b_paths_30 a_rollback r_paths

# Different names do not wait.
permutation a_roads_20 b_paths_30 a_commit r_roads r_paths

# Under REPEATABLE READ the second gets a serialization failure, and 20 stays.
permutation b_snapshot a_roads_20 b_roads_30 a_commit b_rollback r_roads
permutation b_snapshot a_paths_20 a_commit b_try_paths_30 b_rollback r_paths

# One that waited reads the edges as they are after the wait: 50, not 40.
permutation a_edit a_roads_20 b_from_edges a_commit r_roads

# An overtaken preparation fails before it runs its query, which would divide by zero, whether or not it waited.
permutation b_snapshot a_roads_20 a_commit b_unrunnable b_rollback r_roads
permutation b_snapshot a_roads_20 b_unrunnable a_commit b_rollback r_roads
