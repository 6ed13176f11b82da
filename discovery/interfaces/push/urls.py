from django.urls import path

from discovery.interfaces.push import views

urlpatterns = [
    path("sources/<str:source>/records", views.records, name="push_records"),
    path("sources/<str:source>/deletions", views.deletions, name="push_deletions"),
    path("sources/<str:source>/items", views.items, name="push_items"),
]
