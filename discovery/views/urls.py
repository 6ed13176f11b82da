from django.urls import path, re_path
from django.views.generic import TemplateView

from discovery.views import branding

page = TemplateView.as_view(template_name="base.html")

urlpatterns = [
    path("", page, name="home"),
    path("search", page, name="search"),
    path("works/<str:work_id>", page, name="work"),
    path("records/<str:source>/<path:number>", page, name="record"),
    re_path(r"^colours/(?P<colour>[0-9a-f]{6}|[0-9a-f]{3})\.css$", branding.colours, name="colours"),
    path("logo", branding.logo, name="logo"),
]
