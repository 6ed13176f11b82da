from django.urls import path, re_path

from discovery.views import branding, facet_list, home, results, work

urlpatterns = [
    path("", home.home, name="home"),
    path("search", results.search, name="search"),
    path("search/facets/<str:name>", facet_list.facet_list, name="facet"),
    path("works/<str:work_id>", work.work, name="work"),
    path("records/<str:source>/<path:number>", work.record, name="record"),
    path("marc/<str:source>/<path:number>", work.marc, name="marc"),
    re_path(r"^colours/(?P<colour>[0-9a-f]{6}|[0-9a-f]{3})\.css$", branding.colours, name="colours"),
    path("logo", branding.logo, name="logo"),
]
