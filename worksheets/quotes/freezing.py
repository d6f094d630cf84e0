"""Triggers by which the database refuses any change to an issued quote, whoever asks."""

from typing import Any

from django.db import connections, transaction

TABLE = "quotes_revision"
REFUSAL = "An issued quote cannot be changed or deleted."
RENUMBERED = "OLD.number <> '' AND NEW.number <> OLD.number"

# name: (when it fires, on which condition)
_GUARDS = {
    "frozen_update": (f"UPDATE ON {TABLE}", "TRUE"),
    "frozen_delete": (f"DELETE ON {TABLE}", "TRUE"),
    "frozen_number": ("UPDATE ON quotes_quote", RENUMBERED),
}
# INSERT OR REPLACE deletes a row without firing the delete trigger.
_SQLITE_REPLACE = (
    f"INSERT ON {TABLE}",
    f"EXISTS (SELECT 1 FROM {TABLE} WHERE id = NEW.id OR draft_id = NEW.draft_id"
    " OR letter = NEW.letter AND (quote_id = NEW.quote_id OR number = NEW.number))",
)


def _statements(vendor: str) -> list[str]:
    if vendor == "sqlite":
        return [
            f"CREATE TRIGGER IF NOT EXISTS {name} BEFORE {event} WHEN {condition}"
            f" BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
            for name, (event, condition) in (_GUARDS | {"frozen_replace": _SQLITE_REPLACE}).items()
        ]
    return [
        "CREATE OR REPLACE FUNCTION quotes_refuse() RETURNS trigger LANGUAGE plpgsql AS"
        f" $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$",
        *(
            f"CREATE OR REPLACE TRIGGER {name} BEFORE {event} FOR EACH ROW WHEN ({condition})"
            " EXECUTE FUNCTION quotes_refuse()"
            for name, (event, condition) in _GUARDS.items()
        ),
    ]


def install_guards(using: str, **signal: Any) -> None:
    """Runs after every `migrate`, since SQLite drops a table's triggers whenever a migration alters it."""
    connection = connections[using]
    if TABLE not in connection.introspection.table_names():
        return
    with transaction.atomic(using), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # Servers that start together would otherwise collide in the system catalog.
            cursor.execute("LOCK TABLE quotes_quote IN EXCLUSIVE MODE")
        for statement in _statements(connection.vendor):
            cursor.execute(statement)
