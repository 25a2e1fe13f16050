"""The blocks that POPSYS users know, to the character."""

import pytest
from support import printed

LAYOUTS = {
    "data bitung": """\
BITUNG SKIPJACK Data
Density in kg per standard boat day
  Time      Density    Rate of Increase
     1   5.5800E+02          2.3100E-01
     2   7.0300E+02          1.8634E-01
...
    21   8.2800E+02
Mean response time:             MRT = 1.3316E+00
Response time variance:         VRT = 5.5342E-01
Mean period of oscillation:     PER = 3.8182E+00
Mean amplitude of oscillation:  AMP = 2.6418E+02
Mean density of population:    MEAN = 7.5295E+02
...
BITUNG SKIPJACK Time-Series Plot""",
    "fit bitung": """\
BITUNG SKIPJACK Regression of R-function
Regression Intercept at N = 0:   A(1) =  1.0020E+00
Equilibrium Point at R = 0:      K(1) =  7.6425E+02
Lower Root of Function:          L(1) = -1.0000E+06
Coefficient of Curvature:        Q(1) =  1.0000E+00
Feedback Time-lag:               T(1) =  1.0000E+00
Standard Deviation about Line:      S =  1.4471E-01
Percentage Variation Explained:   RSQ =  54.3%
...
BITUNG SKIPJACK R-function Curve Fit""",
    "simulate bitung --noise -0.047009 --noise -0.2926": """\
BITUNG SKIPJACK Model
...
BITUNG SKIPJACK Simulation
Data from Simulation # 1
  Time      Density    Rate of Increase    Random Variation
     0   5.5800E+02          2.2340E-01         -4.7009E-02
...
Standard Deviation of Random Variable = 1.4471E-01
...
BITUNG SKIPJACK Verification""",
    "sensitivity bitung": """\
BITUNG SKIPJACK SENSITIVITY TO PARAMETER A
 Parameter |                 POPULATION DENSITY
     Value |       Mean |    Maximum |    Minimum | St. Deviation
5.0000E-01   7.6425E+02   7.6425E+02   7.6425E+02      0.0000E+00""",
    "predict bitung --start 749 --set S=0": """\
BITUNG SKIPJACK PREDICTIONS
Time |       Mean |    Maximum |    Minimum | St. Deviation |  95% Interval
INPUT DATA
   0   7.4900E+02
PREDICTED DATA
   1   7.6413E+02   7.6413E+02   7.6413E+02
...
PROBABILITIES
Time | P(increase) | P(decrease) | P(damage) | P(danger)
   1          1.00          0.00        0.00        0.00""",
    "manage bitung --remove 30 --above 250 --danger 200 --runs 1": """\
MANAGEMENT STRATEGY 1 for BITUNG SKIPJACK
REMOVAL STRATEGY:
  30.00% of organisms removed when population > 2.5000E+02
  Number removed over 50 time periods   = ...
  Average removed per time period       = ...
  Number of removal episodes            = 50
  Proportion of time removals are made  = 1.000
POPULATION DYNAMICS:
  Total length of simulation run        = 50
  Mean population density               = ...
  Number of dangerous episodes          = 0
  Probability of danger (risk)          = 0.00""",
    "play bitung --remove 30": "MANUAL MANAGEMENT OF BITUNG SKIPJACK",
}


@pytest.mark.parametrize("line", LAYOUTS)
def test_layout(line):
    rest = printed(line)
    for piece in LAYOUTS[line].split("..."):
        assert piece.strip("\n") in rest
        rest = rest.partition(piece.strip("\n"))[2]


def test_plain_decimals_are_a_setting(popsys):
    out = popsys("fit bitung --plain").out
    assert "K(1) =  764.25" in out
    assert "E+0" not in out
