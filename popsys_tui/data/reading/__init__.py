"""The stages of the reader: bytes, cells, layout, rows, columns, and what to say of them."""
