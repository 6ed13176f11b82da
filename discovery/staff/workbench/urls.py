from django.urls import path
from django.views.generic import RedirectView

app_name = "workbench"
urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index"), name="overview"),
    path("records/<str:source>/<path:number>", RedirectView.as_view(url="/admin/"), name="record"),
]
