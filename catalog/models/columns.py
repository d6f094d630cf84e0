"""The kinds of column that the catalog's tables share."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models


class Quantity(models.FloatField[Any, Any]):
    """An SI float that knows its kind ("pressure"), so that forms can take and show ordinary units."""

    def __init__(self, *args: Any, kind: str = "number", **kwargs: Any) -> None:
        self.kind = kind
        super().__init__(*args, **kwargs)

    def deconstruct(self) -> Any:
        name, _, args, kwargs = super().deconstruct()
        return name, "django.db.models.FloatField", args, kwargs


def positive(value: float) -> None:
    if not value > 0:
        raise ValidationError("This must be above zero.")


def not_negative(value: float) -> None:
    if not value >= 0:
        raise ValidationError("This cannot be negative.")


def required(kind: str, label: str | None = None, **options: Any) -> Quantity:
    return Quantity(label, kind=kind, validators=[positive], **options)


def optional(kind: str, label: str | None = None, *, zero: bool = False, **options: Any) -> Quantity:
    check = not_negative if zero else positive
    return Quantity(label, kind=kind, null=True, blank=True, validators=[check], **options)


def choices(names: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, name[0].upper() + name[1:]) for name in names]


def money(**options: Any) -> "models.DecimalField[Any, Any]":
    return models.DecimalField(
        max_digits=14, decimal_places=2, validators=[MinValueValidator(Decimal(0))], **options
    )


class Offer(models.Model):
    """What goes with a price."""

    currency = models.CharField(
        max_length=3,
        default="USD",
        validators=[RegexValidator(r"\A[A-Z]{3}\Z", "Give the three capital letters, such as USD or EUR.")],
    )
    lead_time = models.CharField(max_length=60, blank=True, help_text="Such as “stock” or “4 weeks”.")

    class Meta:
        abstract = True
