from django.urls import path

from discovery.interfaces.api import page, views
from discovery.interfaces.push import urls as push

app_name = "api"
urlpatterns = [
    path("", page.page, name="page"),
    path("try/<slug:name>", page.send, name="try"),
    path("openapi.json", views.openapi, name="openapi"),
    path("search", views.search, name="search"),
    path("works/<str:work_id>", views.work, name="work"),
    path("facets/<str:name>", views.facet, name="facet"),
    path("suggestions", views.suggestions, name="suggestions"),
    path("browse/<str:name>", views.browse, name="browse"),
    path("shelves", views.shelves, name="shelves"),
    path("shelves/<str:name>", views.shelf, name="shelf"),
    *push.urlpatterns,
]
