"""Everything that touches the outside: files, charts, pages and the command. Private, but for the command."""

import os

# Arrow's own allocator keeps what it frees. It reads this once, when it is first imported.
os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
# The work is shared among the cores by our own threads, with which BLAS's would only fight.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
