"""SciPy's Powell as a hintbench method."""

import hintbench
from scipy.optimize import minimize


@hintbench.method
def powell(task: hintbench.Task, tolerance: float) -> None:
    minimize(task.value, task.start, method="Powell", bounds=task.bounds, tol=tolerance)
