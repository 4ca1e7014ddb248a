"""A cloud of points against a part's exact curves: deviations, figures and the verdict."""

import math
from typing import Any

import numpy as np

from geomgen.curves.curve import Mask, Points, Reals
from geomgen.dimensions.limits import Limits, limit_fields
from geomgen.errors import InputError, warn
from geomgen.inspection.accuracy.grading import grade
from geomgen.inspection.accuracy.result import Grading
from geomgen.inspection.accuracy.traces import FlankPoints
from geomgen.inspection.placing.alignment import FAR
from geomgen.inspection.placing.noise import noise_of, scatter
from geomgen.inspection.placing.rack_alignment import RackAligner
from geomgen.inspection.placing.template import Template
from geomgen.inspection.placing.wheel_alignment import WheelAligner
from geomgen.inspection.scans.limits import Gross, Tolerance, tolerance_of
from geomgen.inspection.scans.options import ScanOptions
from geomgen.inspection.scans.remarks import Remarks
from geomgen.inspection.scans.result import ELSEWHERE, OK, OUT, STRAY, SUSPECT, Detail, Inspection, ToothResult
from geomgen.inspection.scans.strays import find_spikes, widest_stray
from geomgen.inspection.scans.surfaces import CORNER, Surfaces
from geomgen.inspection.scans.teeth import FlankMeans
from geomgen.inspection.scans.verdict import judge_points, judge_thicknesses
from geomgen.messages import Message
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import Length

# Noise hides a fault of about four scatters, so limits with less room than these multiples of it cannot be checked.
_ROOM_FOR_POINTS, _ROOM_FOR_THICKNESS = 5, 3
_SMALLEST_BALL = 0.14  # mm; a little under the radius of the finest usual stylus


class Comparison:
    """Making one aligns the points, or refuses them. `datum` and `own` differ only with `keep_origin`."""

    def __init__(self, part: AnyPart, points: Points, options: ScanOptions, exact: bool) -> None:
        self._part, self._points, self._options, self._exact = part, points, options, exact
        self._design = design = design_of(part)
        self._template = Template(design)
        self._tolerance: Tolerance = tolerance_of(self._template, options.band)
        self._limits = None if options.band else design.limits
        kind = RackAligner if isinstance(design.arrangement, Linear) else WheelAligner
        self._aligner = kind(self._template, self._tolerance.shapes(), points, options.probe_radius)
        self._datum = self._own = self._placed(options.keep_origin)
        if options.keep_origin and not isinstance(design.arrangement, Linear):
            try:  # thickness belongs to the teeth and not to the datum, so it is taken about their own centre
                self._own = self._placed(keep_origin=False)
            except InputError:  # too few teeth to have one
                self._own = self._datum

    def _placed(self, keep_origin: bool) -> Surfaces:
        pose = self._aligner.fit(keep_origin)
        self._aligner.check_resemblance(pose, keep_origin)
        self._aligner.check_fixed(pose, keep_origin)
        scan = Surfaces(self._template, pose, self._points, self._options.probe_radius)
        if not scan.gauged.any():
            raise InputError("The points cannot fix the alignment: none of them lies soundly on a flank.")
        return scan

    @property
    def _source(self) -> str | None:
        """Where the limits come from."""
        if band := self._options.band:
            return f"±{Length(band):g} about the profile"
        accuracy = self._design.accuracy
        of_class = f"{accuracy.standard} class {accuracy.wanted}" if accuracy and accuracy.wanted else None
        return " and ".join(filter(None, (self._limits.source if self._limits else None, of_class))) or None

    def result(self, notes: list[Message]) -> Inspection:
        scan, own, template, tolerance = self._datum, self._own, self._template, self._tolerance
        sample = own.on_flank & template.fitted[own.pieces] & (abs(own.deviations) < FAR * template.depth)
        noise = 0.0 if self._exact else noise_of(own.deviations[sample], own.along[sample], own.flanks[sample])
        strays, lone = (scan.on_teeth & False,) * 2 if self._exact else find_spikes(scan, noise)
        counted, remarks = scan.on_teeth & ~strays, Remarks(template)
        out, doubtful = self._judge_points(counted, noise, remarks)
        means = FlankMeans(scan, counted & ~doubtful)
        thicknesses, thickness_limits = self._thicknesses(means, counted & ~doubtful, noise, remarks)
        grading = self._grade(counted, doubtful | (lone & ~out), noise, remarks)
        known, runout = thicknesses[~np.isnan(thicknesses)], means.runout()
        judged = self._source is not None
        verdict = "fail" if remarks.faults else "unsure" if remarks.measure_again else "pass"
        self._warn(remarks, len(known), runout)
        # A burr on a flank's last point may be taken for the corner or the tip.
        burrs = (out | doubtful) & (scan.surfaces <= CORNER) & (scan.from_flank > 0)
        on_flank = scan.from_flank[counted & (scan.on_flank | burrs)]
        self._suspect_a_ball(on_flank)
        single, total = means.pitch_errors()
        status = np.select([~scan.on_teeth, strays, out, doubtful], [ELSEWHERE, STRAY, OUT, SUSPECT], OK)
        return Inspection(
            verdict=verdict if judged else None,
            limits=self._source,
            faults=tuple(remarks.faults) if judged else (),
            failing_teeth=remarks.failing if judged else (),
            measure_again=tuple(remarks.measure_again) if judged else (),
            not_checked=(
                *remarks.unmeasured(scan, tolerance, thicknesses),
                *(grading.not_checked if grading else ()),
                *self._beyond_a_section(strays),
            ),
            points=len(self._points),
            stray_points=int(strays.sum()),
            points_elsewhere=int((~scan.on_teeth).sum()),
            teeth_measured=len(known),
            center_x=scan.pose.center.real,
            center_y=scan.pose.center.imag,
            rotation=math.degrees(scan.pose.rotation),
            noise=noise,
            mean_deviation=float(on_flank.mean()),
            least_deviation=float(on_flank.min()),
            greatest_deviation=float(on_flank.max()),
            thickness=float(known.mean()) if len(known) and self._knows_thickness else None,
            drawn_thickness=template.thickness,
            thinnest=float(known.min()) if len(known) and self._knows_thickness else None,
            thickest=float(known.max()) if len(known) and self._knows_thickness else None,
            single_pitch_error=single,
            total_pitch_error=total,
            runout=runout,
            accuracy_class_reached=grading.class_reached if grading else None,
            accuracy=grading.accuracy if grading else None,
            teeth=self._teeth(thicknesses, remarks if judged else Remarks(template)),
            warnings=tuple(notes),
            **limit_fields("thickness", thickness_limits),
            **self._land_fields(),
            _detail=Detail(self._part, self._points, scan, status, *tolerance.drawn(), grading),
        )

    def _judge_points(self, counted: Mask, noise: float, remarks: Remarks) -> tuple[Mask, Mask]:
        """The points that are out, and those that may be."""
        scan, tolerance = self._datum, self._tolerance
        excess = tolerance.excess(scan)
        much, little = judge_points(scan, excess, counted, noise, self._exact)
        out, doubtful = much.out | little.out, much.doubtful | little.doubtful
        explained = remarks.on_lands(scan, tolerance, out)
        for each, found, harm in zip(excess, (much, little), ("too much", "too little"), strict=True):
            remarks.on_points(scan, each, found.out & ~explained, harm, not isinstance(tolerance, Gross))
        strict = tolerance.unexcused(scan, excess)
        if strict and (np.maximum(*strict) > np.maximum(*excess).clip(0)).any():
            excess = strict
            for found in judge_points(scan, excess, counted, noise, self._exact):
                doubtful |= (found.out | found.doubtful) & ~out
        remarks.on_doubts(scan, self._points, doubtful & ~explained, *excess)
        if _ROOM_FOR_POINTS * noise > tolerance.width:
            remarks.measure_again.append(
                f"The points scatter by {Length(noise):.4f}, too much for limits {Length(tolerance.width):.3f} apart. "
                "Clean the teeth, and measure them all again with a finer instrument."
            )
        return out, doubtful

    def _thicknesses(
        self, means: FlankMeans, sound: Mask, noise: float, remarks: Remarks
    ) -> tuple[Reals, Limits | None]:
        datum, own = self._datum, self._own
        if own is not datum:
            means = FlankMeans(own, sound)
        renumbered = round((own.pose.rotation - datum.pose.rotation) * self._template.pattern.count / math.tau)
        sizes, errors = (np.roll(each, renumbered) for each in (means.thicknesses, means.thickness_errors(noise)))
        limits = self._limits.thickness if self._limits else None
        if limits and np.isnan(sizes).all():
            remarks.measure_again.append("No tooth has points on both flanks. Measure both, for its thickness.")
        elif limits:
            remarks.on_thicknesses(sizes, limits, judge_thicknesses(sizes, errors, limits))
            if _ROOM_FOR_THICKNESS * (error := float(np.nanmedian(errors))) > limits.high - limits.low:
                remarks.measure_again.append(
                    f"Each thickness is uncertain by {Length(error):.4f}, too much for a tolerance of "
                    f"{Length(limits.high - limits.low):.3f}. Measure more points on every flank."
                )
        return sizes, limits

    def _grade(self, counted: Mask, doubtful: Mask, noise: float, remarks: Remarks) -> Grading | None:
        scan = self._datum
        if self._design.accuracy is None:
            return None
        # A burr on the corner is extra metal on the flank, as far as the standard is concerned.
        used = counted & (scan.on_flank | ((scan.surfaces == CORNER) & (scan.from_flank > 0)))
        points = FlankPoints(
            scan.contacts[used], scan.from_flank[used], scan.lobes[used], scan.sides[used], doubtful[used]
        )
        grading = grade(self._design, points, noise)
        if not self._options.band:
            remarks.on_grading(grading)
        return grading

    @property
    def _knows_thickness(self) -> bool:
        return not isinstance(self._aligner, RackAligner) or self._aligner.datum is not None

    def _warn(self, remarks: Remarks, measured: int, runout: float | None) -> None:
        count, guide = self._template.pattern.count, self._design.runout_guide
        if measured < count:
            warn(f"Both flanks were measured on only {measured} of {count} teeth. The figures speak for those alone.")
        if runout and guide and runout > guide:
            warn(f"The runout of {Length(runout):.3f} is over the standard's guide value of {Length(guide):g}.")
        warn(*remarks.far_from_drawing, *(() if self._source else remarks.faults))

    def _suspect_a_ball(self, on_flank: Reals) -> None:
        layer = float(np.median(on_flank))
        is_even = scatter(on_flank - layer) < 0.1 * layer
        if layer > _SMALLEST_BALL and is_even and not (self._options.probe_radius or self._exact):
            warn(
                f"All the flanks have about {Length(layer):.2f} of extra metal. "
                "If the points are the centres of a probe's ball, give probe_radius."
            )

    def _beyond_a_section(self, strays: Mask) -> list[str]:
        """What even a whole scan leaves open."""
        left_open = []
        if not self._source:
            left_open.append("anything against limits, since the part has none")
        elif not (self._limits or self._options.band):
            left_open.append("the tooth thickness, which has no limits")
        if strays.any():
            widest = widest_stray(self._template.depth)
            left_open.append(
                f"spikes under {Length(widest):.2f} wide, of which {strays.sum()} points were taken for dust"
            )
        if isinstance(self._aligner, RackAligner):
            if self._aligner.datum != "back":
                left_open.append("the teeth's height above the back, which has no points")
            if not self._aligner.datum:
                left_open.append("the thickness, which needs points on the back or the tips")
        elif not self._options.keep_origin:
            left_open.append("runout against a bore or a journal, which needs keep_origin")
        return [*left_open, "the metal between the points, other sections, and the body"]

    def _land_fields(self) -> dict[str, Any]:
        template = self._template
        fields: dict[str, Any] = {}
        size = self._design.arrangement.size_name
        for word, land, limits in (
            ("tip", self._own.tip, self._tolerance.tips),
            ("root", self._own.root, self._tolerance.roots),
        ):
            fields[f"{word}_{size}"] = None if land.height is None else template.size(land.height)
            fields |= limit_fields(f"{word}_{size}", limits and Limits.between(*map(template.size, limits)))
        return fields

    def _teeth(self, thicknesses: Reals, remarks: Remarks) -> tuple[ToothResult, ...]:
        turn, step = (
            math.degrees(self._datum.pose.rotation),
            0 if isinstance(self._design.arrangement, Linear) else 360 / len(thicknesses),
        )
        return tuple(
            ToothResult(
                number=lobe + 1,
                angle=(turn + step * lobe + 90 * (not step)) % 360,
                thickness=None if math.isnan(thickness) or not self._knows_thickness else thickness,
                faults=remarks.faults_of(lobe),
            )
            for lobe, thickness in enumerate(thicknesses.tolist())
        )
