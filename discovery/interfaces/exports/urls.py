from django.urls import include, path

from discovery.interfaces.exports import feed, views

app_name = "exports"
urlpatterns = [
    path("works/<str:work_id>/cite", views.cite, name="cite"),
    path("export", views.download, name="download"),
    path("list", views.reading_list, name="list"),
    path("list/works", views.listed_works, name="listed_works"),
    path("list/citations", views.bibliography, name="bibliography"),
    path("feed", feed.feed, name="feed"),
    path("shelves/<str:name>/feed", feed.shelf_feed, name="shelf_feed"),
    path("", include("discovery.interfaces.urls")),
]
