"""A smoothly parametrised curve for an edge that a Boolean has made between two faces.

The Boolean's own curve fails the kernel's strict check once the file is reopened. It is replaced by a Chebyshev
approximation of the intersection of the two surfaces:

1. The edge's two pcurves are sampled at Chebyshev nodes.
2. A series of low degree is fitted to the samples against their chord length, which evens out the parameter.
3. Newton's method moves its points on to both surfaces.
4. A full series interpolates those. If its last terms are not negligible, all this is repeated with more nodes.
5. One B-spline fit of that series gives the edge its curve and both of its pcurves.

A row of *parameters* is (u, v) on the first surface, followed by (u, v) on the second.
"""

import cadquery
import numpy as np
from numpy.polynomial import chebyshev
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face

from geomgen.curves.curve import Points, Reals
from geomgen.solids.bsplines import BSpline
from geomgen.solids.tolerances import EDGE_GAP, SHAPE_TOLERANCE, SHARED_EDGE_GAP

_NODE_COUNTS = (24, 48, 96, 192)  # along an edge; the first that follows it is used
_NODES_PER_SMOOTHING_DEGREE = 3  # so that the first series smooths the samples; found by trial
_TAIL_TERMS = 4  # the last terms of a series, whose size shows its error
_NEGLIGIBLE_TERM = EDGE_GAP / 20  # so that the series takes little of the gap that an edge is allowed
_NEWTON_STEPS = 6  # each doubles the digits, and the first series starts with several
_CONVERGED = EDGE_GAP / 100  # mm between the points on the two surfaces


def refit_edge(edge: TopoDS_Edge, faces: list[TopoDS_Face]) -> None:
    """Replace the curve and the pcurves of the edge between two faces."""
    surfaces = [BRepAdaptor_Surface(face, False) for face in faces]
    for count in _NODE_COUNTS:
        nodes = chebyshev.chebpts2(count)
        samples = _sampled_parameters(edge, faces, nodes)
        estimates = _by_chord_length(surfaces[0], samples, nodes)
        series = chebyshev.chebfit(nodes, _on_both_surfaces(surfaces, estimates), count - 1)
        if abs(series[-_TAIL_TERMS:]).max() < _NEGLIGIBLE_TERM:
            _replace_curves(edge, faces, series.astype(float), _column_scales(surfaces, samples[:1]))
            return
    # No series converges where the faces all but touch, and there the kernel's curve is as good as ours.


def _sampled_parameters(edge: TopoDS_Edge, faces: list[TopoDS_Face], nodes: Reals) -> Reals:
    """Rows of parameters from the edge's own pcurves, at nodes that run from -1 to 1 along it."""
    on_first, on_second = (BRepAdaptor_Curve2d(edge, face) for face in faces)
    first, last = BRep_Tool.Range_s(edge)
    sites = first + (last - first) * (nodes + 1) / 2
    return np.array([[*on_first.Value(site).Coord(), *on_second.Value(site).Coord()] for site in sites])


def _by_chord_length(first_surface: BRepAdaptor_Surface, samples: Reals, nodes: Reals) -> Reals:
    """Rows of parameters near the same curve as the samples, where the nodes measure length along it."""
    points, _ = _evaluate(first_surface, samples[:, :2])
    lengths = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    series = chebyshev.chebfit(2 * lengths / lengths[-1] - 1, samples, len(nodes) // _NODES_PER_SMOOTHING_DEGREE)
    smoothed = chebyshev.chebval(nodes, series).T
    # The ends must stay at the edge's vertices.
    smoothed += np.outer(1 - nodes, samples[0] - smoothed[0]) / 2 + np.outer(1 + nodes, samples[-1] - smoothed[-1]) / 2
    return np.asarray(smoothed.astype(float))


def _on_both_surfaces(surfaces: list[BRepAdaptor_Surface], parameters: Reals) -> Reals:
    """Rows of x, y, z and the four parameters on the intersection, from parameters that are near it.

    There are three equations in four unknowns, so each Newton step is the shortest one, by the pseudo-inverse.
    """
    for _ in range(_NEWTON_STEPS):
        first_points, first_jacobians = _evaluate(surfaces[0], parameters[:, :2])
        second_points, second_jacobians = _evaluate(surfaces[1], parameters[:, 2:])
        gaps = first_points - second_points
        if abs(gaps).max() < _CONVERGED:
            break
        jacobians = np.concatenate([first_jacobians, -second_jacobians], axis=2)
        parameters = parameters - (np.linalg.pinv(jacobians) @ gaps[..., None])[..., 0]
    return np.hstack([first_points, parameters])


def _evaluate(surface: BRepAdaptor_Surface, uv_rows: Reals) -> tuple[Reals, Reals]:
    """A surface's point at each (u, v), and its 3 × 2 Jacobian there."""
    point = gp_Pnt()
    along_u = gp_Vec()
    along_v = gp_Vec()
    rows = []
    for u, v in uv_rows.tolist():
        surface.D1(u, v, point, along_u, along_v)
        rows.append((point.Coord(), along_u.Coord(), along_v.Coord()))
    columns = np.array(rows).swapaxes(1, 2)
    return columns[..., 0], columns[..., 1:]


def _column_scales(surfaces: list[BRepAdaptor_Surface], start: Reals) -> Reals:
    """The length in mm of one unit of x, y, z and each of the four parameters, at the start of the edge."""
    _, first_jacobians = _evaluate(surfaces[0], start[:, :2])
    _, second_jacobians = _evaluate(surfaces[1], start[:, 2:])
    derivatives = np.hstack([first_jacobians[0], second_jacobians[0]])
    return np.append(np.ones(3), np.linalg.norm(derivatives, axis=0))


def _replace_curves(edge: TopoDS_Edge, faces: list[TopoDS_Face], series: Reals, scales: Reals) -> None:
    """Give an edge a curve and pcurves that follow a series. The scales let one precision in mm serve every column."""

    def columns(t: Reals) -> Points:
        return np.asarray(chebyshev.chebval(2 * t - 1, series).T * scales, complex)

    bspline = BSpline.for_edge(columns, SHARED_EDGE_GAP)
    x, y, z, first_u, first_v, second_u, second_v = (bspline.poles.real / scales).T
    builder = BRep_Builder()
    builder.UpdateEdge(edge, bspline.space_curve(x + 1j * y, z), SHAPE_TOLERANCE)
    builder.UpdateEdge(edge, bspline.pcurve(first_u + 1j * first_v), faces[0], SHAPE_TOLERANCE)
    builder.UpdateEdge(edge, bspline.pcurve(second_u + 1j * second_v), faces[1], SHAPE_TOLERANCE)
    builder.Range(edge, 0.0, 1.0)
    for vertex in cadquery.Edge(edge).Vertices():
        builder.UpdateVertex(vertex.wrapped, SHAPE_TOLERANCE)
