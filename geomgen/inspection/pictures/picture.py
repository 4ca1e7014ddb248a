"""A picture file's pixels, and the scale that a scanner wrote into it."""

import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geomgen.errors import InputError, quietly, warn
from geomgen.inputs.text_file import read_bytes
from geomgen.messages import Message

Pixels = NDArray[np.uint8]

MOST_PIXELS = 300_000_000
SUFFIXES = ("png", "jpg", "jpeg", "tif", "tiff", "bmp", "heic", "heif", "webp")
_LARGEST_FILE = 1000  # MB
_SMALLEST_SIDE = 32  # pixels
_HEIF = re.compile(rb"(?s).{4}ftyp(?:hei|hev|mif1|msf1)")
_SIGNATURES = re.compile(rb"(?s)\x89PNG|\xff\xd8\xff|BM.{4}\0{4}|II\*\0|MM\0\*|RIFF.{4}WEBP|" + _HEIF.pattern[4:])
_SIGNATURE_BYTES = 16

_LEAST_DPI = 140  # 72, 96 and 120 are what programs write when they do not know
_MOST_DPI = 50_000  # no scanner is finer
_MOST_DPI_RATIO = 4  # nor so many times finer one way than the other
_DPI_ROUNDING = 0.03  # PNG and BMP hold whole pixels to a metre, so 1200 comes back as 1199.9976

_EXIF_DIRECTORY = 0x8769
_CAMERA_TAGS = (0x829A, 0x829D, 0x920A)  # exposure time, f-number, focal length
_ORIENTATION_TAG = 0x0112

_RANGE_PERCENTILES = (0.05, 99.95)  # of a picture of more than 8 bits, which become black and white
_STRIP_ROWS = 500  # of such a picture are converted at a time, to spare memory
_HALF_OPAQUE = 128


@dataclass(frozen=True, eq=False)
class Picture:
    """A decoded picture, upright and with square pixels."""

    pixels: Pixels  # in rows from the bottom up, each pixel with one or three channels
    dpi: float | None  # from its tag, if a scanner could have written that


def is_picture(path: Path) -> bool:
    """Whether a file is a picture, by its suffix or by its first bytes."""
    if path.suffix.lower().lstrip(".") in SUFFIXES:
        return True
    try:
        with path.open("rb") as file:
            return path.is_file() and bool(_SIGNATURES.match(file.read(_SIGNATURE_BYTES)))
    except (OSError, ValueError):
        return False  # whoever reads it next says why


def read_picture(path: Path) -> Picture:
    """The picture in a file, or its first page."""
    data = read_bytes(path, _LARGEST_FILE)
    try:
        with quietly():
            image = _opened(data)
            _check_size(image, path)
            pages = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
            picture = _decoded(image)
    except InputError:
        raise
    except Exception:  # a damaged picture fails inside its decoder in many ways
        raise InputError.of(
            "picture-unreadable",
            "{path} is not a picture that can be read: PNG, JPEG, TIFF, BMP, WebP or HEIC.",
            path=str(path),
        ) from None
    if pages > 1:
        warn(
            Message(
                "picture-has-pages",
                "{name} has {pages} pages, and only the first is read.",
                name=path.name,
                pages=pages,
            )
        )
    return picture


def _opened(data: bytes) -> Any:
    """Pillow's image of a file, not yet decoded.

    It is made by the format's own class, since `Image.open` has a size limit that could only be lifted for all threads.
    """
    from PIL import BmpImagePlugin, JpegImagePlugin, PngImagePlugin, TiffImagePlugin, WebPImagePlugin

    stream = io.BytesIO(data)
    if _HEIF.match(data):
        from pillow_heif import HeifImageFile

        return HeifImageFile(stream)
    readers: dict[bytes, Any] = {
        b"\x89P": PngImagePlugin.PngImageFile,
        b"\xff\xd8": JpegImagePlugin.JpegImageFile,
        b"BM": BmpImagePlugin.BmpImageFile,
        b"RI": WebPImagePlugin.WebPImageFile,
        b"II": TiffImagePlugin.TiffImageFile,
        b"MM": TiffImagePlugin.TiffImageFile,
    }
    return readers[data[:2]](stream)


def _check_size(image: Any, path: Path) -> None:
    if image.width * image.height > MOST_PIXELS:
        raise InputError.of(
            "picture-too-large",
            "{path} has {megapixels:.0f} megapixels, and the limit is {limit}. Crop it to the parts.",
            path=str(path),
            megapixels=image.width * image.height / 1e6,
            limit=MOST_PIXELS // 10**6,
        )
    if min(image.size) < _SMALLEST_SIDE:
        raise InputError.of(
            "picture-too-small",
            "{path} is only {width} by {height} pixels, too few to show teeth.",
            path=str(path),
            width=image.width,
            height=image.height,
        )


def _decoded(image: Any) -> Picture:
    from PIL import ImageOps

    exif = image.getexif()
    dpi = None
    if resolution := _scanner_resolution(image, exif):
        image, dpi = _with_square_pixels(image, *resolution)
    if exif.get(_ORIENTATION_TAG, 1) != 1:
        ImageOps.exif_transpose(image, in_place=True)
    return Picture(_as_bytes(image)[::-1], dpi)


def _scanner_resolution(image: Any, exif: Any) -> tuple[float, float] | None:
    """The tagged dpi across and down, or None if no scanner wrote it."""
    across, down = (_without_rounding_error(float(dpi)) for dpi in image.info.get("dpi") or (0, 0))
    is_from_camera = any(tag in exif.get_ifd(_EXIF_DIRECTORY) or tag in exif for tag in _CAMERA_TAGS)
    coarser, finer = sorted((across, down))
    is_plausible = _LEAST_DPI <= coarser <= finer <= min(_MOST_DPI, _MOST_DPI_RATIO * coarser)
    return (across, down) if is_plausible and not is_from_camera else None


def _without_rounding_error(dpi: float) -> float:
    return round(dpi) if abs(dpi - round(dpi)) < _DPI_ROUNDING else dpi


def _with_square_pixels(image: Any, across: float, down: float) -> tuple[Any, float]:
    """The image at one dpi both ways, and that dpi. It is the finer of the two, unless that makes too many pixels."""
    from PIL import Image

    if across == down:
        return image, across
    coarser, finer = sorted((across, down))
    dpi = finer if image.width * image.height * finer / coarser <= MOST_PIXELS else coarser
    size = (round(image.width * dpi / across), round(image.height * dpi / down))
    return image.resize(size, Image.Resampling.BICUBIC), dpi


def _as_bytes(image: Any) -> Pixels:
    """An image of any mode as one or three channels of 8 bits, in rows from the top down."""
    if image.mode in ("I", "F") or image.mode.startswith("I;16"):
        return _stretched_to_bytes(np.nan_to_num(np.asarray(image)))[..., None]
    if image.has_transparency_data:
        image = image.convert("RGBA")
        opacity = image.getchannel("A")
        if opacity.getextrema()[0] < _HALF_OPAQUE:  # a cut-out, whose edge is that of its opacity
            return np.asarray(opacity)[..., None]
    if image.mode in ("1", "L"):
        return np.asarray(image.convert("L"))[..., None]
    return np.asarray(image if image.mode == "RGB" else image.convert("RGB"))


def _stretched_to_bytes(levels: NDArray[Any]) -> Pixels:
    """Grey levels of any range, stretched to fill that of a byte."""
    black, white = np.percentile(levels[::8, ::8], _RANGE_PERCENTILES)
    gain = 255 / max(white - black, 1e-30)
    pixels = np.empty(levels.shape, np.uint8)
    for first_row in range(0, len(levels), _STRIP_ROWS):
        strip = slice(first_row, first_row + _STRIP_ROWS)
        pixels[strip] = np.clip((levels[strip] - black) * gain + 0.5, 0, 255)
    return pixels
