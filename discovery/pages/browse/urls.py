from django.urls import path

from discovery.pages.browse import views

app_name = "browse"
urlpatterns = [
    path("browse", views.browse_page, name="index"),
    path("browse/<slug:name>", views.browse_page, name="list"),
    path("works/<str:work_id>/shelf", views.shelf, name="shelf"),
]
