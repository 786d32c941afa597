# Who writes the file that connections share, and which files they may remove.
use strict;
use warnings;

use GtpTest qw(start_primary prepare_sql trip_sql known_trip shared_files);
use PostgreSQL::Test::Utils;
use Test::More;

my $node = start_primary();
my $directory = $node->data_dir . '/base/pgsql_tmp';
my $writers_lock = q{pg_locks WHERE locktype = 'advisory' AND objsubid = 26485};

sub sql {
    my ($query) = @_;
    return $node->safe_psql('postgres', $query);
}

sub await {
    my ($condition) = @_;
    return $node->poll_query_until('postgres', $condition);
}

sub start_trip {
    my $session = $node->background_psql('postgres', on_error_stop => 0);
    $session->query_until(qr/started/, "SET ROLE reader;\n\\echo started\n" . trip_sql('roads') . ";\n");
    return $session;
}

# The trip, if there was one, and the SQLSTATE.
sub finish_trip {
    my ($session) = @_;
    my $output = $session->query_until(qr/state \w{5}/, "\\echo state :SQLSTATE\n");
    $session->quit;
    return join ' ', split ' ', $output;
}

# A row security policy holds the writer in the middle of its work, for as long as advisory lock 1 is taken.
sql(prepare_sql('roads', 1) . qq{;
    CREATE ROLE reader;
    GRANT SELECT ON roads, pois TO reader;
    CREATE FUNCTION pause_writer() RETURNS boolean LANGUAGE sql SECURITY DEFINER AS \$\$
        SELECT pg_advisory_xact_lock_shared(1)
        FROM pg_ls_dir('base/pgsql_tmp', true, false) name WHERE name LIKE '%draft.' || pg_backend_pid();
        SELECT true \$\$;
    ALTER TABLE roads ENABLE ROW LEVEL SECURITY;
    CREATE POLICY pause ON roads USING (pause_writer())});
my $gate = $node->background_psql('postgres');
$gate->query_safe('SELECT pg_advisory_lock(1)');

my $writer = start_trip();
ok(await("SELECT count(*) = 1 FROM $writers_lock AND granted"), 'the first connection takes the lock');
my @waiters = map { start_trip() } 1 .. 7;
ok(await("SELECT count(*) = 7 FROM $writers_lock AND NOT granted"), 'seven others wait');
is(scalar(grep { /draft/ } slurp_dir($directory)), 1, 'there is one draft');

sql("SELECT pg_cancel_backend(min(pid)) FROM $writers_lock AND NOT granted");
ok(await("SELECT count(*) = 6 FROM $writers_lock AND NOT granted"), 'one who waits can be cancelled');
sql("SELECT pg_cancel_backend(pid) FROM $writers_lock AND granted");
is(finish_trip($writer), 'state 57014', 'so can the writer');
$gate->quit;
is_deeply(
    [ sort map { finish_trip($_) } @waiters ],
    [ 'state 57014', (known_trip(1) . ' state 00000') x 6 ],
    'the others find the trip');
is(scalar(grep { /envyfree_gtp/ } slurp_dir($directory)), 1, 'they leave one file and no draft');

my $old_reader = $node->background_psql('postgres');
$old_reader->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
sql(prepare_sql('roads', 2));
sql(trip_sql('roads'));
my ($current, @others) = shared_files($node);
is(scalar @others, 0, 'a new preparation has the only file');
is($old_reader->query_safe(trip_sql('roads')), known_trip(1), 'an old snapshot gets its own network');
ok(-e "$directory/$current", 'and leaves the current file');
is(sql("SELECT count(*) FROM $writers_lock"), 0, 'the lock is not kept to the end of its transaction');
$old_reader->quit;

my $preparer = $node->background_psql('postgres');
$preparer->query_safe('SET client_min_messages = warning; BEGIN;' . prepare_sql('roads', 3));
is($preparer->query_safe(trip_sql('roads')), known_trip(3), 'an uncommitted preparation gets its own network');
ok(-e "$directory/$current", 'and leaves the current file too');
$preparer->quit;

sql(prepare_sql('roads', 4));
sql(trip_sql('roads'));
is(scalar shared_files($node), 1, 'the next preparation sweeps them all');

sql(prepare_sql('roads', 5));
chmod 0500, $directory or die "chmod $directory: $!";
sql(join ';', (trip_sql('roads')) x 3);
chmod 0700, $directory or die "chmod $directory: $!";
my @complaints = slurp_file($node->logfile) =~ /LOG: +could not share prepared network/g;
is(scalar @complaints, 1, 'a file that cannot be written is logged once');

done_testing();
