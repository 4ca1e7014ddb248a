"""STEP: one named solid, or an assembly in which each shape is written once."""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message as KernelMessages
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer
from OCP.TopoDS import TopoDS_Shape

from geomgen.drives.linked import all_components
from geomgen.errors import GeometryError
from geomgen.exports.job import Job
from geomgen.exports.step_text import with_colors, with_names
from geomgen.solids.build import compound_of
from geomgen.solids.component import Component

_WRITING = threading.Lock()  # the kernel's settings and its printers are global
# Every global setting that would change the file.
_SETTINGS = {
    "write.step.schema": "AP214IS",
    "write.step.unit": "MM",
    "write.step.assembly": "Auto",
    "write.step.product.name": "geomgen",  # replaced in the text, where a semicolon in it would mislead us
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "OnNoBRep",
    "write.precision.mode": "Average",
    "write.surfacecurve.mode": "Off",  # readers work these out; they double the file
    "step.angleunit.mode": "File",
}


def step_file(job: Job) -> bytes:
    """The STEP file of a job's part or drive."""
    return step_of(job.subject.title, all_components(job.subject, job.stack))


def step_of(title: str, components: Sequence[Component]) -> bytes:
    """The STEP file of some components: an assembly, or a plain solid as it was built if there is just one instance.

    The kernel's writer for names and colours is slow on many teeth, and its order varies. So we add them.
    """
    is_one_solid = sum(len(component.placements) for component in components) == 1
    shape = components[0].shape if is_one_solid else compound_of(components)
    stream = io.BytesIO()
    with _WRITING, _kernel_silenced():
        writer = _writer()
        # writer.Transfer would go on to check the whole model, in time quadratic in the teeth.
        transferred = writer.WS().TransferWriter().TransferWriteShape(writer.Model(), shape.wrapped)
        if transferred != IFSelect_RetDone or writer.WriteStream(stream) != IFSelect_RetDone:
            raise GeometryError.of("step-not-written", "The CAD kernel could not write this solid as STEP.")
    text = with_names(stream.getvalue().decode("ascii"), title, components)
    return with_colors(text, components).encode("ascii")


def _writer() -> STEPControl_Writer:
    """A writer that holds its own copy of our settings, so that the caller's are back before the long work starts."""
    STEPControl_Controller.Init_s()  # declares the settings
    callers_settings = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    try:
        for name, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(name, value)
        writer = STEPControl_Writer()
        writer.Model().SetLocalLengthUnit(1.0)  # mm; without it the kernel reads and resets its global unit
        # With nothing to transfer, this copies the settings, and turns on the step that makes cylinders right-handed.
        writer.Transfer(TopoDS_Shape(), STEPControl_AsIs)
        return writer
    finally:
        for name, value in callers_settings.items():
            Interface_Static.SetCVal_s(name, value)


@contextmanager
def _kernel_silenced() -> Iterator[None]:
    """Within this, the kernel prints nothing."""
    messenger = KernelMessages.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
