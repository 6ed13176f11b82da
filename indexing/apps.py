from django.apps import AppConfig
from django.db.models import Field
from django.utils.translation import gettext_lazy as _


class IndexingConfig(AppConfig):
    name = "indexing"
    verbose_name = _("Records and loads")

    def ready(self) -> None:
        from admin_config.history.deleted_sources import source_deleted, source_restored
        from indexing.loading.store.deleted_sources import keep_harvest, restore_harvest
        from indexing.models import Among

        Field.register_lookup(Among)
        source_deleted.connect(keep_harvest)
        source_restored.connect(restore_harvest)
