from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.db.models import Q

from catalog.models import BatchChange, BenchTest
from pumpsel.accounts.models import User
from pumpsel.company.models import Company
from pumpsel.management.backups.layout import BackupError
from pumpsel.management.backups.restoring import own_tables, restore_backup
from pumpsel.management.maintenance import sole_maintainer
from worksheets.models import Worksheet


def holds_users_data() -> bool:
    """Whether there is more than setup put there. Work in the browser always leaves a sign-in behind."""
    if not own_tables():
        return False
    signs = (
        User.objects.filter(Q(last_login__isnull=False) | Q(is_superuser=False)),
        Worksheet.objects.filter(example=""),
        BatchChange.objects.exclude(kind__in=[BatchChange.Kind.REFERENCE, BatchChange.Kind.DEMO]),
        BenchTest.objects.all(),
        Company.objects.exclude(name=""),
    )
    try:
        return User.objects.count() > 1 or any(rows.exists() for rows in signs)
    except DatabaseError:
        return True  # another release's tables: we cannot tell


class Command(BaseCommand):
    help = (
        "Replace the database with a backup, made from either kind of database by this or an older release."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--force", action="store_true", help="replace the database even if it is in use")

    def handle(self, *args: Any, file: Path, force: bool, **options: Any) -> None:
        try:
            with sole_maintainer():
                if file.is_file() and not force and holds_users_data():
                    raise BackupError("The database holds users' data. To replace all of it, add --force.")
                rows = restore_backup(file)
        except (BackupError, OSError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise CommandError(f"Cannot restore {file}: {cause}", returncode=2) from error
        self.stdout.write(f"Restored {rows:,} rows from {file}. Everyone must sign in again.")
