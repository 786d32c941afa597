"""Line charts for the docs: a row of panels with one legend, written in the format that the file name ends in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure  # type: ignore[import]

# Markers differ as well as colours, so that lines can be told apart in grey and where they overlap.
STYLES = (("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^"), ("#cc79a7", "D"), ("#555555", "v"))


@dataclass(frozen=True)
class Panel:
    title: str
    x: Sequence[float]
    lines: Mapping[str, Sequence[float]]


def draw(path: Path, panels: Sequence[Panel], x_label: str, y_label: str, y_scale: str = "linear") -> None:
    """The panels must have the same lines in the same order. y_scale is linear, log, or symlog to show zeros too."""
    figure = Figure(figsize=(max(8.5, 2.8 * len(panels)), 3.3), layout="constrained")
    row = figure.subplots(1, len(panels), squeeze=False)[0]
    for axes, panel in zip(row, panels):
        for number, (label, y) in enumerate(panel.lines.items()):
            colour, marker = STYLES[number % len(STYLES)]
            axes.plot(panel.x, y, label=label, color=colour, marker=marker, markersize=4, clip_on=False)
        axes.set(title=panel.title, yscale=y_scale)
        if y_scale != "log":
            axes.set_ylim(bottom=0)
        if len(panel.x) <= 5:
            axes.set_xticks(panel.x)
        axes.grid(alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
    row[0].set_ylabel(y_label)
    row[-1].legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    figure.supxlabel(x_label, fontsize="medium")
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=90)
    print(f"Wrote {path}")
