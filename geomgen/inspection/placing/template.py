# TRANSITIONAL: use geomgen.inspection.placing.nominal.NominalTooth
from geomgen.inspection.placing.nominal import NominalTooth

Template = NominalTooth
