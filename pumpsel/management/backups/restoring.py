"""Replacing a database with a backup."""

import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from catalog import snapshot
from pumpsel.management.backups import layout
from pumpsel.management.triggers import triggers_suspended

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, ValidationError)


def restore_backup(path: Path) -> int:
    """Give the number of rows.

    One transaction drops the tables, builds them as they were when the backup was made and fills them, so a
    restore that fails or is killed changes nothing. The ordinary migrations then bring the data up to date.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            rows = _replace_all(archive)
    except DAMAGE as error:
        raise layout.BackupError(f"It is damaged, or is not a Pumpsel backup ({error}).") from error
    except DatabaseError as error:
        raise layout.BackupError(f"The database refused it: {error}") from error
    call_command("migrate", interactive=False, verbosity=0)
    apps.get_model("contenttypes.ContentType").objects.clear_cache()
    snapshot.touch()
    return rows


def own_tables() -> list[str]:
    """Ours, of whichever release. Other programs' tables in the same database are left alone."""
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    return [name for name in connection.introspection.table_names() if name.startswith(prefixes)]


def _replace_all(archive: zipfile.ZipFile) -> int:
    manifest = json.loads(archive.read(layout.MANIFEST))
    if manifest["format"] != layout.FORMAT:
        raise layout.BackupError(f"Its format is {manifest['format']!r}. Upgrade Pumpsel first.")
    applied = [(app, name) for app, name in manifest["migrations"]]
    tables = layout.tables_at(MigrationLoader(None), applied)
    # SQLite changes a schema inside a transaction only if foreign keys were switched off before it began.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _drop_tables()
        _migrate_to(applied)
        with triggers_suspended(connection), connection.cursor() as cursor:
            for name in tables:  # a migration may have left first rows
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
            rows = sum(_fill(model, archive, manifest["tables"][name]) for name, model in tables.items())
            for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
                cursor.execute(statement)
    return rows


def _drop_tables() -> None:
    tables = own_tables()
    with connection.cursor() as cursor:
        cascade = ""
        if connection.vendor == "postgresql":
            cascade = "CASCADE"
            cursor.execute(
                "SELECT DISTINCT tgfoid::regprocedure::text FROM pg_trigger"
                " WHERE NOT tgisinternal AND tgrelid::regclass::text = ANY(%s)",
                [tables],
            )
            for (function,) in cursor.fetchall():
                cursor.execute(f"DROP FUNCTION {function} CASCADE")
        for name in tables:
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)} {cascade}")


def _migrate_to(applied: list[tuple[str, str]]) -> None:
    # PostgreSQL alters no table that has foreign keys still to check from an earlier migration.
    executor = MigrationExecutor(connection, progress_callback=lambda *_: connection.check_constraints())
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [(step, back) for step, back in everything if (step.app_label, step.name) in applied]
    executor.migrate(applied, plan)


def _fill(model: Any, archive: zipfile.ZipFile, listed: dict[str, Any]) -> int:
    """By plain INSERT, since the ORM would give every `auto_now` column today's date."""
    by_name = {field.attname: field for field in layout.columns(model)}
    fields = [by_name[name] for name in listed["columns"]]
    table, quote = model._meta.db_table, connection.ops.quote_name
    names, marks = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    count = 0
    with archive.open(layout.member(table)) as lines, connection.cursor() as cursor:
        while rows := [_stored(fields, json.loads(line), cursor.db) for line in islice(lines, 200)]:
            cursor.executemany(f"INSERT INTO {quote(table)} ({names}) VALUES ({marks})", rows)
            count += len(rows)
    if count != listed["rows"]:
        raise ValueError(f"{table} has {count} of {listed['rows']} rows")
    return count


def _stored(fields: list[Any], row: list[Any], database: Any) -> list[Any]:
    pairs = zip(fields, row, strict=True)
    return [field.get_db_prep_save(layout.from_json(field, value), database) for field, value in pairs]
