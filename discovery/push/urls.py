from django.urls import path

from discovery.push import views

urlpatterns = [
    path("records", views.records, name="push_records"),
    path("deletions", views.deletions, name="push_deletions"),
    path("items", views.items, name="push_items"),
]
