from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save
from django.utils.translation import gettext_lazy as _


class CalculatorConfig(AppConfig):
    name = "calculator"
    verbose_name = _("Tables")
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from .models.loader import EXTENSIBLE, tables_edited

        for model in EXTENSIBLE:
            post_save.connect(tables_edited, model)
            post_delete.connect(tables_edited, model)
