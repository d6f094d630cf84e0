"""A maker's own rule for power, kept as data so that another rule of the same form needs no code."""

from django.core.exceptions import ValidationError
from django.db import models
from simple_history.models import HistoricalRecords

from catalog.models.columns import Quantity, not_negative, optional, positive, required
from catalog.models.revision import Stamped


class PowerRule(Stamped):
    name = models.CharField(max_length=100, unique=True)
    constant = models.FloatField(validators=[positive], help_text="hp = gpm × psi × constant / efficiency.")
    relief_allowance = Quantity(
        kind="pressure",
        default=0.0,
        validators=[not_negative],
        help_text="Added to the pressure for a relief valve, except on a variable-volume pump.",
    )
    source = models.CharField(max_length=300, blank=True)
    history = HistoricalRecords()

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class RuleEfficiency(Stamped):
    rule = models.ForeignKey(PowerRule, models.CASCADE, related_name="efficiencies")
    viscosity = required("viscosity")
    efficiency = required("percent")
    history = HistoricalRecords()

    class Meta:
        ordering = ["viscosity"]
        verbose_name = "mechanical efficiency"
        verbose_name_plural = "mechanical efficiencies"
        constraints = [models.UniqueConstraint(fields=["rule", "viscosity"], name="one_efficiency_per_row")]

    def __str__(self) -> str:
        return f"{self.efficiency:.0%}"

    def clean(self) -> None:
        if self.efficiency is not None and self.efficiency > 1:
            raise ValidationError({"efficiency": "An efficiency cannot be over 100 %."})


class RuleMotorLimit(Stamped):
    rule = models.ForeignKey(PowerRule, models.CASCADE, related_name="motor_limits")
    series = models.CharField(max_length=40)
    min_motor = optional("power", "smallest motor")
    max_motor = optional("power", "largest motor")
    history = HistoricalRecords()

    class Meta:
        verbose_name = "motor limit"
        constraints = [models.UniqueConstraint(fields=["rule", "series"], name="one_motor_limit_per_series")]

    def __str__(self) -> str:
        return f"Series {self.series}"

    def clean(self) -> None:
        if self.min_motor and self.max_motor and self.min_motor > self.max_motor:
            raise ValidationError({"max_motor": "This is below the smallest motor."})
