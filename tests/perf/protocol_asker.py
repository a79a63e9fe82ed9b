"""A method that only asks, so that all of its time is the protocol's."""

import random

import hintbench


@hintbench.method
def ask(task, batch):
    points = [[v + random.gauss(0, 0.01) for v in task.start] for _ in range(batch)]
    while True:
        task.values(points)
