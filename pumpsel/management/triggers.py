"""Lifting the database's own guards, for work that replaces whole tables."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.backends.base.base import BaseDatabaseWrapper

GUARDED_TABLES = """
    SELECT DISTINCT tgrelid::regclass::text FROM pg_trigger
    WHERE NOT tgisinternal AND pg_table_is_visible(tgrelid)
"""


@contextmanager
def triggers_suspended(connection: BaseDatabaseWrapper) -> Iterator[None]:
    """One transaction, so that no other connection ever sees the tables unguarded."""
    with transaction.atomic(using=connection.alias), connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
            steps = [(f'DROP TRIGGER "{name}"', sql) for name, sql in cursor.fetchall()]
        else:
            cursor.execute(GUARDED_TABLES)
            steps = [
                (f"ALTER TABLE {table} DISABLE TRIGGER USER", f"ALTER TABLE {table} ENABLE TRIGGER USER")
                for (table,) in cursor.fetchall()
            ]
        for lift, _ in steps:
            cursor.execute(lift)
        yield
        # PostgreSQL alters no table that has foreign keys still to check.
        connection.check_constraints()
        for _, put_back in steps:
            cursor.execute(put_back)
