from django.urls import path

from discovery.staff.grouping import views
from discovery.staff.holdings_search import READERS, holdings_search
from discovery.staff.pages import GROUP_WORKS, guarded

app_name = "staff"
urlpatterns = [
    path("works/<str:work_id>/", guarded(views.grouping, GROUP_WORKS), name="grouping"),
    path("works/<str:work_id>/merge/<str:other_id>/", guarded(views.merge, GROUP_WORKS), name="merge"),
    path("records/<int:pk>/split/", guarded(views.split, GROUP_WORKS), name="split"),
    path("decisions/<int:pk>/undo/", guarded(views.undo, GROUP_WORKS), name="undo"),
    path("holdings/", guarded(holdings_search, *READERS), name="holdings"),
]
