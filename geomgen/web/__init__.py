"""The page for people who do not use a terminal. It holds no geometry and no rule of its own.

`tabs/` and `widgets/` lay the page out, in the server's process. They put what was typed into a `Request`, and send it
to one of the functions in `work/`, which runs in a worker process. A `Response` comes back, with its sentences worded.
"""
