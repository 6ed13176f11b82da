"""The courses and study programmes that a title is used in."""

from indexing.records.description import Course
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.spec import distinct
from indexing.schemas.punctuation import trim

# The subfields that hold a course's id, name, department and instructor.
COURSE_FIELDS = {
    "526": ("", "a", "", ""),  # study programme
    "658": ("c", "a", "", ""),  # curriculum objective
    "CNO": ("k", "j", "f", "g"),  # course reserves, as Alma publishes them
}


def read_courses(record: MarcRecord) -> tuple[Course, ...]:
    if record.by_tag.keys().isdisjoint(COURSE_FIELDS):
        return ()
    courses = (
        Course(trim(field.first(code)), trim(field.first(name)), trim(field.first(department)), trim(teacher))
        for tag, (code, name, department, instructor) in COURSE_FIELDS.items()
        for field in record.get(tag)
        for teacher in field.values(instructor) or [""]
    )
    return distinct(course for course in courses if course != Course())
