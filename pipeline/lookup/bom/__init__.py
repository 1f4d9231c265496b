"""A bill of materials, answered line by line and summed up as a purchase list.

`listing/` finds its lines. Then read `context`, `items` (what each line buys), `quantities` with `unbought`, `offers`
(what could be bought in its place), `pairing` (pieces that must come from one brand), `purchases`, `answer` and
`write`.
"""
