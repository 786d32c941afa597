#!/usr/bin/python3 -B
"""Serves a map on 127.0.0.1 for planning an outing in a schema that gtp-import has made.
It connects as psql does, through the PG* variables, and writes nothing."""

import argparse
import json
import sys
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import psycopg
import town
from database import Answer, Database, Json, Refused, failure
from day import describe_day
from evening import evening, tradeoff
from question import RULES, BadQuestion

PAGE = Path(__file__).resolve().parent / "page"
LEAFLET = Path("/usr/share/javascript/leaflet")
FILES = {
    "/": (PAGE / "index.html", "text/html"),
    "/style.css": (PAGE / "style.css", "text/css"),
    **{f"/{script.name}": (script, "text/javascript") for script in PAGE.glob("*.js")},
    "/leaflet.css": (LEAFLET / "leaflet.css", "text/css"),
    "/leaflet.js": (LEAFLET / "leaflet.min.js", "text/javascript"),
}
MAX_REQUEST_BYTES = 65536
USUAL_PORT = 8000
# The text of every query is fixed. What a question holds arrives only as bound parameters.
PLANNERS = {"/evening": evening, "/tradeoff": tradeoff, "/day": describe_day}


class Handler(BaseHTTPRequestHandler):
    database: Database
    timeout = 60

    def parse_request(self) -> bool:
        if not super().parse_request():
            return False
        # Another site can point its own name at 127.0.0.1. The port is free to differ, as it does through a tunnel.
        if self.headers.get("Host", "").rsplit(":", 1)[0].lower() in ("127.0.0.1", "localhost"):
            return True
        self.send_json(HTTPStatus.FORBIDDEN, failure("this server answers only as 127.0.0.1 or localhost"))
        return False

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        if path == "/town":
            status, answer = self.database.ask(town.QUERIES, {})
            self.send_json(status, {**answer, "has_wheelchair": self.database.schema.has_wheelchair})
        elif path == "/streets":
            self.send_json(*self.database.ask({"streets": town.STREETS_QUERY}, {}))
        elif path == "/timetable":
            queries = {"timetable": town.TIMETABLE_QUERY} if self.database.schema.has_timetable else {}
            self.send_json(*self.database.ask(queries, {}))
        elif path in FILES:
            file, content_type = FILES[path]
            self.send(HTTPStatus.OK, content_type, file.read_bytes())
        else:
            self.send_json(HTTPStatus.NOT_FOUND, failure("there is no such page"))

    def do_POST(self) -> None:
        self.send_json(*self.plan())

    def plan(self) -> Answer:
        if self.path not in PLANNERS:
            return HTTPStatus.NOT_FOUND, failure("there is no such page")
        # A browser does not let another site's page send this type.
        if self.headers.get_content_type() != "application/json":
            return HTTPStatus.UNSUPPORTED_MEDIA_TYPE, failure("the question must be application/json")
        try:
            length = int(self.headers.get("Content-Length", 0))
            if not 0 <= length <= MAX_REQUEST_BYTES:
                return HTTPStatus.REQUEST_ENTITY_TOO_LARGE, failure("the question is too long")
            return PLANNERS[self.path](self.database, json.loads(self.rfile.read(length)))
        except Refused as refusal:
            return refusal.answer
        except BadQuestion as refusal:
            return HTTPStatus.BAD_REQUEST, failure(str(refusal))
        except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
            modes, rules = ", ".join(self.database.schema.modes), ", ".join(RULES)
            needs = f"homes as [lon, lat], modes ({modes}) and categories, and may have a rule ({rules})"
            needs += "; with a day (YYYY-MM-DD), also a start (HH:MM) and stays"
            return HTTPStatus.BAD_REQUEST, failure(f"the question needs {needs}")

    def send_json(self, status: HTTPStatus, answer: Json) -> None:
        self.send(status, "application/json", json.dumps(answer, separators=(",", ":")).encode())

    def send(self, status: HTTPStatus, content_type: str, body: bytes) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Cache-Control", "no-store")
        with suppress(ConnectionError):  # The page was closed meanwhile.
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """Says nothing: one drag makes dozens of requests."""


def listen(port: int | None) -> ThreadingHTTPServer:
    """The same port each time keeps a copied address alive."""
    if port is None:
        try:
            return listen(USUAL_PORT)
        except OSError:
            print(f"Port {USUAL_PORT} is taken, so a free one is used. --port chooses one.", file=sys.stderr)
    return ThreadingHTTPServer(("127.0.0.1", port or 0), Handler)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--schema", default="city", help="city unless named")
    parser.add_argument("--port", type=int, help=f"by default {USUAL_PORT}, or a free one if that is taken")
    arguments = parser.parse_args()
    if not LEAFLET.is_dir():
        sys.exit(f"Leaflet is not in {LEAFLET}. Install libjs-leaflet.")
    try:
        Handler.database = Database(arguments.schema)
        server = listen(arguments.port)
    except (psycopg.Error, OSError, OverflowError, LookupError) as error:
        sys.exit(f"The map cannot start: {error}")
    with server, suppress(KeyboardInterrupt):
        print(f"The map is at http://127.0.0.1:{server.server_port}/ until you press Ctrl-C.", flush=True)
        server.serve_forever()


if __name__ == "__main__":
    main()
