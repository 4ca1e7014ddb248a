# TRANSITIONAL: use geomgen.pages.reports.recognition.recognition_page
from geomgen.pages.reports.recognition import recognition_page as recognized_page

__all__ = ["recognized_page"]
