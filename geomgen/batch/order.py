from geomgen.batch.result import BuildResult  # TRANSITIONAL: use geomgen.batch.result

__all__ = ["BuildResult"]
