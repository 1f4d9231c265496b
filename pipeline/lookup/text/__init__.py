"""Reads a line of free text: which motion part it names, if any, and its size, length and quantity.

The words are in `nouns.toml` and `words.toml`, and the forms of the trade's names in `shapes.toml`. `reader` runs these
steps in order: `spelling`; `scan`, which gives `tokens` (`names` and `shapes` find a `designation`); `phrases`, with
the `vocabulary`; `clauses`; `subject`, which decides from the clauses' `heads` what the line is about; and `parse`,
which fills in a `line` by `named` or `described` (with `amounts`, `sizes`, `bores` and `measures`), then `ranges`,
`choices`, `accessories` and `pieces`. `portions` has that done for each of several parts in a line. `cells` and
`denials` weigh a BOM's other cells.
"""
