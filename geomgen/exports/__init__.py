"""One writer per file format. Each imports its own heavy library, and is imported only when asked for."""
