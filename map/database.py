"""Runs the map's queries on its schema, each batch in one read-only transaction."""

import threading
from http import HTTPStatus
from typing import Any

import psycopg
from psycopg.rows import dict_row
from schema import Schema

Json = dict[str, Any]
Answer = tuple[HTTPStatus, Json]

# All end with the transaction, so a pooler may hand the session to anyone. The rest of the path stays, because the
# extensions may be anywhere on it.
SETTINGS = """
    SELECT set_config('search_path',
                      concat_ws(', ', quote_ident(%s), nullif(current_setting('search_path'), '')), true),
           set_config('statement_timeout', '30s', true), set_config('client_min_messages', 'warning', true),
           set_config('jit', 'off', true)"""


def describe(diagnostic: psycopg.errors.Diagnostic) -> Json:
    return {
        "severity": diagnostic.severity_nonlocalized,
        "text": diagnostic.message_primary,
        "advice": " ".join(filter(None, [diagnostic.message_detail, diagnostic.message_hint])),
    }


def failure(text: str) -> Json:
    return {"messages": [{"severity": "ERROR", "text": text, "advice": ""}]}


def refusal(error: psycopg.Error) -> Answer:
    status = HTTPStatus.BAD_REQUEST if isinstance(error, psycopg.DataError) else HTTPStatus.SERVICE_UNAVAILABLE
    return status, {"messages": [describe(error.diag)]} if error.sqlstate else failure(str(error))


class Refused(Exception):
    """A query has failed, and this is the answer for the page."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer


class Database:
    """One lasting connection, because a backend keeps the prepared network open between calls."""

    def __init__(self, schema: str) -> None:
        self.lock = threading.Lock()
        self.messages: list[Json] = []
        self.connection = self.connect()
        with self.connection.transaction():
            self.schema = Schema(self.connection, schema)

    def connect(self) -> psycopg.Connection[Json]:
        connection = psycopg.connect(
            row_factory=dict_row,
            prepare_threshold=None,  # A prepared statement would outlive the transaction.
            application_name="envyfree_gtp map",
            client_encoding="UTF8",
        )
        connection.read_only = True
        connection.add_notice_handler(self.remember)
        return connection

    def rows(self, query: str, values: Json) -> list[Json]:
        return self.connection.execute(self.schema.complete(query), values).fetchall()

    def remember(self, diagnostic: psycopg.errors.Diagnostic) -> None:
        # The queries of one batch raise the same warnings.
        if (message := describe(diagnostic)) not in self.messages:
            self.messages.append(message)

    def run(self, queries: dict[str, str], values: Json) -> Json:
        self.messages = []
        if self.connection.closed:
            self.connection = self.connect()
        with self.connection.transaction():
            self.connection.execute(SETTINGS, [self.schema.name])
            rows = {name: self.rows(query, values) for name, query in queries.items()}
        return {**rows, "modes": self.schema.modes, "messages": self.messages}

    def ask(self, queries: dict[str, str], values: Json) -> Answer:
        with self.lock:
            # A connection that has died while idle shows it only when it is used.
            for _ in range(2):
                try:
                    return HTTPStatus.OK, self.run(queries, values)
                except psycopg.Error as error:
                    if not self.connection.closed:
                        return refusal(error)
            return HTTPStatus.SERVICE_UNAVAILABLE, {**failure("the database does not answer"), "try_again": True}

    def fetch(self, query: str, values: Json) -> list[Json]:
        status, answer = self.ask({"rows": query}, values)
        if status != HTTPStatus.OK:
            raise Refused((status, answer))
        return list(answer["rows"])
