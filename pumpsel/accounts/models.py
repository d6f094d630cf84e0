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
    def title(self) -> str:
        return "Admin" if self.is_superuser else self.get_role_display()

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


class Allowance(models.Model):
    """How much of a rate limit one caller has used; see `throttle`."""

    key = models.CharField(max_length=64, primary_key=True)
    used = models.PositiveIntegerField()
    ends = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.used} used until {self.ends}"


class ApiToken(models.Model):
    """A bearer token. Only its digest is kept, so the database cannot give it away."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=80, help_text="What will use it, such as “CRM”.")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateTimeField(null=True, editable=False)
    revoked = models.DateTimeField(null=True, editable=False)

    class Meta:
        verbose_name = "API token"
        ordering = ["-created"]

    def __str__(self) -> str:
        return self.name
