# A long gtp_prepare reports its phases, and a short one says nothing.
use strict;
use warnings;

use GtpTest qw(start_primary);
use Test::More;

my $node = start_primary();

# Sleeping makes the preparation long on any machine.
sub notices_of {
    my ($edges_sql) = @_;
    $node->psql('postgres', "SELECT gtp_prepare('roads', \$\$$edges_sql\$\$)", stderr => \my $notices, on_error_die => 1);
    return $notices;
}

my $edges = 'SELECT id, id AS source, id + 1 AS target, 1 AS cost FROM generate_series(1, 3) id';
is(notices_of($edges), '', 'a short preparation says nothing');
like(
    notices_of("$edges WHERE id <> 2 OR pg_sleep(1.1) IS NOT NULL"),
    qr/NOTICE: +gtp_prepare: reading edges, 2 so far/,
    'slow reading is reported');
like(
    notices_of("$edges WHERE id < 3 OR pg_sleep(1.1) IS NULL"),
    qr/NOTICE: +gtp_prepare: contracting, 1 of 3 vertices done/,
    'contraction is reported once a second has passed');

done_testing();
