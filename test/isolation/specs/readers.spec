# Each reader gets the network of its own snapshot, and neither readers nor a preparation wait for the other.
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
step w_prepare_20 { SELECT build('roads', 20); }
step w_prepare_30 { SELECT build('roads', 30); }
step w_read { SELECT total('roads'); }
step w_commit { COMMIT; }
step w_rollback { ROLLBACK; }
step w_vacuum { VACUUM roads; }

session reader
setup { SET search_path = isolation; }
step r_begin { BEGIN; }
step r_snapshot { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 AS snapshot; }
step r_read { SELECT total('roads'); }
step r_commit { COMMIT; }

# The reader gets 10 until the commit and 20 after it, even within a transaction.
permutation r_begin r_read w_begin w_prepare_20 r_read w_read w_commit r_read r_commit

# A reader who has nothing cached does not wait either.
permutation w_begin w_prepare_20 r_read w_commit r_read

# After a rollback both have 10. The next preparation is not taken for the one that was rolled back.
permutation w_begin w_prepare_20 w_read r_read w_rollback w_read r_read w_prepare_30 w_read r_read

# REPEATABLE READ keeps 10, whether or not it had read the network before, and through a vacuum.
permutation r_snapshot r_read w_prepare_20 r_read r_commit r_read
permutation r_snapshot w_prepare_20 w_vacuum w_prepare_30 r_read r_commit r_read
