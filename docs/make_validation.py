"""Put the tables of `bmi-copepod reproduce` into validation.md.

    python docs/make_validation.py terui-2012 wang-2014 ...

Each argument is a folder that the command wrote, under its paper's name.
"""

import sys
from pathlib import Path

PAGE = Path(__file__).with_name("validation.md")


def split(page: str, paper: str) -> tuple[str, str, str]:
    """What comes before the paper's table, the table, and what comes after."""
    opening, closing = f"<!-- table of {paper} -->\n\n", f"\n<!-- end of {paper} -->"
    if opening not in page:
        sys.exit(f"{PAGE} has no table of {paper!r}; name the folder after its paper")
    start, end = page.index(opening) + len(opening), page.index(closing)
    return page[:start], page[start:end], page[end:]


def main(folders: list[str]) -> None:
    page = PAGE.read_text(encoding="utf-8")
    for folder in map(Path, folders):
        before, _, after = split(page, folder.resolve().name)
        page = before + (folder / "table.md").read_text(encoding="utf-8") + after
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
