from django.apps import AppConfig


class DiscoveryConfig(AppConfig):
    name = "discovery"

    def ready(self) -> None:
        """Adds what knows about records and searches to the admin, to loads and to the worker."""
        from admin_config import extensions
        from discovery.search.facets.declared import SHIPPED_FACETS
        from discovery.staff.consequences import find_consequences
        from discovery.staff.content.hooks import attach_content_pages
        from discovery.staff.hooks import attach_staff_screens
        from discovery.staff.workbench.hooks import attach_workbench

        extensions.facet_names.update({facet.name: facet.label for facet in SHIPPED_FACETS})
        extensions.consequence_finders.append(find_consequences)
        attach_staff_screens()
        attach_content_pages()
        attach_workbench()
