from django.urls import path, re_path
from django.views.decorators.csrf import csrf_exempt
from django.views.i18n import set_language

from discovery.pages import branding, home, locations, shelves
from discovery.pages.results import facet_list, search_help
from discovery.pages.results import view as results
from discovery.pages.work import contents, records
from discovery.pages.work import view as work

urlpatterns = [
    path("", home.home, name="home"),
    path("search", results.search, name="search"),
    path("search/advanced", search_help.advanced, name="advanced"),
    path("search/suggestions", search_help.suggestions, name="suggestions"),
    path("search/tips", search_help.tips, name="tips"),
    path("search/facets/<str:name>", facet_list.facet_list, name="facet"),
    path("works/<str:work_id>", work.work, name="work"),
    path("works/<str:work_id>/status", work.live_status, name="live_status"),
    path("records/<str:source>/<path:number>", records.lasting_link, name="record"),
    path("contents/<str:source>/<path:number>", contents.contents, name="contents"),
    path("parts/<str:source>/<path:number>", contents.parts, name="parts"),
    path("marc/<str:source>/<path:number>", records.marc, name="marc"),
    re_path(r"^colours/(?P<colour>[0-9a-f]{6}|[0-9a-f]{3})\.css$", branding.colours, name="colours"),
    path("shelves/<str:name>", shelves.shelf, name="shelf"),
    path("shelves/<str:name>/embed", shelves.embedded, name="embedded_shelf"),
    path("locations", locations.locations, name="locations"),
    path("covers/<str:name>", branding.uploaded_cover, name="cover"),
    path("logo", branding.logo, name="logo"),
    # It only picks a language, and a token would give every patron a cookie.
    path("language", csrf_exempt(set_language), name="set_language"),
]
