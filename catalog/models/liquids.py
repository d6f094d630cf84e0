"""Liquids: the constructions that suit them, and their typical properties against temperature."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from simple_history.models import HistoricalRecords

from catalog.models.columns import optional, required
from catalog.models.revision import Stamped


class Liquid(Stamped):
    name = models.CharField(max_length=120)
    condition = models.CharField(max_length=120, blank=True)
    formula = models.CharField(max_length=60, blank=True)
    also_known_as = models.JSONField(default=list, blank=True)
    constructions = models.JSONField(default=list, blank=True)
    lubricating = models.BooleanField(null=True, blank=True)
    caution = models.TextField(blank=True, max_length=1000)
    source = models.TextField(blank=True, max_length=1000, help_text="Where the property values come from.")
    history = HistoricalRecords()

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                Lower("name"),
                name="one_liquid_per_name",
                violation_error_message="The catalog already has a liquid of this name.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("catalog:liquid", args=[self.pk])


class LiquidPoint(Stamped):
    liquid = models.ForeignKey(Liquid, models.CASCADE, related_name="points")
    temperature = required("temperature")
    viscosity = optional("viscosity")
    density = optional("specific_gravity", "specific gravity")
    vapor_pressure = optional("absolute_pressure")
    history = HistoricalRecords()

    class Meta:
        ordering = ["temperature"]
        verbose_name = "typical value"
        constraints = [
            models.UniqueConstraint(fields=["liquid", "temperature"], name="one_row_per_temperature")
        ]

    def __str__(self) -> str:
        return f"At {self.temperature - 273.15:.4g} °C"

    def clean(self) -> None:
        if self.viscosity is None and self.density is None and self.vapor_pressure is None:
            raise ValidationError("Give a viscosity, a specific gravity or a vapor pressure.")
