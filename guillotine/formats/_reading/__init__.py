"""From the files that users have to a `Problem`.

Bytes become a grid of text (`source`, `decoding`, `delimited`, `workbook`), the grid a table with
known columns (`header`, `rows`, `table`), the table exact records in one unit (`parts`, `stock`),
and the records ints (`scaling`). `problem` runs these steps.
"""
