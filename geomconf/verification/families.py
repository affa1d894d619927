from geomconf.verification.cases.families import FAMILIES as FAMILIES
