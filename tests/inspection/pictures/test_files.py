"""Pictures as scanners and phones save them, and files that only seem to be."""

import struct
import zlib

import numpy as np
import pillow_heif
import pytest
from PIL import Image

import geomgen
from tests.picturing import Camera, outlines

GEAR = geomgen.Gear(module=1.5, teeth=13, bore=6)


@pytest.fixture(scope="module")
def grey(tmp_path_factory):
    return Camera(dpi=400).take(outlines(GEAR, tmp_path_factory.mktemp("gear")), size=700 + 500j)


def exif(**tags):
    made = Image.Exif()
    made.update({int(tag[1:]): value for tag, value in tags.items()})
    return made


def tinted(grey):
    """A red part on a green ground that is as bright."""
    return np.dstack([255 - grey, grey, np.full_like(grey, 90)])


SAVED = {
    "colour.jpg": lambda grey, path: Image.fromarray(tinted(grey)).save(path, dpi=(400, 400)),
    "cmyk.jpg": lambda grey, path: Image.fromarray(grey).convert("CMYK").save(path, dpi=(400, 400)),
    "deep.png": lambda grey, path: Image.fromarray(grey.astype(np.uint16) * 257).save(path, dpi=(400, 400)),
    "twelve bits.tif": lambda grey, path: Image.fromarray(grey.astype(np.uint16) * 16).save(path, dpi=(400, 400)),
    "line art.tif": lambda grey, path: Image.fromarray(grey > 125).save(path, dpi=(400, 400), compression="group4"),
    "palette.BMP": lambda grey, path: Image.fromarray(tinted(grey)).quantize().save(path, dpi=(400, 400)),
    "cut out.png": lambda grey, path: Image.fromarray(np.dstack([0 * grey, 255 - grey])).save(path, dpi=(400, 400)),
    "unequal.png": lambda grey, path: Image.fromarray(grey).resize((700, 1000)).save(path, dpi=(400, 800)),
    "no suffix": lambda grey, path: Image.fromarray(grey).save(path, "PNG", dpi=(400, 400)),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SAVED)
def test_a_scanners_files(name, grey, tmp_path):
    SAVED[name](grey, tmp_path / name)
    (found,) = geomgen.recognize(tmp_path / name).parts
    assert (found.teeth, found.tip_diameter) == (13, pytest.approx(22.5, abs=0.08))


@pytest.mark.slow
def test_a_phones_heic(grey, tmp_path):
    image = pillow_heif.from_pillow(Image.fromarray(tinted(grey)))
    image.save(tmp_path / "IMG_1.HEIC", quality=80, enc_params={"preset": "ultrafast"})
    (found,) = geomgen.recognize(tmp_path / "IMG_1.HEIC", bore=6).parts
    assert found.tip_diameter == pytest.approx(22.5, abs=0.3)


def test_a_rotation_tag_is_followed(grey, tmp_path):
    Image.fromarray(grey).save(tmp_path / "a.jpg", exif=exif(t274=6))
    (found,) = geomgen.recognize(tmp_path / "a.jpg").parts
    assert (found.center_x, found.center_y) == pytest.approx((250, 350), abs=6)


@pytest.mark.slow
@pytest.mark.parametrize(
    "tags",
    [{"dpi": (72, 72)}, {"dpi": (300, 40_000)}, {"dpi": (96, 96)}, {"dpi": (300, 300), "exif": exif(t33437=1.8)}],
)
def test_a_cameras_or_a_damaged_tag_is_no_scale(tags, grey, tmp_path):
    Image.fromarray(grey).save(tmp_path / "a.jpg", **tags)
    result = geomgen.recognize(tmp_path / "a.jpg")
    assert (result.scale, result.parts[0].teeth, result.parts[0].tip_diameter) == (None, 13, None)


def test_a_given_dpi_wins_and_says_so(grey, tmp_path):
    Image.fromarray(grey).save(tmp_path / "a.png", dpi=(300, 300))
    with pytest.warns(geomgen.GeomgenWarning, match="says 300 dpi"):
        assert geomgen.recognize(tmp_path / "a.png", dpi=400).parts[0].candidates[0].inputs["module"] == 1.5


def huge_png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", 20000, 20000, 8, 0, 0, 0, 0))
        + chunk(b"IDAT", b"")
    )


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "empty|not a picture"),
        (b"1,2\n3,4\n", "not a picture"),
        (b"\xff\xd8\xff\xe0", "not a picture"),
        (huge_png(), "400 megapixels"),
    ],
    ids=range(4),
)
def test_what_is_no_picture(content, said, tmp_path):
    (tmp_path / "a.png").write_bytes(content)
    with pytest.raises(geomgen.InputError, match=said):
        geomgen.recognize(tmp_path / "a.png")


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["blank", "noise", "stripes", "chequers"])
def test_a_picture_with_no_part(kind, tmp_path):
    rows, columns = np.mgrid[:600, :800]
    pixels = {
        "blank": 0 * rows + 200,
        "noise": np.random.default_rng(0).integers(0, 255, rows.shape),
        "stripes": (rows + columns) // 30 % 2 * 200,
        "chequers": (rows // 130 % 2) * (columns // 130 % 2) * 200,
    }[kind]
    Image.fromarray(pixels.astype(np.uint8)).save(tmp_path / "a.png")
    with pytest.raises(geomgen.InputError, match="No toothed part"):
        geomgen.recognize(tmp_path / "a.png")
