"""STEP: one named solid, or an assembly of two coloured ones."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopoDS import TopoDS_Shape

from geomgen.errors import GeometryError
from geomgen.exports.job import Job
from geomgen.exports.step_text import colored, named

_WRITING = threading.Lock()  # the kernel's settings and its printers are global


def step_file(job: Job) -> bytes:
    """The kernel's writer for names and colours is slow on many teeth, and its order varies. So we add them."""
    names, shape = [each.part.title for each in job.placed], job.shape()
    if len(set(names)) < len(names):
        names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
    stream = io.BytesIO()
    with _WRITING, _silence():
        writer = STEPControl_Writer()
        for setting in ("xstep.cascade.unit", "write.step.unit"):
            Interface_Static.SetCVal_s(setting, "MM")
        Interface_Static.SetIVal_s("write.step.assembly", 2)  # as the shape needs
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # readers work these out; they double the file
        # writer.Transfer would go on to check the whole model, in time quadratic in the teeth.
        writer.Transfer(TopoDS_Shape(), STEPControl_AsIs)  # so it only gets to set the writer up
        transferred = writer.WS().TransferWriter().TransferWriteShape(writer.Model(), shape.wrapped)
        if transferred != IFSelect_RetDone or writer.WriteStream(stream) != IFSelect_RetDone:
            raise GeometryError("The CAD kernel could not write this solid as STEP.")
    text = named(stream.getvalue().decode("ascii"), job.subject.title, names)
    return (colored(text) if len(names) > 1 else text).encode("ascii")


@contextmanager
def _silence() -> Iterator[None]:
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
