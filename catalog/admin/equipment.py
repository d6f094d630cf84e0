"""Motors, accessories and power rules."""

from typing import Any

from django.contrib import admin

from catalog.admin.base import CatalogAdmin, ProductAdmin, Rows
from catalog.models import Accessory, Motor, PowerRule, RuleEfficiency, RuleMotorLimit

_OFFER: tuple[str, Any] = ("Offer", {"fields": ("price", "currency", "lead_time", "retired", "demo")})


@admin.register(Motor)
class MotorAdmin(ProductAdmin):
    list_display = ["maker", "model", "rating", "volts", "phase", "enclosure", "price", "currency", "retired"]
    list_filter = ["standard", "enclosure", "phase", "frequency", "retired", "demo"]
    ordering = ["maker", "-standard", "rating", "model"]
    fieldsets = [
        ("Motor", {"fields": ("maker", "model", "rating", "standard")}),
        (
            "Supply and enclosure",
            {
                "fields": ("volts", "phase", "frequency", "enclosure", "speed"),
                "description": "What you leave blank stands for any.",
            },
        ),
        _OFFER,
    ]


@admin.register(Accessory)
class AccessoryAdmin(ProductAdmin):
    list_display = ["maker", "model", "kind", "description", "price", "currency", "retired"]
    list_filter = ["kind", "drive", "retired", "demo"]
    search_fields = ["maker", "model", "description"]
    fieldsets = [
        ("Accessory", {"fields": ("maker", "model", "kind", "description")}),
        (
            "What it suits",
            {
                "fields": ("drive", "max_power", "max_flow", "max_pressure"),
                "description": "Quotes pick drives and relief valves by these. A blank limit stands for any.",
            },
        ),
        _OFFER,
    ]


class EfficiencyRows(Rows):
    model = RuleEfficiency
    min_num = 1


class MotorLimitRows(Rows):
    model = RuleMotorLimit


@admin.register(PowerRule)
class PowerRuleAdmin(CatalogAdmin):
    list_display = ["name", "constant", "relief_allowance", "source"]
    inlines = [EfficiencyRows, MotorLimitRows]
