"""Draws the figures of docs/theory: `python docs/draw_theory [FOLDER] [FORMAT]`."""

import sys
from pathlib import Path

import concrete
import matplotlib
import members

STYLE = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 12,
    "svg.hashsalt": "theory",  # so that a figure that has not changed gives the same file
}

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "theory"
    suffix = sys.argv[2] if sys.argv[2:] else "svg"
    with matplotlib.rc_context(STYLE):
        for draw in (*concrete.FIGURES, *members.FIGURES):
            path = folder / f"{draw.__name__.replace('_', '-')}.{suffix}"
            draw().savefig(path, facecolor="white", metadata={"Date": None})
