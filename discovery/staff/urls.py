from django.urls import path

from discovery.staff.alerts import alerts
from discovery.staff.content.views import add_to_shelf, make_shelf
from discovery.staff.grouping import views
from discovery.staff.holdings_search import READERS, holdings_search
from discovery.staff.pages import GROUP_WORKS, guarded

app_name = "staff"
urlpatterns = [
    path("works/<str:work_id>/", guarded(views.grouping, GROUP_WORKS), name="grouping"),
    path("works/<str:work_id>/merge/<str:other_id>/", guarded(views.merge, GROUP_WORKS), name="merge"),
    path("records/<int:pk>/split/", guarded(views.split, GROUP_WORKS), name="split"),
    path("decisions/<int:pk>/undo/", guarded(views.undo, GROUP_WORKS), name="undo"),
    path("shelves/new/", guarded(make_shelf, "admin_config.add_shelf"), name="make_shelf"),
    path(
        "works/<str:work_id>/shelf/", guarded(add_to_shelf, "admin_config.change_shelf"), name="add_to_shelf"
    ),
    path("alerts/", guarded(alerts, "admin_config.change_catalogue"), name="alerts"),
    path("holdings/", guarded(holdings_search, *READERS), name="holdings"),
]
