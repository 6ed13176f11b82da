from django.urls import path

from discovery.staff.workbench.views import common, formats, previews, queue, records

app_name = "workbench"
urlpatterns = [
    path("", formats.overview, name="overview"),
    path("format", formats.one_format, name="format"),
    path("queue", queue.waiting, name="queue"),
    path("reviewed", queue.reviewed, name="reviewed"),
    path("records/<str:source>/<path:number>", records.stored_record, name="record"),
    path("try", records.try_records, name="try"),
    path("progress", common.progress, name="progress"),
    path("previews/<int:key>", previews.preview_page, name="preview"),
    path("previews/<int:key>/progress", previews.preview_progress, name="preview_progress"),
]
