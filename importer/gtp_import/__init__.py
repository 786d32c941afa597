"""gtp-import: networks and POIs from an OpenStreetMap extract and GTFS feeds."""
