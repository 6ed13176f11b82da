"""File types and sizes, from the many ways that records write them."""

import re
from functools import lru_cache

# fmt: off
_SPELLINGS = {
    "PDF": "pdf x-pdf", "EPUB": "epub epub+zip", "Kindle": "mobi azw azw3 x-mobipocket-ebook",
    "HTML": "html htm xhtml xhtml+xml", "XML": "xml tei+xml", "Plain text": "txt plain ascii",
    "RTF": "rtf", "PostScript": "ps eps postscript", "DjVu": "djvu vnd.djvu", "DAISY": "daisy",
    "Word": "doc docx msword vnd.openxmlformats-officedocument.wordprocessingml.document",
    "PowerPoint": "ppt pptx vnd.ms-powerpoint vnd.openxmlformats-officedocument.presentationml.presentation",
    "Excel": "xls xlsx vnd.ms-excel vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "OpenDocument": "odt ods odp vnd.oasis.opendocument.text vnd.oasis.opendocument.presentation",
    "CSV": "csv", "JSON": "json", "ZIP": "zip x-zip-compressed", "H5P": "h5p",
    "JPEG": "jpg jpeg pjpeg", "JPEG 2000": "jp2 jpx", "PNG": "png", "GIF": "gif", "TIFF": "tif tiff",
    "SVG": "svg svg+xml", "WebP": "webp", "3D model": "glb gltf gltf-binary gltf+json obj stl",
    "MP3": "mp3 audio/mpeg", "WAV": "wav x-wav wave", "FLAC": "flac", "Ogg": "ogg", "AAC": "aac m4a",
    "MP4": "mp4 m4v", "MPEG": "mpg video/mpeg", "QuickTime": "mov quicktime", "WebM": "webm",
    "AVI": "avi x-msvideo",
}
# fmt: on
_FILE_TYPES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
PICTURES = ("JPEG", "PNG", "GIF", "WebP")
"""Those that every browser shows."""
_SIZE = re.compile(
    r"(?<![0-9.,])([0-9]{1,15}(?:,[0-9]{3}){0,4})(?:[.,]([0-9]{1,3}))?"
    r" ?(?:([kmgt])(?:i?b|[a-z]{3}bytes?)|bytes?)\b",
    re.IGNORECASE,
)
_POWERS = {"": 0, "k": 1, "m": 2, "g": 3, "t": 4}
_LARGEST = 2**60


@lru_cache(maxsize=512)
def file_type(text: str) -> str:
    """ "PDF" for "application/pdf", "pdf" or "PDF file"; nothing for a type that is not known."""
    spelling = text.lower().partition(";")[0].strip(" .()").removesuffix(" file")
    return _FILE_TYPES.get(spelling) or _FILE_TYPES.get(spelling.rpartition("/")[2], "")


def file_type_of_address(url: str) -> str:
    """The file type that an address ends in. Web pages are left out, since they may hold anything."""
    name = url.strip().partition("?")[0].partition("#")[0].split("/", 3)[3:]
    found = _FILE_TYPES.get(name[0].rpartition(".")[2].lower(), "") if name and "." in name[0] else ""
    return "" if found == "HTML" else found


def size_in_bytes(text: str, *, bare: bool = False) -> int | None:
    """Reads "2.5 MB" and "1,024 bytes". With `bare`, a number alone counts as bytes."""
    if bare and re.fullmatch("[0-9]{1,15}", text.strip()):
        return int(text) or None
    if not (found := _SIZE.search(text)):
        return None
    number = float(f"{found[1].replace(',', '')}.{found[2] or 0}")
    size: int = round(number * 1024 ** _POWERS[(found[3] or "").lower()])
    return size if 0 < size < _LARGEST else None
