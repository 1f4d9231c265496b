"""The shape of a parts list: what its headers mean, where its tables lie, and what each column holds.

Read `headers`, `tables`, `lists`, `columns` with `counts`, then `naming`, `outline` and `levels`.
`lines` puts them together, with `remarks`.
"""
