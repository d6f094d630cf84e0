"""One process at a time sets up or restores a database."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DatabaseError, connection

ADVISORY_LOCK = int.from_bytes(b"pumpsel")


def require_database() -> None:
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        name = connection.settings_dict["NAME"]
        raise CommandError(f"Cannot open the database {name}: {error}", returncode=2) from error


@contextmanager
def sole_maintainer() -> Iterator[None]:
    """Servers that start together would otherwise all run the same migrations."""
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "maintenance.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            require_database()
            yield
        return
    require_database()
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])
