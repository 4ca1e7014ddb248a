# TRANSITIONAL: use geomgen.web.request.Request (tests/families/test_phrase.py)
from geomgen.web.request import Request

Wish = Request
