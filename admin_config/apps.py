from typing import Any

from django.apps import AppConfig, apps
from django.db import connection
from django.db.models.signals import m2m_changed, post_migrate, pre_delete
from django.utils.translation import gettext_lazy as _


class AdminConfig(AppConfig):
    name = "admin_config"
    verbose_name = _("Catalogue settings")

    def ready(self) -> None:
        from admin_config.history.deleted_sources import keep_deleted_source
        from admin_config.models.version import renew_for_links

        m2m_changed.connect(renew_for_links)
        post_migrate.connect(self._install_defaults, sender=self)
        pre_delete.connect(keep_deleted_source, sender=self.get_model("Source"))

    def _install_defaults(self, **_signal: Any) -> None:
        from django.contrib.auth.management import create_permissions

        from admin_config.database.defaults import install_defaults

        # `migrate` can be told to stop short of this app.
        if not {model._meta.db_table for model in self.get_models()} <= set(
            connection.introspection.table_names()
        ):
            return
        # The groups need permissions that Django has not reached yet, whatever the order of the apps.
        for app in apps.get_app_configs():
            create_permissions(app, verbosity=0)
        install_defaults()
