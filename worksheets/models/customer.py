"""The firms that we size pumps for, and the people at them."""

from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models


def name_key(name: str) -> str:
    """A name without its letter case and spacing. SQLite folds only ASCII, so we fold it ourselves."""
    return " ".join(name.casefold().split())[:400]


class Customer(models.Model):
    name = models.CharField(max_length=200)
    key = models.CharField(max_length=400, unique=True, editable=False)
    address = models.TextField(blank=True, max_length=1000)
    discount = models.DecimalField(
        "discount (%)",
        max_digits=5,
        decimal_places=2,
        default=Decimal(0),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    notes = models.TextField(blank=True, max_length=5000)
    # Made by typing a name on a worksheet and not edited since: it goes again when nothing refers to it.
    provisional = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["key"]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = name_key(self.name)
        self.provisional &= self._state.adding
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if Customer.objects.filter(key=name_key(self.name)).exclude(pk=self.pk).exists():
            raise ValidationError({"name": "There is already a customer of this name."})


class Contact(models.Model):
    customer = models.ForeignKey(Customer, on_delete=models.CASCADE, related_name="contacts")
    name = models.CharField(max_length=200)
    phone = models.CharField("phone / fax", max_length=200, blank=True)
    email = models.EmailField("e-mail", blank=True)
    provisional = models.BooleanField(default=False, editable=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.provisional &= self._state.adding
        super().save(*args, **kwargs)
