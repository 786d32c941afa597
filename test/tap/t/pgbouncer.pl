# Through PgBouncer in transaction mode, where clients take turns on server connections.
use strict;
use warnings;

use GtpTest qw(start_primary prepare_sql trip_sql known_trip);
use IPC::Run;
use PostgreSQL::Test::Utils;
use Test::More;
use Time::HiRes qw(sleep);

my $node = start_primary();
my ($host, $port, $pool_port) = ($node->host, $node->port, 6432);
my $user = $node->safe_psql('postgres', 'SELECT current_user');
my $directory = $node->basedir;
append_to_file("$directory/users.txt", qq{"$user" ""\n});
append_to_file("$directory/pgbouncer.ini", <<"END");
[databases]
postgres = host=$host port=$port

[pgbouncer]
listen_addr =
listen_port = $pool_port
unix_socket_dir = $host
auth_type = trust
auth_file = $directory/users.txt
pool_mode = transaction
default_pool_size = 2
END

my $pooler = IPC::Run::start([ 'pgbouncer', "$directory/pgbouncer.ini" ]);

END {
    local $? = $?;
    $pooler->kill_kill if $pooler;
}

for (1 .. 10 * $PostgreSQL::Test::Utils::timeout_default) {
    last if -S "$host/.s.PGSQL.$pool_port";
    sleep 0.1;
}

# psql takes the last database it is given.
my $pool = "host=$host port=$pool_port dbname=postgres";
my ($one, $other) = map { $node->background_psql('postgres', extra_params => [ '-d', $pool ]) } 1 .. 2;

$one->query_safe(prepare_sql('roads', 1));
is($one->query_safe(trip_sql('roads')), known_trip(1), 'a client prepares and plans');
my $backend = $one->query_safe('SELECT pg_backend_pid()');

is($other->query_safe('BEGIN; SELECT pg_backend_pid()'), $backend, 'another client takes over its connection');
is($other->query_safe(trip_sql('roads')), known_trip(1), 'and finds the same trip there');
isnt($one->query_safe('SELECT pg_backend_pid()'), $backend, 'the first client moves to a second connection');
is($one->query_safe(trip_sql('roads')), known_trip(1), 'and finds the same trip again');

$one->query_safe(prepare_sql('roads', 2));
is($other->query_safe(trip_sql('roads')), known_trip(2), 'a new preparation reaches the other connection');
$other->query_safe('COMMIT');
$_->quit for $one, $other;

# Dividing by zero makes pgbench fail on a wrong trip.
my $trip = trip_sql('roads');
my $known = known_trip(2);
append_to_file("$directory/trip.sql",
    "SELECT 1 / (concat_ws('|', ids, total, envy) = '$known')::int FROM ($trip) t (ids, total, envy)");
my ($output) = run_command([ 'pgbench', '-n', '-c', 8, '-t', 10, '-f', "$directory/trip.sql", $pool ]);
like($output, qr{actually processed: 80/80}, 'eight clients on two connections all get the right trip');

done_testing();
