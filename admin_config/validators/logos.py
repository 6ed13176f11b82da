"""Checks logos and covers, and turns them into data: addresses, which can travel in the settings file."""

import re
from base64 import b64decode, b64encode

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

MAX_LOGO_BYTES = 200 * 1024
# No SVG, since it can carry scripts. The ending shows that the file is whole.
_RASTER_IMAGES = {
    "image/png": rb"\x89PNG\r\n\x1a\n\0\0\0\rIHDR.*IEND.{4}",
    "image/jpeg": rb"\xff\xd8\xff.*\xff\xd9",
    "image/gif": rb"GIF8[79]a.{7,};\Z",
    "image/webp": rb"RIFF.{4}WEBPVP8[ LX].{8}",
}


def logo_address(image: bytes) -> str:
    if len(image) > MAX_LOGO_BYTES:
        raise ValidationError(_("A picture can be up to %d KB. Save it smaller.") % (MAX_LOGO_BYTES // 1024))
    for media_type, shape in _RASTER_IMAGES.items():
        if re.match(shape, image, re.DOTALL):
            return f"data:{media_type};base64,{b64encode(image).decode()}"
    raise ValidationError(_("This is not a whole PNG, JPEG, GIF or WebP image."))


def validate_logo(address: str) -> None:
    try:
        is_sound = logo_address(b64decode(address.partition(",")[2], validate=True)) == address
    except ValueError:
        is_sound = False
    if not is_sound:
        raise ValidationError(
            _("This is not the data: address of an image. Upload the picture in the admin.")
        )
