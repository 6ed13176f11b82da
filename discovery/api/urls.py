from django.urls import path, re_path

from discovery.api import views

app_name = "api"
urlpatterns = [
    path("search", views.search, name="search"),
    path("works/<str:work_id>", views.work, name="work"),
    path("facets/<str:name>", views.facet, name="facet"),
    re_path("", views.unknown),
]
