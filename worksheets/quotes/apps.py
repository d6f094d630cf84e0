from django.apps import AppConfig
from django.db.models.signals import post_migrate

from worksheets.quotes.freezing import install_guards


class QuotesConfig(AppConfig):
    name = "worksheets.quotes"

    def ready(self) -> None:
        post_migrate.connect(install_guards, sender=self)
