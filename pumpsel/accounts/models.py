"""Users, their roles and their preferences."""

from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models


class Role(models.TextChoices):
    ENGINEER = "engineer", "Sales engineer"
    CATALOG_ADMIN = "catalog_admin", "Catalog admin"
    READ_ONLY = "read_only", "Read-only"


class Units(models.TextChoices):
    US = "us", "US"
    METRIC = "metric", "Metric"


class Paper(models.TextChoices):
    LETTER = "letter", "Letter"
    A4 = "a4", "A4"


class User(AbstractUser):
    """An admin is a superuser, whatever the role says."""

    role = models.CharField(max_length=20, choices=Role.choices, default=Role.ENGINEER)
    units = models.CharField(max_length=10, choices=Units.choices, default=Units.US)
    paper = models.CharField(max_length=10, choices=Paper.choices, default=Paper.LETTER)

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.is_staff = self.can_edit_catalog
        super().save(*args, **kwargs)

    @property
    def can_edit(self) -> bool:
        """May change worksheets, customers and quotes."""
        return self.is_superuser or self.role != Role.READ_ONLY

    @property
    def can_edit_catalog(self) -> bool:
        return self.is_superuser or self.role == Role.CATALOG_ADMIN

    def has_perm(self, perm: str, obj: Any = None) -> bool:
        return self._keeps(perm.partition(".")[0]) or super().has_perm(perm, obj)

    def has_module_perms(self, app_label: str) -> bool:
        return self._keeps(app_label) or super().has_module_perms(app_label)

    def _keeps(self, app_label: str) -> bool:
        return self.is_active and self.can_edit_catalog and app_label == "catalog"
