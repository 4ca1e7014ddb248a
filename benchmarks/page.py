"""How soon the page answers, timed inside Chromium from the changed field to the frame that shows the new part."""

import statistics
import tempfile
import time
from typing import NamedTuple

from tests import browsing

# Types a tooth count, and waits for an attribute to change and then for the browser to have painted that.
TIME_ONE_CHANGE = """async ([teeth, selector, attribute]) => {
  const field = document.querySelector("input[data-input=teeth]");
  const read = () => document.querySelector(selector).getAttribute(attribute);
  const before = read();
  const start = performance.now();
  field.value = teeth;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  while (read() === before) await new Promise((resolve) => setTimeout(resolve, 2));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}"""
CHANGES = 11  # for each view
PAUSE = 0.5  # seconds before each change, so that the last one's work is over
KERNEL_LOAD_TIME = 8  # seconds for which a new server is busy loading the CAD kernel
STEP_TARGET = 1  # seconds


class ViewTarget(NamedTuple):
    """A view of the part, the attribute that changes when it is redrawn, and the median time to beat."""

    button: str
    selector: str
    attribute: str
    most_ms: int


VIEW_TARGETS = (ViewTarget("Outline", ".outline .part", "d", 150), ViewTarget("3D", ".solid", "data-size", 400))


def page_targets(report):
    """Time each view's redrawing, and the first STEP download."""
    if not browsing.CHROMIUM:
        report("page", "not measured, for want of Chromium", "", False)
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        browsing.serving(folder) as (_, address),
        browsing.browser() as chromium,
    ):
        user = browsing.Visitor(chromium, address, "?kind=gear&module=2&teeth=99&width=20&bore=25H7&keyway=yes")
        user.see(".outline .part")
        time.sleep(KERNEL_LOAD_TIME)
        for view in VIEW_TARGETS:
            times = redraw_times(user, view)
            median = statistics.median(times)
            measured = f"median {median:.0f} ms, worst {max(times):.0f} ms"
            report(f"page, gear z100: {view.button}", measured, f"under {view.most_ms} ms", median < view.most_ms)
        seconds = first_step_time(user)
        report("page, first STEP of 08B z19", f"{seconds:.2f} s", f"under {STEP_TARGET} s", seconds < STEP_TARGET)


def redraw_times(user, view):
    """The milliseconds that each change between 100 and 101 teeth takes to show."""
    user.press(view.button)
    user.see(f"{view.selector}[{view.attribute}]")
    times = []
    for _ in range(CHANGES):
        time.sleep(PAUSE)
        teeth = 101 if user.field("teeth").input_value() == "100" else 100
        times.append(user.page.evaluate(TIME_ONE_CHANGE, [teeth, view.selector, view.attribute]))
    return times


def first_step_time(user):
    """The seconds from pressing STEP to having the file."""
    user.press("Outline")
    user.type_phrase("08B 19 teeth bore 25H7 keyway", "Sprocket")
    start = time.perf_counter()
    user.download("STEP").path()
    return time.perf_counter() - start
