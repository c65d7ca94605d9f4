"""Everything that touches the outside: files, charts, pages and the command. Private, but for the command."""

import os

# Arrow's own allocator keeps what it frees. It reads this once, when it is first imported.
os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
# Our own threads share out the work, so BLAS need not take the time to start any.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
