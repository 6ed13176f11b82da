from django.contrib import admin
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from discovery.interfaces.api.views import unknown
from discovery.operations.health import healthz
from discovery.web.protection.sign_in import sign_in

urlpatterns = [
    path("", include("discovery.pages.urls")),
    path("", include("discovery.pages.browse.urls")),
    path("", include("discovery.interfaces.exports.urls")),
    path("", include("discovery.account.urls")),
    path("staff/formats/", include("discovery.staff.workbench.urls")),
    path("staff/", include("discovery.staff.urls")),
    path("api/", RedirectView.as_view(pattern_name="api:page", query_string=True)),
    path("api/v1/", include("discovery.interfaces.api.urls")),
    re_path("^api/", unknown),
    path("healthz", healthz, name="healthz"),
    path("admin/login/", sign_in),
    path("admin/", admin.site.urls),
]

handler400 = "discovery.web.errors.bad_request"
handler403 = "discovery.web.errors.forbidden"
handler404 = "discovery.web.errors.not_found"
handler500 = "discovery.web.errors.server_error"
