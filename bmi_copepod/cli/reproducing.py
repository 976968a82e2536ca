"""The `reproduce` command: its progress and its table."""

import sys
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bmi_copepod.core.errors import InputError, quote, suggest
from bmi_copepod.experiments.papers import PAPERS

_PIPED_WIDTH = 200  # so that a row stays on one line


def reproduce_and_report(paper: str, output: Path | None) -> None:
    if (name := paper.lower()) not in PAPERS:
        raise InputError(f"there is no paper {quote(paper)}; {suggest(paper, PAPERS)}")
    from bmi_copepod.experiments.papers.report import reproduce
    from bmi_copepod.experiments.papers.verdicts import HEADER, tally

    folder = (output or Path(name)).expanduser()
    rows = reproduce(name, folder, lambda step: print(f"{step} ...", file=sys.stderr, flush=True))
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for heading in HEADER:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)
    print(f"{tally(rows)}.\nWrote the figures, table.csv and table.md to {folder}")
