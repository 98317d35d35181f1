"""An experiment's measurements as a table, with the figures that its paper states."""

import csv
import io
from collections.abc import Sequence

from algorithms.experiments import Experiment, Row


def results_csv(experiment: Experiment, rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["series", experiment.x_label, "seed", experiment.y_label, "source"])
    writer.writerows([*row, "measured"] for row in sorted(rows))
    writer.writerows(
        [each.series, each.x, "", each.value, f"the paper's: {each.source}"] for each in experiment.stated
    )
    return text.getvalue().encode("utf-8-sig")
