# TRANSITIONAL: use geomgen.pages.reports.scan.scan_page
from geomgen.pages.reports.scan import scan_page as report_page

__all__ = ["report_page"]
