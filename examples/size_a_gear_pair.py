"""From a duty to a STEP assembly."""

import geomgen

sizing = geomgen.size(
    teeth=(21, 64), module=2, speed=1450, power=5.5, life=20_000, shock="moderate", pinion_material="case-hardened"
)
print(f"{sizing.face_width:.1f} mm needed, for {sizing.governed_by}; drawn {sizing.width:g} mm wide")

pair = geomgen.Pair(sizing.pinion, sizing.wheel, center_distance=85.1)
print(f"Backlash {pair.dimensions.backlash:.3f} mm, contact ratio {pair.dimensions.contact_ratio:.2f}")
geomgen.export(pair, "pair.step")
