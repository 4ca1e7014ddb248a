"""A place to drop a file, or to choose one."""

from collections.abc import Callable
from pathlib import PurePath

from nicegui import events, ui

from geomgen.batch.names import safe_stem
from geomgen.messages import Message
from geomgen.web.guard import LARGEST_UPLOAD, MEGABYTE
from geomgen.web.widgets.texts import show_toast
from geomgen.web.work.responses import NamedFile

# In characters. The two are cut apart, so that a long name keeps the suffix that tells its format.
_LONGEST_STEM = 100
_LONGEST_SUFFIX = 12

# A Vue template for the uploader's header, to be filled in by `str.format`.
_FACE = """
<button type="button" class="drop-face" @click="props.pickFiles">
  <q-uploader-add-trigger @click.stop />
  <q-icon name="upload_file" size="22px" />
  <span><b>{title}</b><small>{{{{ props.isUploading ? props.uploadProgressLabel : "{hint}" }}}}</small></span>
</button>"""


def drop_zone(title: str, hint: str, on_file: Callable[[NamedFile], object], largest_mb: int = LARGEST_UPLOAD) -> None:
    """Lay out a drop zone. A file that is dropped stays in memory, under a name that is no path."""

    async def accept(event: events.UploadEventArguments) -> None:
        content = await event.file.read()
        zone.reset()
        on_file(NamedFile(_safe_name(event.file.name), content))

    def refuse() -> None:
        zone.reset()
        show_toast(
            Message("upload-refused", "That file was not taken. Give one file, of {most} MB at most.", most=largest_mb)
        )

    zone = ui.upload(auto_upload=True, max_file_size=largest_mb * MEGABYTE, on_upload=accept, on_rejected=refuse)
    zone.classes("drop").props("flat no-thumbnails").on("failed", refuse, [])
    zone.add_slot("header", _FACE.format(title=title, hint=f"{hint}, up to {largest_mb} MB"))


def _safe_name(uploaded_name: str) -> str:
    path = PurePath(uploaded_name)
    stem = safe_stem(path.stem)[:_LONGEST_STEM]
    return safe_stem(stem + path.suffix[:_LONGEST_SUFFIX])
