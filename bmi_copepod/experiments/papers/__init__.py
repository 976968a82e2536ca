"""The papers' results. Each paper's folder has `experiments.run_all`, whose runs go to
`table.rows` and to each function of `figures.FIGURES`."""

PAPERS = ("terui-2012", "carlotti-wolf-1998", "wang-2014", "serra-pompei-2020")
