"""Files that wait between upload and acceptance. They are kept here so that any web process can go on."""

from django.conf import settings
from django.db import models


class Upload(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    choices = models.JSONField(
        default=dict, help_text="The kinds, columns and units that the admin confirmed."
    )
    preview = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Upload {self.pk}"


class UploadFile(models.Model):
    upload = models.ForeignKey(Upload, on_delete=models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    content = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
