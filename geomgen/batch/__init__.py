"""Part files, parts lists, and building many parts at once."""
