"""A part's shape as plain data (`stack`), and the CadQuery solid that is built from it (`build`).

The solid is a boundary representation (B-rep), made face by face with the Open CASCADE kernel. The words are the
usual ones:

- A *coedge* is one use of an edge in the loop round a face, with a direction.
- A *pcurve* is that edge's curve in the (u, v) parameters of the face's surface. They are held as u + iv.
- A *seam* is an edge at which a face that goes all round meets itself.

These words are the project's own:

- A *wall* is all the faces that one contour sweeps out, and a *side edge* runs up it between two of them.
- The *plan* of a point is its x + iy, and its *height* is its z.

Only `stack`, `cone`, `subcurves`, `component` and `kernel` are meant to be imported without the kernel.
"""
