#!/usr/bin/python3
"""Plans a trip in the demo town. The PG* environment variables name the database."""

import argparse
import sys

import psycopg

# What varies is bound. The network and the POI query are SQL that the server runs, so they stay constants.
TRIP = """
    SELECT stop, name, total_cost, envy, feasible
    FROM gtp_trip('town.streets', 'SELECT id, category, node FROM town.pois',
                  %(categories)s, %(origins)s, NULL, max_envy => %(max_envy)s)
    JOIN town.pois ON id = poi_id
    ORDER BY stop
"""

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--categories", nargs="+", required=True)
parser.add_argument("--origins", nargs="+", required=True, help="vertex ids, or points as 'SRID=4326;POINT(10 50)'")
parser.add_argument("--max-envy", type=float, required=True)
request = vars(parser.parse_args())

try:
    with psycopg.connect() as connection:
        # When there is no trip, only a warning says why, and psycopg drops those unless asked.
        connection.add_notice_handler(lambda notice: print(notice.message_primary, file=sys.stderr))
        for row in connection.execute(TRIP, request):
            print(*row, sep="\t")
except psycopg.errors.InvalidParameterValue as error:
    sys.exit(error.diag.message_primary)
