"""A run on the test bench, as it was entered. Results are calculated whenever they are shown."""

from django.conf import settings
from django.db import models


class BenchTest(models.Model):
    name = models.CharField(max_length=200)
    pump = models.ForeignKey(
        "catalog.Pump", null=True, blank=True, on_delete=models.SET_NULL, related_name="bench_tests"
    )
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    rig = models.JSONField(default=dict, help_text="Displacement, liquid and tappings, as typed.")
    cells = models.JSONField(default=list, help_text="A row of headings with units, then a row a reading.")
    published_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name
