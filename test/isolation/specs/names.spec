# A name is looked up by every call, so what a session has cached never outlives a DROP or a rename.
# The network is one edge of a given cost, and the trip travels it once, so a total shows which network was read.

setup
{
    CREATE SCHEMA isolation;
    CREATE FUNCTION isolation.build(name text, cost int) RETURNS int LANGUAGE sql RETURN (
        SELECT cost FROM gtp_prepare(name, format('SELECT 1 AS id, 1 AS source, 2 AS target, %s AS cost', cost)));
    CREATE FUNCTION isolation.total(name text) RETURNS float8 LANGUAGE sql STABLE RETURN (
        SELECT total_cost
        FROM gtp_trip(name, 'SELECT 1 AS id, 1 AS category, 2 AS node', ARRAY['1'], ARRAY[1], ARRAY[2], 0));
    SELECT isolation.build('isolation.roads', 10);
}

teardown
{
    SET client_min_messages = warning;
    DROP SCHEMA isolation CASCADE;
}

session writer
setup { SET search_path = isolation; }
step w_begin { BEGIN; }
step w_drop { DROP TABLE roads; }
step w_roads_20 { SELECT build('roads', 20); }
step w_paths_30 { SELECT build('paths', 30); }
step w_swap { ALTER TABLE roads RENAME TO old_roads; ALTER TABLE paths RENAME TO roads; }
step w_commit { COMMIT; }
step w_rollback { ROLLBACK; }

session reader
setup { SET search_path = isolation; }
step r_begin { BEGIN; }
step r_snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 AS snapshot; }
step r_roads { SELECT total('roads'); }
step r_paths { SELECT total('paths'); }
step r_old_roads { SELECT total('old_roads'); }
step r_try_roads
{
    DO $$ BEGIN PERFORM total('roads'); EXCEPTION WHEN OTHERS THEN RAISE NOTICE 'SQLSTATE %', SQLSTATE; END $$;
}
step r_prepare_40 { SELECT build('roads', 40); }
step r_commit { COMMIT; }

# Dropped, then made again: 10, an error, 20.
permutation r_roads w_drop r_roads w_roads_20 r_roads

# A reader who waited gets the new network, or the old one after a rollback.
permutation r_roads w_begin w_drop w_roads_20 r_roads w_commit
permutation r_roads w_begin w_drop w_roads_20 r_roads w_rollback

# A preparation that waited for a DROP makes the table anew.
permutation w_begin w_drop r_prepare_40 w_commit r_roads

# DROP waits for a transaction that has used the network.
permutation r_begin r_roads w_drop r_roads r_commit

# A snapshot older than the table gives a serialization failure, and a new transaction succeeds.
permutation r_snapshot w_drop w_roads_20 r_try_roads r_commit r_roads

# The contents go with the table when it is renamed, also for a reader who waited.
permutation w_paths_30 r_roads r_paths w_swap r_roads r_old_roads r_paths
permutation r_roads w_begin w_paths_30 w_swap r_roads w_commit r_old_roads
