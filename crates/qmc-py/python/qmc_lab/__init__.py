"""QMC Lab in Python: the same runs as the page, to the last bit.

>>> import qmc_lab
>>> result = qmc_lab.run(system="hydrogen", kappa=1, steps=100)
>>> print(result.energy)
-0.5
"""

from qmc_lab._block import SeriesAnalysis, block
from qmc_lab._charts import Chart
from qmc_lab._messages import ResultWarning
from qmc_lab._native import VERSION
from qmc_lab._parts import Estimate
from qmc_lab._probe import ProbeResult, probe
from qmc_lab._results import Result, Scan, load
from qmc_lab._run import run

__version__ = VERSION
__all__ = [
    "Chart",
    "Estimate",
    "ProbeResult",
    "Result",
    "ResultWarning",
    "Scan",
    "SeriesAnalysis",
    "block",
    "load",
    "probe",
    "run",
]
