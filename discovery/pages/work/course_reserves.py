"""The courses for which a work is on reserve, as its page lists them."""

from discovery.web.site import Linked, Site
from discovery.works.lookup import ShownWork
from indexing.documents.publishing import publishing_settings
from indexing.documents.reserves import reserved_for
from indexing.records.description import Course


def course_reserves(shown: ShownWork, site: Site) -> list[list[Linked]]:
    """A list for each course, whose parts lead to the other titles for that course or instructor."""
    reserves = publishing_settings(shown.scope.snapshot).reserves
    courses = dict.fromkeys(course for each in shown.work.editions for course in reserved_for(each, reserves))
    return [_links(course, site) for course in courses]


def _links(course: Course, site: Site) -> list[Linked]:
    parts = {
        "course_id": course.id,
        "course_name": course.name,
        "course_department": "" if course.id or course.name else course.department,
        "course_instructor": course.instructor,
    }
    return [Linked(value, site.facet_address(facet, value)) for facet, value in parts.items() if value]
