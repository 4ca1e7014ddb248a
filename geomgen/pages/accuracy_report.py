# TRANSITIONAL: use geomgen.pages.reports.accuracy
from geomgen.pages.reports.accuracy import accuracy_page

__all__ = ["accuracy_page"]
