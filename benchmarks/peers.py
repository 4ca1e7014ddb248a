"""The same jobs in py-gearworks and bd-warehouse. `speed` runs this with the peers' own Python."""

import sys
import time


def gearworks(teeth):
    from py_gearworks import SpurGear

    return SpurGear(number_of_teeth=teeth, module=2, height=20, root_fillet=0.38, dedendum_coefficient=1.25)


def write_dxf(shape, path):
    from build123d import ExportDXF

    exporter = ExportDXF()
    exporter.add_shape(shape)
    exporter.write(path)


def gearworks_dxf(path):
    write_dxf(gearworks(100).build_boundary_wire(), path)


def warehouse_dxf(path):
    from bd_warehouse.gear import SpurGearPlan

    write_dxf(SpurGearPlan(2, 100, 20), path)


def bored(solid):
    from build123d import Cylinder

    return solid - Cylinder(5, 100)


def gearworks_gear():
    return bored(gearworks(100).build_part())


def warehouse_gear():
    from bd_warehouse.gear import SpurGear

    return bored(SpurGear(2, 100, 20, 20))


def warehouse_sprocket():
    from bd_warehouse.sprocket import Sprocket

    return Sprocket(114, chain_pitch=12.7, roller_diameter=8.51, thickness=7.2)


if __name__ == "__main__":
    job = globals()[sys.argv[1]]
    if sys.argv[2:]:
        job(sys.argv[2])
    else:  # warm: the first run pays for the imports
        times = []
        for _ in range(3):
            start = time.perf_counter()
            job()
            times.append(time.perf_counter() - start)
        print(min(times[1:]))
