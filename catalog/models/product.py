"""What pumps, motors and accessories have in common."""

from django.db import models
from django.db.models.functions import Lower

from catalog.models.revision import Stamped


class Product(Stamped):
    maker = models.CharField(max_length=100)
    model = models.CharField(max_length=100)
    demo = models.BooleanField(default=False, help_text="Fictional, and marked as demo wherever it shows.")
    retired = models.BooleanField(default=False, help_text="Kept on record, but no longer offered.")

    class Meta:
        abstract = True
        ordering = ["maker", "model"]
        constraints = [
            models.UniqueConstraint(
                Lower("maker"),
                Lower("model"),
                name="one_%(class)s_per_maker_and_model",
                violation_error_message="The catalog already has this maker and model.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return f"{self.maker} {self.model}"
