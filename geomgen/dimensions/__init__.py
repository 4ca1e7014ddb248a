"""The dimension core: the standards as numbers, with no geometry kernel and no files."""
