"""A stamp that changes with every write to the catalog, so that any process can tell its copy is stale."""

import uuid
from typing import Any, ClassVar, Self, TypeVar

from django.db import models

M = TypeVar("M", bound=models.Model)


class Revision(models.Model):
    # Random, not a counter: after a rollback or a restore a counter would come round to a value already seen.
    stamp = models.UUIDField(default=uuid.uuid4)

    def __str__(self) -> str:
        return str(self.stamp)

    @classmethod
    def current(cls) -> uuid.UUID | None:
        return cls.objects.values_list("stamp", flat=True).filter(pk=1).first()

    @classmethod
    def lock(cls) -> None:
        """Make every other writer of the catalog wait for the end of this transaction."""
        cls.objects.select_for_update().get_or_create(pk=1)

    @classmethod
    def touch(cls) -> None:
        if not cls.objects.filter(pk=1).update(stamp=uuid.uuid4()):
            cls.objects.update_or_create(pk=1, defaults={"stamp": uuid.uuid4()})


class StampingQuerySet(models.QuerySet[M]):
    def update(self, **kwargs: Any) -> int:
        count = super().update(**kwargs)
        Revision.touch()
        return count

    def delete(self) -> tuple[int, dict[str, int]]:
        counts = super().delete()
        Revision.touch()
        return counts

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[M]:
        created = super().bulk_create(*args, **kwargs)
        Revision.touch()
        return created

    # Keep `Pump.objects.delete()` the error that Django makes it.
    delete.queryset_only = True  # type: ignore[attr-defined]


class Stamped(models.Model):
    """Renews the stamp on every ORM write. Signals would too, but they make Django delete row by row."""

    objects: ClassVar[models.Manager[Self]] = models.Manager.from_queryset(StampingQuerySet)()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        Revision.touch()

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        counts = super().delete(*args, **kwargs)
        Revision.touch()
        return counts
